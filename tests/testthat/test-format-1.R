# These files were written by version 0.1.0.
stored <- function(...) test_path("fixtures", "format-1", ...)

stored_checkpoint <- function(name, frame = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = frame)
  file.copy(list.files(stored(name), full.names = TRUE), folder)
  folder
}

test_that("a stored checkpoint resumes to the stored result", {
  folder <- stored_checkpoint("saved")
  before <- list.files(folder)
  result <- readRDS(stored("result.rds"))
  messages <- capture_messages(
    resumed <- plain_report(
      karate, "dcsbm", c("ra", "spm"), c(0.1, 0.5), reps = 4, checkpoint = folder
    )
  )
  expect_match(messages[[1]], "Resuming")
  expect_match(messages[[2]], "sampler of linklimit 0.1.0")
  expect_equal(list.files(folder), before)
  # The draws are the same, but their limit now knows of isolated nodes.
  same <- result$method != "os_posterior"
  expect_equal(plain_table(resumed)[same, names(result)], plain_table(result)[same, ])
  expect_near(resumed$precision[!same], result$precision[!same], 0.02)
  expect_equal(fitted_model(resumed), fitted_model(result))
  expect_output(print(result), "34 nodes and 78 links")
  expect_equal(glance(result)$limit, result$precision[[3]])
  expect_equal(tidy(result)[c("model", "share")], tibble::tibble(model = "dcsbm", share = 1))
  expect_refused(fitted_model(result, "s1"), "not its network")

  whole <- quietly(
    predictability(karate, "dcsbm", c("ra", "spm"), c(0.1, 0.5), reps = 4, checkpoint = folder)
  )
  expect_equal(whole$precision[seq_len(nrow(result))], resumed$precision)
})

test_that("stored models and maps open", {
  models <- readRDS(stored("models.rds"))
  map <- read_s1_map(stored("karate.inf_coord"))
  expect_equal(dense_probabilities(map), dense_probabilities(models[[4]]))
  for (model in models) {
    expect_equal(glance(model)$expected_links, sum(dense_probabilities(model)) / 2)
  }
  for (model in Filter(function(model) !is.null(model$fit), models)) {
    result <- quietly(plain_report(karate, model, "ra", 0.1, reps = 2))
    expect_equal(result$method, c("os", "os_posterior", "ra"))
  }
})

test_that("a function's stored results are reused, and those of a mended predictor are not", {
  folder <- stored_checkpoint("function")
  settings <- list(sign = -1, table = data.frame(a = 1:2))
  by_degree <- function(graph) settings$sign * tcrossprod(power(igraph::degree(graph)))
  power <- function(x) x^2
  run <- function(checkpoint) {
    set.seed(1)
    methods <- list(mine = by_degree, predictor_dcsbm(4, 0.1))
    suppressWarnings(evaluate_predictors(karate, methods, 0.3, 2, checkpoint = checkpoint))
  }
  before <- list.files(folder)
  messages <- capture_messages(resumed <- run(folder))
  expect_match(messages[-1], "Redoing \"dcsbm\"")
  expect_equal(resumed, run(NULL))
  expect_match(setdiff(list.files(folder), before), definition_prints(predictor_dcsbm())[[1]])
})

test_that("stored draws that expect the wrong number of links are redone", {
  graph <- igraph::delete_edges(igraph::make_full_graph(60), seq(1, 1770, 10))
  run <- function(checkpoint) {
    withr::with_seed(1, plain_report(graph, "scm", "random", 0.1, 0, 2, checkpoint))
  }
  folder <- stored_checkpoint("dense")
  messages <- capture_messages(resumed <- run(folder))
  expect_match(messages[[2]], "Redoing the saved posterior")
  # The stored fit has its maximum at infinity, where another processor's rounding shows.
  expect_equal(resumed, run(NULL), tolerance = 1e-6)
})

test_that("stored work on a graph whose weights were dropped resumes", {
  graph <- data.frame(karate, weight = seq_len(78))
  folder <- stored_checkpoint("weighted")
  before <- list.files(folder)
  expect_message(resumed <- evaluate_predictors(graph, "ra", 0.2, 3, checkpoint = folder), "Resum")
  expect_equal(list.files(folder), before)
  set.seed(1)
  expect_equal(resumed, evaluate_predictors(karate, "ra", 0.2, 3))
})

test_that("stored work that took a two-mode graph for one-mode is kept, and not used", {
  graph <- igraph::make_bipartite_graph(1:9 > 4, c(rbind(c(1:4, 1:4, 1), c(5:8, 6:9, 9))))
  folder <- stored_checkpoint("sided")
  before <- tools::md5sum(list.files(folder, full.names = TRUE))
  run <- function(checkpoint) {
    withr::with_seed(1, evaluate_predictors(graph, "l3", 0.2, 3, checkpoint = checkpoint))
  }
  expect_message(resumed <- run(folder), "took\\s+this\\s+network\\s+for\\s+one-mode")
  expect_equal(resumed, run(NULL))
  expect_equal(tools::md5sum(names(before)), before)
})

test_that("a stored result with q0 compares no predictor with the complete network's limits", {
  result <- readRDS(stored("result-thinned.rds"))
  expect_match(summary_of(result), "cannot be compared.*predictor is ra, with [0-9.]+[.] The graph")
  expect_refused(glance(result), "from linklimit 0.1.0")
  expect_equal(nrow(ggplot2::ggplot_build(autoplot(result))$layout$layout), 2)
  expect_equal(shaded_bands(result), 0)
})

test_that("work that was stored under R 4.5 resumes under any R", {
  folder <- stored_checkpoint("r-4.5")
  before <- list.files(folder)
  methods <- list("ra", "spm", mine = function(graph) tcrossprod(igraph::degree(graph)))
  resumed <- quietly(evaluate_predictors(karate, methods, 0.2, 3, checkpoint = folder))
  expect_equal(list.files(folder), before)
  set.seed(1)
  expect_equal(resumed, evaluate_predictors(karate, methods, 0.2, 3))
})
