planted_blocks <- function(groups, size, inside, between) {
  group <- rep(seq_len(groups), each = size)
  model_matrix(ifelse(outer(group, group, "=="), inside, between))
}

test_that("the posterior chain agrees with integration over the prior", {
  skip_on_cran()
  set.seed(1)
  # A triangle with a tail, and an isolated node.
  net <- new_net(5, c(1, 1, 2, 3), c(2, 3, 3, 4))
  pairs <- as.matrix(all_pairs(5))
  linked <- as.matrix(net_adjacency(net))[pairs] > 0
  summaries <- function(model) {
    group <- model$group
    c(dense_probabilities(model)[pairs], max(group) == 1:3, group[[1]] == group[c(2, 4, 5)])
  }
  priors <- Filter(Negate(is.null), replicate(1e5, simplify = FALSE, {
    block_prior(net, draw_partition(5), stats::rnorm(2, log(0.55), 2.5))
  }))
  values <- t(vapply(priors, function(prior) summaries(prior$model), numeric(16)))
  for (q0 in c(0, 0.4)) {
    seen <- (1 - q0) * values[, 1:10]
    weight <- vapply(priors, \(prior) prior$keep(0.4 / (1 - q0)) / prior$keep(0.55), numeric(1)) *
      exp(rowSums(log(seen[, linked])) + rowSums(log1p(-seen[, !linked])))
    weight <- weight / sum(weight)
    expected <- colSums(weight * values)
    expected_variance <- colSums(weight^2 * sweep(values, 2, expected)^2)

    draws <- posterior_models(net, "dcsbm", q0, draws = 8000, effort = 100, threads = 2)
    batches <- rowsum(t(vapply(draws, summaries, numeric(16))), rep(1:40, each = 200)) / 200
    error <- sqrt(expected_variance + apply(batches, 2, stats::var) / 40)
    expect_lt(max(error), 0.02)
    expect_near(colMeans(batches), expected, 4 * error)
  }
})

test_that("posterior draws describe the complete network", {
  set.seed(1)
  model <- paper_model("dcsbm", 600, lambda = 0.8)
  graph <- sample_network(model)
  observed <- remove_links(graph, 0.4)$observed
  draws <- fit_draws(fit_dcsbm(observed, groups = model$group), q0 = 0.4, draws = 30, threads = 2)
  links <- vapply(draws, model_links, numeric(1))
  # Seen links are nearly Poisson, which leaves the complete count this uncertain.
  spread <- sqrt(igraph::ecount(observed)) / 0.6
  expect_near(mean(links), igraph::ecount(observed) / 0.6, spread)
  expect_near(stats::sd(links) / spread, 1, 0.5)
})

test_that("dense blocks get their true limit, and calibrated predictions", {
  set.seed(1)
  truth <- planted_blocks(4, 60, 0.9, 0.02)
  graph <- sample_network(truth)
  result <- plain_report(graph, "dcsbm", "ra", q = 0.1, reps = 2)
  # Equal probabilities are the least that the limit can be, so any doubt about them raises it.
  expect_near(result$precision[[2]], os_curve_observed(truth, graph, 0.1)$precision, 0.025)
  split <- remove_links(graph, 0.3)
  top <- predict_links(split$observed, "dcsbm", nrow(split$missing), q0 = 0.3)
  hits <- paste(top$from, top$to) %in% paste(split$missing$from, split$missing$to)
  expect_near(mean(top$probability), mean(hits), 0.03)
})

test_that("draws of dense graphs expect the right number of links", {
  set.seed(1)
  for (family in c("scm", "dcsbm")) {
    for (q0 in c(0, 0.3)) {
      net <- as_net(sample_network(model_er(80, 0.9 * (1 - q0))))
      links <- vapply(posterior_models(net, family, q0, 20, 0.2, 2), model_links, numeric(1))
      spread <- sqrt(link_count(net) * unlinked_count(net) / pair_count(net)) / (1 - q0)
      expect_near(mean(links), link_count(net) / (1 - q0), spread)
    }
  }
})

test_that("the draws find dense groups that the collapsed model cannot see", {
  set.seed(1)
  net <- as_net(sample_network(planted_blocks(3, 60, 0.8, 0.55)))
  expect_equal(max(fit_dcsbm(net)$group), 1)
  for (draw in posterior_models(net, "dcsbm", 0, 4, effort = 1, threads = 2)) {
    expect_gt(igraph::compare(draw$group, rep(1:3, each = 60), "nmi"), 0.8)
  }
})

# The groups gain about 150 in log-likelihood and cost about 40, so every draw should have them.
test_that("the draws find the groups of a dense directed graph", {
  set.seed(1)
  together <- function(group) outer(group[1:40], group[1:40], "==")
  truth <- together(rep(1:2, each = 20))
  links <- matrix(stats::runif(1600) < ifelse(truth, 0.95, 0.6), 40) & !diag(40)
  net <- as_net(igraph::graph_from_adjacency_matrix(links), directed = TRUE)
  draws <- quietly(posterior_models(net, "dcsbm", 0, 20, 1, 2))
  expect_gt(min(vapply(draws, \(draw) mean(together(draw$roles$group) == truth), 1)), 0.75)
})

test_that("given groups stay, and draws do not depend on threads", {
  group <- rep(1:3, length.out = 34)
  draw <- function(model, threads) withr::with_seed(1, quietly(fit_draws(model, 0.1, 6, threads)))
  expect_equal(draw(fit_dcsbm(karate, groups = group), 2)[[6]]$group, group)
  model <- withr::with_seed(1, fit_dcsbm(karate))
  expect_identical(draw(model, 1), draw(model, 2))
})
