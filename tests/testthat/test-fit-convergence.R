assess <- function(watched, mass = watched, tolerance = 0) {
  cpp_assess_chains(asplit(mass, 2), asplit(watched, 2), tolerance)
}

test_that("R-hat follows its formula, and tells chains that agree from those that do not", {
  # Halves with means 1.5 and 3.5 and variances 0.5.
  expect_equal(assess(matrix(1:4))$rhat, sqrt(1 / 2 + 2 / 0.5))
  set.seed(1)
  agreed <- matrix(stats::rnorm(400), ncol = 2)
  apart <- agreed + rep(c(0, 2), each = 200)
  expect_true(assess(agreed)$converged)
  expect_false(assess(apart)$converged)
  expect_false(assess(agreed + seq(0, 8, length.out = 200))$converged)
  expect_true(assess(apart, tolerance = 3)$converged)
  expect_true(assess(matrix(1, 10, 2))$converged)
  expect_false(assess(matrix(1, 3, 2))$converged)
})

test_that("a chain at a lower mass is left out, and one chain alone proves nothing", {
  set.seed(1)
  noise <- matrix(stats::rnorm(600), ncol = 3)
  one_stuck <- assess(1000 + noise - rep(c(0, 20, 0), each = 200))
  expect_equal(one_stuck[c("converged", "kept")], list(converged = TRUE, kept = c(1L, 3L)))
  two_stuck <- assess(1000 + noise - rep(c(20, 20, 0), each = 200))
  expect_equal(two_stuck[c("converged", "kept")], list(converged = FALSE, kept = 3L))
})

test_that("the draws of a stuck chain are not pooled", {
  set.seed(1)
  # From one group, a short chain cannot make the 29 splits that these cliques need.
  net <- as_net(do.call(igraph::disjoint_union, rep(list(igraph::make_full_graph(10)), 30)))
  cliques <- rep(1:30, each = 10)
  expect_warning(
    draws <- block_draws(net, "dcsbm", list(rep(1L, 300), cliques), FALSE, 0, 8, 0.01, 2),
    class = "linklimit_warning_convergence"
  )
  expect_length(draws, 8)
  for (draw in draws) expect_gt(igraph::compare(draw$group, cliques, "nmi"), 0.99)
})

# A long lattice, which short chains of either family leave in pieces.
hard_graph <- function() igraph::connect(igraph::make_ring(600), 3)

test_that("every short run is extended, and then reports that it has not converged", {
  set.seed(1)
  graph <- hard_graph()
  unconverged <- function(code, regexp) {
    expect_warning(code, regexp, class = "linklimit_warning_convergence")
  }
  # The shortest round of S1 has 12 sweeps.
  unconverged(fit <- fit_s1(graph, draws = 2, effort = 0.01), "disagree after\\s+24 sweeps")
  expect_false(glance(fit)$converged)
  unconverged(fit <- fit_dcsbm(graph, sweeps = 4), "after\\s+2 sweeps")
  expect_false(glance(fit)$converged)
  short <- list(predictor_s1(2, 0.01), predictor_dcsbm(2, 0.01))
  for (method in short) {
    unconverged(predict_links(graph, method, 1), "disagree")
    unconverged(evaluate_predictors(graph, method, 0.1, reps = 3), "on [1-3] of 3 removals")
  }
  stack <- predictor_stack(short, removals = 1, trees = 5)
  expect_message(predict_links(graph, stack, 1), class = "linklimit_message_convergence")
})

test_that("a resumed run repeats the warning, and a summary keeps it", {
  set.seed(1)
  folder <- withr::local_tempdir()
  run <- function() {
    plain_report(hard_graph(), "er", predictor_s1(2, 0.01), 0.1, reps = 2, checkpoint = folder)
  }
  expect_warning(first <- run(), "did not converge")
  expect_warning(expect_identical(suppressMessages(run()), first), "did not converge")
  expect_match(summary_of(first), "chains of .s1. did not converge")
})

test_that("a comparison of models says whose chains did not converge, and warns if most did not", {
  runs <- 0
  local_definition(new_family("shaky", "shaky model", "one_mode", identity, fitter = new_fitter(
    complexity = 0, stream = 100, kinds = "one_mode", fit = fit_er, cost = \(size, effort) 0,
    draws = function(net, q0, draws, effort, threads) {
      runs <<- runs + 1
      warn_unconverged(list(converged = runs > failing, rhat = 2, sweeps = 8), "shaky", "p")
      er_draws(net, q0, draws, effort, threads)
    }
  )))
  set.seed(1)
  graph <- igraph::sample_gnm(60, 300)
  failing <- 6
  expect_warning(table <- compare_models(graph, c("er", "shaky")), "runs of the shaky model")
  expect_equal(table$unconverged[match(c("er", "shaky"), table$model)], c(0, 0.6))
  failing <- 15
  expect_equal(expect_silent(compare_models(graph, "shaky"))$unconverged, 0.5)
})
