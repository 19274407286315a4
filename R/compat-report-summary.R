# The printed form of a report from version 0.1.0 or 0.2.0, whose limit rests on the families that
# no predictor beat, and whose `attainable` is an estimate and no bound.

print_released_report <- function(report) {
  rows <- first_rows(report)
  columns <- intersect(c("method", "q", "precision", "sd", "lower", "upper", "kind"), names(rows))
  print_rows(rows, columns, report)
}

# `answer` is the report's glance(), or NULL if it has none.
released_sentences <- function(report, answer) {
  rows <- first_rows(report)
  c(
    if (is.null(answer)) {
      incomparable_sentences(rows)
    } else if (answer$verdict == "holds") {
      released_holding(answer, report)
    } else {
      released_refutation(answer, report)
    },
    if (report$q0 > 0) complete_sentence(rows, report$q0),
    if (!is.null(report$given)) given_sentences(rows, report),
    if (!is.null(answer)) released_families(report),
    if (!is.null(answer) && is.null(report$given)) released_beaten(report),
    paper_sentence(rows, with_released_beta(report)),
    network_sentence(report),
    report$notes
  )
}

# Those releases described an S1 fit by the posterior mean of beta alone.
with_released_beta <- function(report) {
  mean <- report$model$fit$details$beta_mean
  if (!is.null(mean)) {
    report$model$beta <- mean
    report$model$fit$details$beta_mean <- NULL
  }
  report
}

released_holding <- function(answer, report) {
  # A model that may have seen the removed links says nothing of what is left to gain.
  best <- best_predictor(rivals(report))
  c(
    if (nrow(best) == 0) {
      "The limit is untested: no predictor was run against it."
    } else {
      sprintf(
        "The limit holds: %s refuted it%s.",
        if (isFALSE(report$refute)) "none of the methods that you chose" else "no predictor",
        trial_phrase(answer, report)
      )
    },
    sprintf(
      "%s, the limit to precision is %s.", removal_phrase(answer$q, report),
      with_interval(answer$limit, answer$lower, answer$upper)
    ),
    if (nrow(best) > 0 && is.null(report$given)) {
      c(
        released_best(best, answer), released_gain(best$precision, answer),
        if (!report$chosen && best$precision > answer$limit) one_family_sentence
      )
    }
  )
}

released_best <- function(best, answer) {
  paste0(
    sprintf("The best predictor is %s, with %s", best$method, two_digits(best$precision)),
    if (best$precision == 0) {
      "."
    } else if (best$precision <= answer$limit * (1 + 1e-9)) {
      sprintf(" (%s of the limit).", percent(best$precision / answer$limit))
    } else if (best$precision <= answer$upper) {
      ". That is above the limit, but within its interval."
    } else {
      ". That is above the limit and its interval, so the limit may be too low."
    }
  )
}

released_gain <- function(best, answer) {
  gain <- function(to) {
    if (to - best < 0.005) "less than 0.01" else sprintf("about %.2f", to - best)
  }
  # Both are estimates, and the attainable limit cannot truly be the higher.
  attainable <- min(answer$attainable, answer$limit)
  if (best > answer$upper) {
    "What a better method could gain is therefore unknown."
  } else if (best >= answer$limit) {
    "If the limit is right, a better method has little or nothing to gain."
  } else if (is.na(attainable)) {
    sprintf("A better method could gain at most the gap to the limit, %s.", gain(answer$limit))
  } else if (attainable <= best) {
    sprintf(
      paste(
        "That already reaches the attainable limit, %s, which estimates what can be done without",
        "knowing the hidden variables. So a better method may have nothing to gain, although the",
        "gap to the limit is %s."
      ),
      two_digits(attainable), gain(answer$limit)
    )
  } else if (attainable == answer$limit) {
    sprintf(
      paste(
        "A better method could gain %s, the gap to the limit. The attainable limit is estimated at",
        "%s, but cannot truly be higher than the limit."
      ),
      gain(attainable), two_digits(answer$attainable)
    )
  } else {
    sprintf(
      paste(
        "A better method could gain %s: the attainable limit is %s. Beyond that, %.2f is",
        "lost because the hidden variables are unknown, and %.2f is chance."
      ),
      gain(attainable), two_digits(attainable), answer$limit - attainable, 1 - answer$limit
    )
  }
}

released_refutation <- function(answer, report) {
  families <- report$trial$families
  challenger <- families$challenger[[which.max(families$share)]]
  floor <- best_predictor(rivals(report))
  c(
    sprintf(
      "The limit is refuted, and must not be quoted: %s beats %s by more than sampling error%s.",
      challenger, if (nrow(families) > 1) "that of every model" else "it",
      trial_phrase(answer, report)
    ),
    sprintf(
      "%s, the true limit is at least %s, which %s achieves. The refuted one is %s.",
      removal_phrase(answer$q, report), two_digits(floor$precision), floor$method,
      with_interval(answer$limit, answer$lower, answer$upper)
    ),
    cause_sentences(report, challenger)
  )
}

# A result saved by version 0.1.0 has no limits for a thinned graph.
incomparable_sentences <- function(rows) {
  best <- best_predictor(rows)
  sprintf(
    paste(
      "The predictors were measured on the graph at hand, and cannot be compared with the limits.",
      "The best predictor is %s, with %s."
    ),
    best$method, two_digits(best$precision)
  )
}

# Families with less held-out weight than this, in all, predict clearly worse than the others.
weight_to_trust <- 0.1

released_families <- function(report) {
  families <- report$trial$families
  if (nrow(families) == 1) {
    return(sprintf("The limit is that of %s.", join_titles(families$model)))
  }
  if (report$trial$verdict == "refuted") {
    return(sprintf("Refuted: %s.", join_titles(families$model)))
  }
  c(
    sprintf("The limit rests on %s.", weighted_titles(families)),
    if (any(families$refuted)) {
      dropped <- join_titles(families$model[families$refuted])
      sprintf("Dropped, as a predictor beats their limits: %s.", dropped)
    },
    if (sum(families$weight[!families$refuted]) < weight_to_trust) {
      "The models that are left predict worse than those, so the limit may be far too high."
    }
  )
}
