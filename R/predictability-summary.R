#' @export
print.link_predictability <- function(x, ...) {
  if (has_report(x)) {
    print_sentences(summary_sentences(x))
    cat("\n")
  }
  print(plain_table(x), ...)
  invisible(x)
}

# Subsets and bound tables keep the class, but the summary is true only of what it was made for.
has_report <- function(x) {
  columns <- c("method", "q", "precision", "sd", "replicates", "kind")
  !is.null(attr(x, "report")) && all(columns %in% names(x)) && !anyNA(x$kind) &&
    !anyDuplicated(x[c("method", "q")]) && "os" %in% x$method[x$q == min(x$q, Inf)]
}

summary_sentences <- function(x) {
  report <- attr(x, "report")
  first <- x[x$q == min(x$q), ]
  c(
    model_sentence(report), limit_sentences(first, report$q0), best_sentence(first),
    shortfall_sentence(first),
    beaten_sentence(x, report, "os") %||% beaten_sentence(x, report, "os_posterior"), report$notes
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
  paste0(
    sprintf("Network: %s and %s", count_of(report$nodes, "node"), count_of(report$links, "link")),
    if (report$q0 > 0) sprintf(", with %s of its links already missing", percent(report$q0)),
    ". Model: the ", family_titles[[model$family]],
    if (model$family == "dcsbm") paste(" with", count_of(nrow(model$omega), "group")),
    if (model$family == "s1") {
      sprintf(" with beta = %.2f", model$fit$details$beta_mean %||% model$beta)
    },
    if (report$chosen) ", chosen by its fit to held-out pairs", "."
  )
}

limit_sentences <- function(rows, q0) {
  posterior <- rows[rows$method == "os_posterior", ]
  limit <- sprintf(
    "With %s of the links removed, the limit to precision is %s by the paper's method (os)",
    percent(rows$q[[1]]), two_digits(precision_of(rows, "os"))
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

best_sentence <- function(rows) {
  best <- best_predictor(rows)
  limits <- rows[rows$method %in% c("os", "os_posterior") & rows$precision > 0, ]
  shares <- toString(paste(percent(best$precision / limits$precision), "of", limits$method))
  sprintf(
    "The best predictor is %s, with %s%s.", best$method, two_digits(best$precision),
    if (nrow(limits) > 0) sprintf(" (%s)", shares) else ""
  )
}

# Where 1 minus the best predictor's precision goes. Estimates can cross; a part is then empty.
shortfall_edges <- function(rows) {
  edges <- c(
    best_predictor(rows)$precision, precision_of(rows, "attainable"),
    precision_of(rows, "os_posterior"), 1
  )
  if (length(edges) == 4) cummax(edges)
}

shortfall_sentence <- function(rows) {
  edges <- shortfall_edges(rows)
  if (!is.null(edges)) {
    parts <- sprintf("%.2f", diff(edges))
    sprintf(
      paste(
        "The attainable limit is %s. Of that predictor's shortfall from 1, a better method could",
        "gain %s, %s is lost because the hidden variables are unknown, and %s is chance."
      ),
      two_digits(precision_of(rows, "attainable")), parts[[1]], parts[[2]], parts[[3]]
    )
  }
}

# Sampling error has two sources: the removals, and the one network being a draw from its model,
# which no number of removals averages out. The level is 5% over all comparisons together.
beaten_sentence <- function(x, report, limit) {
  os <- x[x$method == limit, ]
  # The spread over posterior draws is doubt about the limit, and more draws do not shrink it.
  if (limit == "os_posterior") os$replicates <- rep(1, nrow(os))
  rows <- x[x$kind == "predictor" & x$q %in% os$q, ]
  os <- os[match(rows$q, os$q), ]
  mean_variance <- function(curve) {
    binomial <- curve$precision * (1 - curve$precision) / pmax(curve$q * report$links, 1)
    few <- curve$replicates < 10 & curve$method != "os_posterior"
    variance <- ifelse(few, pmax(curve$sd^2, binomial, na.rm = TRUE), curve$sd^2)
    ifelse(is.na(curve$replicates), 0, variance / curve$replicates)
  }
  network <- rows$precision * (1 - rows$precision) / report$links
  z <- (rows$precision - os$precision) / sqrt(mean_variance(rows) + mean_variance(os) + network)
  beats <- which(z > stats::qnorm(1 - 0.05 / max(nrow(rows), 10)))
  if (length(beats) > 0) {
    most <- beats[[which.max(z[beats])]]
    sprintf(
      paste(
        "Warning: the limit %s is beaten by more than sampling error, by %s (%s has %s against %s",
        "at q = %s). The model misses structure in this network, so its limit is too low."
      ),
      limit, join_words(unique(rows$method[beats])), rows$method[[most]],
      two_digits(rows$precision[[most]]), two_digits(os$precision[[most]]),
      signif(rows$q[[most]], 3)
    )
  }
}
