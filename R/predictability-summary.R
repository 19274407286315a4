#' @export
print.link_predictability <- function(x, ...) {
  report <- report_at_hand(x)
  if (!is.null(report)) {
    print_sentences(summary_sentences(report))
    cat("\n")
  }
  print(plain_table(x), ...)
  invisible(x)
}

summary_sentences <- function(report) {
  first <- report$rows[report$rows$q == min(report$rows$q), ]
  limits <- comparable_limits(report$q0)
  c(
    model_sentence(report), limit_sentences(first, report$q0),
    if (report$q0 > 0) thinned_sentence(first), best_sentence(first, limits),
    shortfall_sentence(first, limits),
    beaten_sentences(report, limits$os) %||% beaten_sentences(report, limits$os_posterior),
    report$notes
  )
}

two_digits <- function(x) {
  ifelse(x >= 0.095 | x == 0, sprintf("%.2f", x), formatC(x, digits = 2, format = "fg", flag = "#"))
}

percent <- function(x) paste0(ifelse(x >= 0.095, round(100 * x), signif(100 * x, 2)), "%")

precision_of <- function(rows, method) rows$precision[rows$method == method]

best_predictor <- function(rows) {
  predictors <- rows[rows$kind == "predictor", ]
  predictors[which.max(predictors$precision), ]
}

model_sentence <- function(report) {
  model <- report$model
  title <- paste(c(family_title(model$family), family_of(model)$describe(model)), collapse = " ")
  paste0(
    sprintf("Network: %s and %s", count_of(report$nodes, "node"), count_of(report$links, "link")),
    if (report$q0 > 0) sprintf(", with %s of its links already missing", percent(report$q0)),
    ". Model: the ", title, if (report$chosen) ", chosen by its fit to held-out pairs", "."
  )
}

limit_sentences <- function(rows, q0) {
  posterior <- rows[rows$method == "os_posterior", ]
  limit <- sprintf(
    "With %s of the %slinks removed, the limit to precision is %s by the paper's method (os)",
    percent(rows$q[[1]]), if (q0 > 0) "complete network's " else "",
    two_digits(precision_of(rows, "os"))
  )
  if (nrow(posterior) == 0) {
    return(paste0(limit, "."))
  }
  paste0(
    limit, " and ", two_digits(posterior$precision), ", sd ", two_digits(round(posterior$sd, 6)),
    ", over posterior draws (os_posterior). The first rests on one best fit, which has seen the ",
    "removed links", if (q0 > 0) " and ignores the missing ones",
    "; the second is free of that bias."
  )
}

# A result saved by version 0.1.0 has no limits for the thinned graph.
thinned_sentence <- function(rows) {
  limits <- rows[rows$method %in% setdiff(thinned_limits, "attainable_thinned"), ]
  paste(
    "Predictors are measured on the graph at hand, where a link that was missing all along is a",
    "wrong guess.",
    if (nrow(limits) == 0) {
      "They cannot be compared with those limits."
    } else {
      sprintf(
        "There the limit is %s.",
        join_words(sprintf("%s (%s)", two_digits(limits$precision), limits$method))
      )
    }
  )
}

# `limits` names those that the predictors may be set against, here and below.
best_sentence <- function(rows, limits) {
  best <- best_predictor(rows)
  limits <- rows[rows$method %in% limits[c("os", "os_posterior")] & rows$precision > 0, ]
  shares <- toString(paste(percent(best$precision / limits$precision), "of", limits$method))
  sprintf(
    "The best predictor is %s, with %s%s.", best$method, two_digits(best$precision),
    if (nrow(limits) > 0) sprintf(" (%s)", shares) else ""
  )
}

# Where 1 minus the best predictor's precision goes. Estimates can cross; a part is then empty.
shortfall_edges <- function(rows, limits) {
  edges <- c(
    best_predictor(rows)$precision, precision_of(rows, limits$attainable),
    precision_of(rows, limits$os_posterior), 1
  )
  if (length(edges) == 4) cummax(edges)
}

shortfall_sentence <- function(rows, limits) {
  edges <- shortfall_edges(rows, limits)
  if (!is.null(edges)) {
    parts <- sprintf("%.2f", diff(edges))
    sprintf(
      paste(
        "The attainable limit%s is %s. Of that predictor's shortfall from 1, a better method could",
        "gain %s, %s is lost because the hidden variables are unknown, and %s is chance."
      ),
      if (limits$attainable %in% thinned_limits) " on the graph at hand" else "",
      two_digits(precision_of(rows, limits$attainable)), parts[[1]], parts[[2]], parts[[3]]
    )
  }
}

# Sampling error has two sources: the removals, and the one network being a draw from its model,
# which no number of removals averages out. The level is 5% over all comparisons together.
beaten_sentences <- function(report, limit) {
  x <- report$rows
  os <- x[x$method == limit, ]
  of_draws <- limit == comparable_limits(report$q0)$os_posterior
  # The spread over posterior draws is doubt about the limit, and more draws do not shrink it.
  if (of_draws) os$replicates <- rep(1, nrow(os))
  rows <- x[x$kind == "predictor" & x$q %in% os$q, ]
  os <- os[match(rows$q, os$q), ]
  mean_variance <- function(curve) {
    binomial <- curve$precision * (1 - curve$precision) / pmax(curve$q * report$links, 1)
    few <- curve$replicates < 10 & !(of_draws & curve$method == limit)
    variance <- ifelse(few, pmax(curve$sd^2, binomial, na.rm = TRUE), curve$sd^2)
    ifelse(is.na(curve$replicates), 0, variance / curve$replicates)
  }
  network <- rows$precision * (1 - rows$precision) / report$links
  z <- (rows$precision - os$precision) / sqrt(mean_variance(rows) + mean_variance(os) + network)
  beats <- which(z > stats::qnorm(1 - 0.05 / max(nrow(rows), 10)))
  sentence <- function(beats, conclusion) {
    if (length(beats) > 0) {
      most <- beats[[which.max(z[beats])]]
      sprintf(
        paste(
          "Warning: the limit %s is beaten by more than sampling error, by %s (%s has %s against",
          "%s at q = %s). %s"
        ),
        limit, join_words(unique(rows$method[beats])), rows$method[[most]],
        two_digits(rows$precision[[most]]), two_digits(os$precision[[most]]),
        signif(rows$q[[most]], 3), conclusion
      )
    }
  }
  # A result saved by version 0.1.0 does not say where its methods came from.
  origins <- report$origins[rows$method[beats]] %||% rep("built_in", length(beats))
  unlist(lapply(names(beaten_conclusions), function(origin) {
    sentence(beats[origins == origin], beaten_conclusions[[origin]])
  }))
}

# A map from a file, or scores from other software, do not say what they were fitted to.
beaten_conclusions <- c(
  built_in = "The model misses structure in this network, so its limit is too low.",
  user = paste(
    "If that function knows only the graph that it is given, the model misses structure in this",
    "network, and its limit is too low."
  ),
  model = paste(
    "A model that was made from this graph has seen the removed links, and then this says nothing",
    "about the limit."
  )
)
