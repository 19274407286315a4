# The number of bars that `code` starts, and the share that the bar shows after each report.
watch_progress <- function(code) {
  seen <- new.env()
  original <- report_progress
  local_constant("report_progress", function(share) {
    original(share)
    seen$bars <- union(seen$bars, progress$bar)
    seen$most <- max(seen$most, cli::cli_progress_num())
    seen$shares <- c(seen$shares, progress$shown / ticks_of_bar)
  })
  quietly(code)
  seen
}

test_that("a call has one bar, which moves forward in small steps", {
  set.seed(1)
  calls <- list(
    function() predictability(karate, "scm", c("ra", "cn"), 0.1, reps = 2),
    function() predict_links(karate),
    function() compare_models(karate, c("er", "scm")),
    function() evaluate_predictors(karate, predictor_dcsbm(4, 0.1), 0.1, 8)
  )
  for (call in calls) {
    seen <- watch_progress(call())
    expect_length(seen$bars, 1)
    expect_equal(seen$most, 1)
    expect_false(is.unsorted(seen$shares))
    expect_lt(max(diff(c(0, seen$shares, 1))), 0.5)
    expect_null(progress$span)
  }
})

test_that("an error ends the bar", {
  expect_error(evaluate_predictors(karate, list(function(graph) stop("no")), 0.1, 2), "no")
  expect_null(progress$span)
  expect_equal(cli::cli_progress_num(), 0)
})

test_that("work of more than a minute is announced before it starts, and other work is not", {
  expect_silent(announce_duration(119e9, threads = 2))
  expect_message(announce_duration(360e9, threads = 2), "about 3 minutes")
  expect_message(announce_duration(3 * 3600e9, threads = 1), "about 3 hours")
  first <- rlang::catch_cnd(evaluate_predictors(karate, "s1", reps = 1000))
  expect_s3_class(first, "linklimit_message_duration")
})
