# In each fold, "er" alone explains this many of 100 rows, and "s1" the others.
divided_folds <- function(counts, limit, links = 0) {
  lapply(counts, function(count) {
    own <- rep(1:0, c(count, 100 - count))
    likelihood <- cbind(er = own, s1 = 1 - own) + 1e-12
    list(likelihood = likelihood, weight = rep(1, 100), links = links, limit = limit)
  })
}

test_that("the error of the mixed limit is that of a mean over the folds", {
  # Without the prior and the deficit, a weight is the family's share of the rows.
  local_constant("pairs_for_each_family", 0)
  local_constant("lean_to_simpler", c(0, 0))
  local_constant("tolerated_deficit", Inf)
  counts <- c(40, 55, 62, 48, 51, 35, 44, 58, 60, 47)
  mixed <- limit_by_folds(divided_folds(counts, c(er = 0.1, s1 = 0.5)), c("er", "s1"))
  own <- 0.1 * counts / 100 + 0.5 * (1 - counts / 100)
  expect_near(unlist(mixed), c(mean(own), stats::sd(own) / sqrt(10)), 1e-4)
})

test_that("doubtful weights need more folds only where the families' limits differ", {
  net <- as_net(igraph::make_ring(300))
  needs <- function(counts, limit, links = 200) {
    needs_more_folds(divided_folds(counts, limit, links), c("er", "s1"), net)
  }
  doubtful <- rep(c(20, 80), 5)
  expect_true(needs(doubtful, c(er = 0.1, s1 = 0.5)))
  expect_false(needs(doubtful, c(er = 0.3, s1 = 0.3)))
  expect_false(needs(rep(50, 10), c(er = 0.1, s1 = 0.5), links = 300))
  # Folds with few links can agree by chance.
  expect_true(needs(rep(50, 10), c(er = 0.1, s1 = 0.5), links = 30))
  local_constant("most_steps_of_further_folds", 0)
  expect_false(needs(doubtful, c(er = 0.1, s1 = 0.5)))
})

test_that("the usual error follows the spread of the limits, with some weight for each family", {
  local_constant("pairs_for_each_family", 0)
  local_constant("lean_to_simpler", c(0, 0))
  local_constant("tolerated_deficit", Inf)
  error <- function(count) {
    usual_error(divided_folds(rep(count, 10), c(er = 0.1, s1 = 0.5), links = 10), c("er", "s1"))
  }
  of_two <- function(weight) 2.7 * 0.4 * sqrt(weight * (1 - weight) / 100)
  expect_near(error(70), of_two(0.7), 1e-4)
  expect_near(error(100), of_two(0.05 / 1.05), 1e-4)
})

test_that("a rough limit gives a model credit for hidden links that it has not seen", {
  # A model that is sure of a ring, as a flexible family's draws are of the links they were given.
  net <- as_net(igraph::make_ring(200))
  hidden <- seq_len(200) %% 10 == 0
  p <- matrix(0, 200, 200)
  p[cbind(net$from, net$to)[!hidden, ]] <- 0.999
  p[cbind(seq_len(20), 100 + seq_len(20))] <- 0.999
  local_constant("has_no_isolated", function(net) FALSE)
  draws <- list(model_matrix(p + t(p)))
  # On the whole net, the 20 other pairs that it is sure of take half of the 20 guesses.
  expect_near(draw_limits(draws, net, 0.1, 0, TRUE, 1)[[1]], 18 / 38, 0.03)
  expect_gt(rough_limit(draws, net, hide(net, hidden_links(which(hidden))), 1), 0.9)
})

test_that("further folds follow the first, and each split holds out every link once", {
  set.seed(1)
  net <- as_net(igraph::sample_gnm(40, 100))
  hidden <- list()
  local_constant("hopeless_families", function(...) character())
  first <- held_out_scores(net, c("er", "scm"), key = 1, threads = 1)
  fit_fold <- draw_on_fold
  local_constant("draw_on_fold", function(net, job, threads) {
    if (job$family == "er") hidden[[length(hidden) + 1]] <<- job$hidden
    fit_fold(net, job, threads)
  })
  local_constant("needs_more_folds", function(...) TRUE)
  all <- held_out_scores(net, c("er", "scm"), key = 1, threads = 1)
  expect_length(all, most_fold_blocks * 10)
  expect_identical(all[seq_along(first)], first)
  expect_length(unique(hidden), length(all))
  for (split in split(hidden, (seq_along(hidden) - 1) %/% 10)) {
    expect_equal(sort(unname(unlist(split))), 1:100)
  }
})
