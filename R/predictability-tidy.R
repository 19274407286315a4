#' The answer of a predictability report, as a table
#'
#' Both are for the smallest `q` of the rows at hand, which must be unchanged. With `q0 > 0` all
#' figures are for the graph at hand, on which the predictors are measured. For many networks, both
#' tables start with the column `graph`.
#'
#' @param x What [predictability()] returned.
#' @param ... Not used.
#' @return `glance()` returns a tibble with one row.
#' * `q`, and the `limit` with its 90% interval from `lower` to `upper`. The limit is
#'   `os_posterior`, or `os` for a model without a posterior.
#' * `best_method` and `best_precision`.
#' * `attainable`, or `NA`.
#' * `verdict`: `"holds"` or `"refuted"`. A refuted limit is too low, and must not be quoted.
#' * With `q0 > 0`, the `complete_limit`, which is that of the complete network.
#'
#' `tidy()` returns a tibble with a row for each family, best first.
#' * `model`, `weight` and `log_likelihood`, as in [compare_models()].
#' * Its own `limit`, `lower` and `upper`.
#' * `refuted`, and its `share` of the limit once the predictors have had their say.
#' @export
#' @examples
#' result <- predictability(karate, "scm", q = 0.1, reps = 20, refute = FALSE)
#' glance(result)
#' tidy(result)
glance.link_predictability <- function(x, ...) answer_of(checked_report(x))

#' @rdname glance.link_predictability
#' @export
tidy.link_predictability <- function(x, ...) {
  report <- checked_report(x)
  families <- report$trial$families
  limits <- report$trial$limits
  limits <- limits[limits$q == min(report$rows$q), c("limit", "lower", "upper")]
  tibble::tibble(
    families[c("model", "weight", "log_likelihood")], limits, families[c("refuted", "share")]
  )
}

checked_report <- function(x) {
  check_format_version(attr(x, "format_version") %||% 0, curve_format_version, "x")
  report <- report_at_hand(x) %||% abort_linklimit(c(
    "{.arg x} no longer holds all rows of some {.code q} as {.fn predictability} gave them.",
    i = "Take the summary from the result before it is changed or bound to another."
  ))
  if (is.null(report$trial)) {
    abort_linklimit(c(
      "{.arg x} is from linklimit 0.1.0, and has no limit for the graph that its predictors were
       measured on.",
      i = "Run {.fn predictability} again."
    ))
  }
  report
}

first_rows <- function(report) report$rows[report$rows$q == min(report$rows$q), ]

answer_of <- function(report) {
  rows <- first_rows(report)
  quoted <- rows[rows$method == quoted_limit(rows, report$q0), ]
  if (is.na(quoted[["lower"]] %||% NA)) {
    limits <- report$trial$limits
    quoted[c("lower", "upper")] <- limits[limits$q == quoted$q, c("lower", "upper")]
  }
  best <- best_predictor(rows)
  answer <- tibble::tibble(
    q = quoted$q, limit = quoted$precision, lower = quoted$lower, upper = quoted$upper,
    best_method = best$method[1], best_precision = best$precision[1],
    attainable = precision_of(rows, comparable_limits(report$q0)$attainable)[1],
    verdict = report$trial$verdict
  )
  if (report$q0 > 0) answer$complete_limit <- precision_of(rows, quoted_limit(rows, 0))
  answer
}
