test_that("on ER every predictor sits on qp / (1 - p + qp)", {
  set.seed(1)
  q <- c(0.2, 0.8)
  curve <- evaluate_predictors(model_er(60, 0.2), c("os", paper_predictors()), q, 1, networks = 100)
  expect_near(curve$precision, curve$q * 0.2 / (0.8 + curve$q * 0.2), 4 * curve$sd / sqrt(100))
  expect_equal(curve$replicates, rep(100L, 16))
})

test_that("results depend on the seed, not on threads, methods, the grid or node numbers", {
  set.seed(1)
  graph <- sample_network(paper_model("s1", 80))
  run <- function(x = graph, methods = paper_predictors(), q = c(0.1, 0.5), ...) {
    withr::with_seed(2, evaluate_predictors(x, methods, q, reps = 4, summarise = FALSE, ...))
  }
  all <- run()
  expect_identical(run(threads = 1), all)
  expect_identical(
    run(methods = c("fbm", "cn"), q = 0.5)$precision,
    c(
      all$precision[all$method == "fbm" & all$q == 0.5],
      all$precision[all$method == "cn" & all$q == 0.5]
    )
  )
  renumbered <- igraph::permute(graph, sample(80))
  expect_equal(run(renumbered, index_names), run(graph, index_names))
  expect_false(
    identical(evaluate_predictors(graph, "ra", 0.1), evaluate_predictors(graph, "ra", 0.1))
  )
})

test_that("the default grid holds round numbers, and curves bind by row", {
  curve <- evaluate_predictors(karate, "cn", reps = 1, metrics = "auc")
  expect_identical(curve$q, 1:9 / 10)
  both <- rbind(curve, os_curve_theoretical(model_er(34, 0.1), 0.5))
  expect_s3_class(both, "link_curve")
  expect_equal(both$auc, c(curve$auc, NA))
})

test_that("the summary is the mean and sd of the replicates", {
  run <- function(...) {
    withr::with_seed(
      1, evaluate_predictors(karate, c("ra", "cn"), 0.2, c(7, cn = 3), metrics = "auc", ...)
    )
  }
  each <- run(summarise = FALSE)
  curve <- run()
  expect_named(curve, c("method", "q", "precision", "sd", "replicates", "auc", "auc_sd"))
  expect_equal(curve$replicates, c(7, 3))
  expect_equal(curve$precision[[1]], mean(each$precision[1:7]))
  expect_equal(curve$auc_sd[[2]], stats::sd(each$auc[8:10]))
})

test_that("the AUPR is the mean average precision over every order of tied pairs", {
  # Unlinked pairs 1-3, 1-4, 2-3, 2-4 and 3-4; the first leads, and the others are tied.
  graph <- igraph::make_graph(c(1, 2), 4, directed = FALSE)
  split <- list(observed = graph, missing = data.frame(from = 2:3, to = 4))
  leader <- function(graph) data.frame(from = 1, to = 3, score = 1)
  places <- utils::combn(2:5, 2)
  expect_equal(split_metrics(leader, split)[["aupr"]], mean(colMeans(1:2 / places)))

  # With one hit among t tied pairs it is the harmonic number over t.
  split <- list(observed = igraph::add_vertices(graph, 296), missing = cbind(5, 6))
  tied <- choose(300, 2) - 1
  expect_equal(split_metrics("random", split)[["aupr"]], mean(1 / seq_len(tied)), tolerance = 1e-12)
})

test_that("bad experiments are refused", {
  expect_refused(evaluate_predictors(karate, "ra", q = c(0.5, 1.5)), "1.5 at position 2")
  expect_refused(evaluate_predictors(karate, c("ra", "ra")), "twice")
  expect_refused(evaluate_predictors(karate, "os"), "needs a model")
  expect_refused(evaluate_predictors(karate, "ra", reps = c(spm = 2)), "not among")
  expect_refused(evaluate_predictors(karate, "ra", metrics = "f1"), "`metrics`")
  expect_refused(evaluate_predictors(karate, "ra", networks = 3), "needs a model")
  expect_refused(evaluate_predictors(karate, "ra", missing = karate[1, ]), "1 already known")
  expect_refused(evaluate_predictors(karate, "ra", q = 0.1, missing = cbind(1, 34)), "not both")
  expect_refused(evaluate_predictors(model_er(5, 0), "ra"), "no links")
})
