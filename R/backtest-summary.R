# What a backtest says.

#' @rdname backtest
#' @export
glance.link_backtest <- function(x, ...) checked_study(x, "backtest")$forecast

#' @export
print.link_backtest <- function(x, ...) {
  study <- study_at_hand(x)
  if (!is.null(study)) {
    print_sentences(backtest_sentences(study))
    cat("\n")
  }
  print(plain_table(x), ...)
  invisible(x)
}

describe_hiding <- function(study) {
  hidden <- study$rounds - study$kept
  paste0(
    if (study$ordered) {
      sprintf("Hid the last %d of %d rounds", hidden, study$rounds)
    } else if (study$rounds > 1) {
      sprintf("Hid %d of %d rounds at random", hidden, study$rounds)
    } else {
      "Hid half of the events at random"
    },
    if (study$halves > 1) sprintf(", %d times; the figures are means", study$halves), "."
  )
}

backtest_sentences <- function(study) {
  forecast <- study$forecast
  stack <- study$rows[1, ]
  c(
    describe_hiding(study),
    sprintf(
      "New links: forecast %s, found %s.",
      with_range(forecast$new_links, forecast$lower, forecast$upper), whole_count(forecast$found)
    ),
    sprintf(
      "Between known nodes: forecast %s, found %s.",
      with_range(forecast$among_known, forecast$among_known_lower, forecast$among_known_upper),
      whole_count(forecast$found_among_known)
    ),
    sprintf(
      "New nodes: forecast %s, found %s.", whole_count(forecast$new_nodes),
      whole_count(forecast$found_nodes)
    ),
    if (is.na(stack$precision)) {
      "No new link joined two known nodes, so the predictions cannot be tested."
    } else {
      sprintf(
        "The stack stated a precision of %s and achieved %s; the product of degrees achieved %s.",
        two_digits(stack$stated), two_digits(stack$precision), two_digits(study$rows$precision[[2]])
      )
    },
    if (study$rounds == 1) {
      "Real events come in clumps, so further effort will find more links, and fewer of these."
    }
  )
}
