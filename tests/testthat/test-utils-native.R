in_new_session <- function(instructions, code) {
  withr::local_envvar(
    LINKLIMIT_INSTRUCTIONS = instructions,
    R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep)
  )
  rscript <- file.path(R.home("bin"), "Rscript")
  suppressWarnings(system2(rscript, c("-e", shQuote(code)), stdout = TRUE, stderr = TRUE))
}

test_that("the environment can narrow the instruction set, and a wrong name is an error", {
  skip_on_cran()
  expect_equal(in_new_session("portable", "cat(linklimit:::cpp_instructions())"), "portable")
  expect_match(
    toString(in_new_session("fast", "linklimit::fit_s1(linklimit::karate)")), "must be portable"
  )
})
