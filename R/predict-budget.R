#' How many hits will these experiments give?
#'
#' Adds up the probabilities of some predicted links, and gives a 90% interval for the number that
#' are real.
#'
#' The interval allows for chance, and for the predictor's own error. In log odds, that is taken to
#' be normal: one part that all pairs share, and one for each node, since the pairs of one node tend
#' to be right or wrong together. Their sizes are those that real networks showed; see
#' `vignette("accuracy")`. For records it also allows for the error of the forecast, but for a
#' graph it does not allow for a wrong `q0`. It is too narrow where most of the pairs belong to a
#' few new nodes whose numbers of links may differ widely, as those of kinase inhibitors do.
#'
#' @param links A data frame with rows of [predict_links()] or [score_links()], from a method that
#'   gives a `probability`. Pairs that are linked, absent or repeated are left out with a message.
#' @return A tibble with one row: the number `n` of pairs, their expected `hits`, and the `lower`
#'   and `upper` end of the interval.
#' @export
#' @examples
#' expected_hits(predict_links(karate, predictor_stack(members = list()), n = 10))
expected_hits <- function(links) {
  forecast_error <- attr(links, "forecast_error") %||% 0
  links <- open_predictions(links)
  chance <- links$probability
  error <- sqrt(error_of_log_odds(links)^2 + forecast_error^2)
  ends <- hit_quantiles(chance, error, c(0.05, 0.95))
  tibble::tibble(n = length(chance), hits = sum(chance), lower = ends[[1]], upper = ends[[2]])
}

open_predictions <- function(links) {
  if (!is.data.frame(links) || !all(c("from", "to") %in% names(links))) {
    abort_expected("links", "rows of `predict_links()`", describe(links))
  }
  if (!is.numeric(links[["probability"]])) {
    abort_linklimit(c(
      "{.arg links} has no column {.field probability}.",
      i = "An index gives none. Use {.val stack}, a model or its posterior mean."
    ))
  }
  ends <- lapply(links[c("from", "to")], as_labels)
  # Asked for the partners of both its nodes, a pair comes once from each.
  unordered <- data.frame(do.call(pmin, ends), do.call(pmax, ends))
  repeated <- switch(as.character(attr(links, "is_undirected") %||% NA),
    "TRUE" = duplicated(unordered),
    "FALSE" = duplicated(data.frame(ends)),
    # merge() drops the attribute. One probability both ways then shows an undirected pair.
    duplicated(data.frame(ends)) | duplicated(cbind(unordered, links$probability))
  )
  is_known <- function(column) (links[[column]] %||% FALSE) %in% TRUE
  is_open <- !repeated & !is_known("linked") & !is_known("absent")
  if (!all(is_open)) {
    inform_linklimit("Left out {count_of(sum(!is_open), 'row')} of known or repeated pairs.")
  }
  links <- as.data.frame(links)[is_open, ]
  if (any(is_open)) check_numbers(links$probability, min = 0, max = 1, arg = "links$probability")
  links
}

# The standard deviations of the two parts of a predictor's error. They were fitted so that about
# 90% of the intervals hold, for hidden links, drugs and tests of real networks.
error_of_all_pairs <- 0.3
error_at_node <- 0.8

# Of one error for all pairs that would move the hits as much as all the parts do.
error_of_log_odds <- function(links) {
  slope <- links$probability * (1 - links$probability)
  at_nodes <- rowsum(c(slope, slope), c(as_labels(links$from), as_labels(links$to)))
  # What a node's error does to a single pair is in that pair's probability already.
  together <- sum(at_nodes^2) - 2 * sum(slope^2)
  sqrt(error_of_all_pairs^2 + error_at_node^2 * max(together, 0) / max(sum(slope)^2, 1e-300))
}

# Given the error, the hits are taken for a binomial count of their mean and variance.
hit_quantiles <- function(chance, error, levels) {
  if (sum(chance) < 1e-9) {
    return(c(0, 0))
  }
  shifts <- error * stats::qnorm(stats::ppoints(41))
  moments <- function(shift) {
    moved <- stats::plogis(stats::qlogis(chance) + shift)
    c(sum(moved), sum(moved^2))
  }
  # The error must not move the expected hits.
  excess <- function(centre) mean(vapply(shifts + centre, moments, numeric(2))[1, ]) - sum(chance)
  centre <- if (all(chance %in% 0:1)) 0 else stats::uniroot(excess, range(shifts) + c(-1, 1))$root
  sums <- vapply(shifts + centre, moments, numeric(2))
  rate <- sums[2, ] / sums[1, ]
  trials <- sums[1, ] / rate
  at_most <- function(count) {
    left <- trials - count
    mean(ifelse(left < 1e-9, 1, stats::pbeta(1 - rate, pmax(left, 1e-9), count + 1)))
  }
  vapply(levels, function(level) {
    low <- -1
    high <- length(chance)
    while (high - low > 1) {
      middle <- (low + high) %/% 2
      if (at_most(middle) >= level) high <- middle else low <- middle
    }
    high
  }, numeric(1))
}
