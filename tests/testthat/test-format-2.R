# These files were written by version 0.2.0.
stored <- function(file) readRDS(test_path("fixtures", "format-2", file))

test_that("stored models of the new families and kinds give the probabilities of their formulas", {
  for (model in stored("models.rds")) {
    pairs <- which(space_matrix(model), arr.ind = TRUE)
    named <- data.frame(from = node_labels(model, pairs[, 1]), to = node_labels(model, pairs[, 2]))
    expect_equal(link_probability(model, named)$probability, dense_probabilities(model)[pairs])
    expect_output(print(model), "link_model")
  }
})

test_that("stored results of both kinds keep their answer and their model", {
  results <- stored("results.rds")
  for (kind in names(results)) {
    result <- results[[kind]]
    expect_equal(glance(result)$limit, result$precision[result$method == "os_posterior"])
    expect_match(summary_of(result), "limit to precision")
    expect_equal(network_kind(fitted_model(result)), kind)
  }
})

test_that("a stored folder of splits is scored on the links that its files show", {
  folder <- withr::local_tempdir()
  file.copy(test_path("fixtures", "format-2", "splits"), folder, recursive = TRUE)
  path <- function(...) file.path(folder, "splits", ...)
  answers <- utils::read.csv(path("answers", "split-001.csv"))
  dir.create(path("scores", "oracle"), recursive = TRUE)
  utils::write.csv(
    cbind(answers, score = 1), path("scores", "oracle", "split-001.csv"),
    row.names = FALSE
  )
  chance <- nrow(answers) / (choose(34, 2) - 78 + nrow(answers))
  expect_equal(evaluate_splits(path(), "random")$precision, c(1, chance))
})
