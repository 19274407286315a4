test_that("tools/run saves its files, and says each sentence once", {
  script <- file.path(Sys.getenv("LINKLIMIT_ROOT"), "tools", "run.R")
  skip_if_not(file.exists(script))
  skip_if_not_installed("callr")
  folder <- withr::local_tempdir()
  file <- system.file("extdata", "meadow.csv", package = "linklimit")
  run <- callr::rscript(
    script, env = c(LINKLIMIT_FILE = file, LINKLIMIT_OUT = folder), stderr = "2>&1", show = FALSE
  )
  text <- gsub("\\s+", " ", run$stdout)
  for (sentence in c("Left out for lack", "The two columns share no name", "for the counts")) {
    expect_length(regmatches(text, gregexpr(sentence, text, fixed = TRUE))[[1]], 1)
  }
  expect_length(list.files(folder, "^meadow-.*[.](csv|png)$"), 6)
})
