filter <- commandArgs(trailingOnly = TRUE)
# The slow cases run too, and two processes share the files.
Sys.setenv(NOT_CRAN = "true", TESTTHAT_PARALLEL = Sys.getenv("TESTTHAT_PARALLEL", "true"))
results <- as.data.frame(testthat::test_dir(
  file.path(Sys.getenv("LINKLIMIT_ROOT"), "tests", "testthat"),
  filter = if (length(filter) > 0) filter[[1]],
  package = "linklimit", load_package = "installed",
  reporter = testthat::SummaryReporter$new(max_reports = 100), stop_on_failure = FALSE
))
# A stray warning, such as a deprecation, fails the run.
failed <- sum(results$failed, results$error, results$warning)
cat(
  sprintf("%d passed, %d failed, %d skipped\n", sum(results$passed), failed, sum(results$skipped))
)
quit(status = as.integer(failed > 0))
