# The link probability of one pair in each draw.
pair_draws <- function(posterior, i, j) {
  gap <- abs(posterior$theta[i, ] - posterior$theta[j, ])
  distance <- nrow(posterior$theta) / (2 * pi) * pmin(gap, 2 * pi - gap)
  range <- posterior$mu * posterior$kappa[i, ] * posterior$kappa[j, ]
  1 / (1 + (distance / range)^posterior$beta)
}

# Independent draws from the prior that the help page describes, with mu = 1.
prior_draws <- function(net, q0, size) {
  n <- net$n
  degree_sum <- 2 * link_count(net) / (1 - q0)
  mode <- stats::rnorm(size, log2(degree_sum / (2 * n) / sqrt(pi * degree_sum)), 3)
  below <- stats::rlnorm(size, log(0.5))
  above <- stats::rlnorm(size, log(0.5))
  reach <- t(replicate(n, mode + ifelse(
    stats::runif(size) < above / (above + below * sqrt(pi / 2)),
    above * stats::rexp(size), -below * abs(stats::rnorm(size))
  )))
  list(
    kappa = 2^reach * sqrt(n), theta = matrix(stats::runif(n * size, 0, 2 * pi), n), mu = 1,
    beta = 1 / stats::runif(size, 1 / 20, 1 / 1.001), valid = colSums(reach < -30 | reach > 10) == 0
  )
}

test_that("the sampler agrees with integration over the prior", {
  set.seed(1)
  # A path of four nodes, and an isolated one.
  net <- new_net(5, 1:3, 2:4)
  pairs <- utils::combn(5, 2)
  linked <- pairs[2, ] == pairs[1, ] + 1 & pairs[2, ] < 5
  probabilities <- function(draws) apply(pairs, 2, function(x) pair_draws(draws, x[[1]], x[[2]]))
  summaries <- function(draws, p) {
    gap <- draws$theta[1, ] - draws$theta[3, ]
    cbind(p, 1 / draws$beta, cos(gap), draws$kappa[2, ] > draws$kappa[5, ])
  }
  for (q0 in c(0, 0.5)) {
    prior <- prior_draws(net, q0, 5e5)
    p <- probabilities(prior)
    seen <- (1 - q0) * p
    weight <- prior$valid * exp(rowSums(log(seen[, linked])) + rowSums(log1p(-seen[, !linked])))
    weight <- weight / sum(weight)
    values <- summaries(prior, p)
    expected <- colSums(weight * values)
    expected_variance <- colSums(weight^2 * sweep(values, 2, expected)^2)

    posterior <- s1_posterior(net, q0, draws = 40000, effort = 120, threads = 2)
    batches <- rowsum(summaries(posterior, probabilities(posterior)), rep(1:40, each = 1000)) / 1000
    error <- sqrt(expected_variance + apply(batches, 2, stats::var) / 40)
    expect_lt(max(error), 0.02)
    expect_near(colMeans(batches), expected, 4 * error)
  }
})

test_that("the draws describe the complete network", {
  set.seed(2)
  truth <- model_s1(power_law_degrees(500, mean_degree = 12, gamma = 2.5), beta = 2.5)
  graph <- sample_network(truth)
  observed <- as_net(remove_links(graph, 0.5)$observed)
  posterior <- quietly(s1_posterior(observed, q0 = 0.5, draws = 10, effort = 0.5, threads = 2))
  links <- vapply(s1_draws(observed, posterior, 10), model_links, numeric(1))
  expect_near(mean(links) / igraph::ecount(graph), 1, 0.05)
  expect_near(mean(posterior$beta) / 2.5, 1, 0.15)
})

test_that("the posterior mean of a missing link is calibrated", {
  set.seed(3)
  q0 <- 0.3
  n <- 400
  graph <- sample_network(model_s1(power_law_degrees(n, mean_degree = 12, gamma = 2.5), beta = 2))
  observed <- as_net(remove_links(graph, q0)$observed)
  posterior <- quietly(s1_posterior(observed, q0, draws = 40, effort = 0.25, threads = 2))
  pairs <- which(upper.tri(diag(n)) & as.matrix(net_adjacency(observed)) == 0, arr.ind = TRUE)
  stated <- rowMeans(vapply(s1_draws(observed, posterior, 40), function(model) {
    p <- pair_probability(model, list(from = pairs[, 1], to = pairs[, 2]))
    q0 * p / (1 - p + q0 * p)
  }, numeric(nrow(pairs))))
  top <- order(stated, decreasing = TRUE)[1:1000]
  missing <- as.matrix(net_adjacency(as_net(graph)))[pairs[top, ]]
  # Three binomial standard errors, at most.
  expect_near(mean(missing), mean(stated[top]), 3 * 0.5 / sqrt(1000))
})

test_that("there are as many draws as asked for, however short the chains", {
  set.seed(4)
  for (draws in c(1, 7, 300)) {
    sampling <- list(q0 = 0.1, chains = 2, draws = draws, effort = 0.01)
    run <- quietly(run_s1_chains(as_net(karate), sampling, 1, maximise = FALSE))
    posterior <- run$posterior
    expect_named(posterior, c("q0", "kappa", "theta", "beta", "mu", "chain"))
    expect_identical(dim(posterior$kappa), as.integer(c(34, draws)))
    # So short a chain may be stuck, and then gives no draws.
    expect_equal(posterior$chain, sort(rep_len(run$kept, draws)))
    expect_identical(anyDuplicated(posterior$theta, MARGIN = 2), 0L)
  }
})

test_that("a directed fit recovers the angles, both hidden degrees, beta and the reciprocity", {
  set.seed(5)
  n <- 400
  theta <- stats::runif(n, 0, 2 * pi)
  kappa <- c(power_law_degrees(n, 8, 2.6), power_law_degrees(n, 8, 2.6))
  receives <- rep(c(FALSE, TRUE), each = n)
  roles <- model_s1(kappa, 2.5, rep(theta, 2), radius = n / pi, type = receives)
  truth <- model_directed(roles, 4, 0.3)
  graph <- sample_network(truth)
  fit <- fit_s1(graph)
  nodes <- tidy(fit)
  expect_identical(nodes$theta_out, nodes$theta_in)
  turned <- vapply(c(-1, 1), \(way) Mod(mean(exp(1i * (theta + way * nodes$theta_out)))), 1)
  expect_gt(max(turned), 0.9)
  draws <- fit$fit$posterior
  # The two hidden degrees are independent, so one for both roles would reach at most 0.71.
  for (role in list(1:n, n + 1:n)) {
    expect_gt(stats::cor(rowMeans(log(draws$kappa[role, ])), log(kappa[role])), 0.8)
  }
  for (name in c("beta", "reciprocity", "echo")) {
    logs <- log(draws[[name]])
    expect_near(mean(logs), log(truth[[name]] %||% roles[[name]]), 4 * stats::sd(logs))
  }
  expect_gt(logLik(fit), logLik(truth, graph))
  expect_near(glance(fit)$expected_links / igraph::ecount(graph), 1, 0.05)
  draws_cleanly(autoplot(fit))
})
