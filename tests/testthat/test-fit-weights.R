# One fold in which each row has the weight 1, and the families have these likelihoods.
made_up_folds <- function(...) {
  likelihood <- cbind(...)
  list(list(likelihood = likelihood, weight = rep(1, nrow(likelihood)), links = 0))
}

test_that("stacking finds the shares of a mixture", {
  # Each family alone explains its own rows, so the weights solve n / w - handicap = constant.
  folds <- made_up_folds(er = rep(1:0, c(700, 300)) + 1e-12, scm = rep(0:1, c(700, 300)) + 1e-12)
  counts <- c(700, 300) + pairs_for_each_family
  slope <- function(w) counts[[1]] / w - counts[[2]] / (1 - w) + lean_to_simpler[[1]]
  expected <- stats::uniroot(slope, c(0.1, 0.9), tol = 1e-10)$root
  weights <- stacking_weights(pooled_folds(folds, c("er", "scm")))
  expect_near(weights, c(expected, 1 - expected), 1e-4)
})

test_that("equal families lean to the simpler, and a small gain moves the weights a little", {
  set.seed(1)
  p <- stats::runif(500)
  gains <- seq(0, 10, 0.25)
  richer <- vapply(gains, function(gain) {
    family_weights(made_up_folds(dcsbm = p, s1 = p * exp(gain / 500)), c("dcsbm", "s1"))[[2]]
  }, numeric(1))
  expect_lt(richer[[1]], 0.4)
  expect_gt(richer[[length(gains)]], 0.99)
  expect_true(all(diff(richer) > 0 & diff(richer) < 0.1))
})

test_that("a family that only covers the best one's rare misses gets no say in the limit", {
  folds <- made_up_folds(dcsbm = rep(0.1, 2000), s1 = rep(c(0.5, 0.001), c(1900, 100)))
  expect_gt(stacking_weights(pooled_folds(folds, c("dcsbm", "s1")))[[1]], 0.05)
  expect_lt(family_weights(folds, c("dcsbm", "s1"))[[1]], 0.001)
  expect_length(hopeless_families(folds, c("dcsbm", "s1")), 0)
  folds <- made_up_folds(dcsbm = rep(0.1, 2000), s1 = rep(0.5, 2000))
  expect_equal(hopeless_families(folds, c("dcsbm", "s1")), "dcsbm")
})

test_that("splitting the same links again adds no evidence", {
  set.seed(1)
  once <- replicate(10, made_up_folds(er = stats::runif(9), s1 = stats::runif(9)))
  expect_equal(
    comparison_table(rep(once, 3), c("er", "s1")), comparison_table(once, c("er", "s1")),
    tolerance = 1e-4
  )
})

test_that("the family that ranks last is never chosen", {
  p <- rep(0.5, 100)
  table <- comparison_table(made_up_folds(er = p, scm = p * 1.001), c("er", "scm"))
  expect_equal(table$model, c("scm", "er"))
  expect_gt(table$weight[[2]], table$weight[[1]])
  expect_equal(table$chosen, c(TRUE, FALSE))
})

test_that("a held-out pair's probability leaves out that the draws took it to be unlinked", {
  # Under a prior of 0.2 or 0.9, an unlinked pair has the posterior weights 1 - 0.5 p: 18 to 11.
  draws <- rep(list(model_er(3, 0.2), model_er(3, 0.9)), c(18, 11))
  pairs <- list(from = c(1L, 2L), to = c(3L, 3L))
  found <- pair_likelihoods(new_net(3, 1, 2), posterior_spec(draws, 0.5), pairs, links = 1, 1)
  expect_equal(found, c(0.55, 0.45))
})

test_that("no family is fitted to the links that it is scored on", {
  seen <- list()
  local_definition(new_family("spy", "spy", "one_mode", identity, fitter = new_fitter(
    complexity = 0, stream = 100, kinds = "one_mode", fit = fit_er, cost = \(size, effort) 0,
    draws = function(net, q0, draws, effort, threads) {
      seen[[length(seen) + 1]] <<- net
      list(model_matrix(0.01 + 0.98 * as.matrix(net_adjacency(net))))
    }
  )))
  set.seed(1)
  net <- as_net(igraph::sample_gnm(60, 300))
  folds <- held_out_scores(net, "spy", key = 1, threads = 1)
  expect_equal(rowSums(vapply(seen, are_links, logical(300), net)), rep(9, 300))
  for (fold in folds) expect_equal(fold$likelihood[1:30, ], rep(0.01, 30))
})
