# Minus the log-likelihood, less the links' constant log(1 - q0), straight from the definition.
plain_cost <- function(model, net, q0) {
  gap <- abs(outer(model$theta, model$theta, "-"))
  distance <- model$radius * pmin(gap, 2 * pi - gap)
  log_odds <- model$beta * log(model$mu * outer(model$kappa, model$kappa) / distance)
  unlinked <- log(stats::plogis(-log_odds) + q0 * stats::plogis(log_odds))
  linked <- as.matrix(net_adjacency(net)) > 0
  terms <- ifelse(linked, stats::plogis(log_odds, log.p = TRUE), unlinked)
  -sum(terms[upper.tri(terms) & space_matrix(net)])
}

test_that("every instruction set gives the exact sum over pairs", {
  set.seed(1)
  # Sizes on both sides of a whole number of vectors.
  for (n in c(3, 16, 17, 600)) {
    for (beta in c(1.01, 2.5, 15)) {
      model <- model_s1(stats::rlnorm(n, 1.5), beta)
      net <- as_net(sample_network(model))
      for (q0 in c(0, 0.4)) {
        expected <- plain_cost(model, net, q0)
        costs <- cpp_s1_costs(net, model, q0, bulk = FALSE)
        expect_near(costs, expected, 1e-4 * (n + expected))
      }
    }
  }
})

test_that("the sum in bulk is within 0.1% of the exact sum", {
  set.seed(2)
  # Enough nodes for two levels of arcs.
  n <- 2500
  kappa <- power_law_degrees(n, mean_degree = 8, gamma = 2.2)
  crowded <- stats::rnorm(n, sample(c(0, 2, 3), n, replace = TRUE), 0.2)
  models <- list(model_s1(kappa, 1.1), model_s1(kappa, 2.5), model_s1(kappa, 1.5, crowded))
  for (model in models) {
    net <- as_net(sample_network(model))
    for (q0 in c(0, 0.5)) {
      exact <- cpp_s1_costs(net, model, q0, bulk = FALSE)
      bulk <- cpp_s1_costs(net, model, q0, bulk = TRUE)
      expect_near(bulk / exact, 1, 1e-3)
      expect_true(all(bulk != exact))
    }
  }
})

test_that("in a two-mode graph both sums are over the pairs across the sides", {
  set.seed(1)
  for (n in c(5, 33, 1200)) {
    model <- model_s1(stats::rlnorm(n, 1.5), 2, type = sample(seq_len(n) > n / 3))
    net <- as_net(sample_network(model))
    expected <- plain_cost(model, net, 0.3)
    expect_near(cpp_s1_costs(net, model, 0.3, bulk = FALSE), expected, 1e-4 * (n + expected))
    expect_near(cpp_s1_costs(net, model, 0.3, bulk = TRUE), expected, 1e-3 * (n + expected))
  }
})

test_that("in a directed graph both sums are over dyads", {
  set.seed(1)
  cases <- expand.grid(n = c(5, 33, 1200), reciprocity = c(0.1, 20), echo = c(0, 2))
  for (case in split(cases, seq_len(nrow(cases)))) {
    kappa <- stats::rlnorm(case$n, 1) * stats::rlnorm(2 * case$n, 0, 0.5)
    roles <- model_s1(
      kappa, 2, rep(stats::runif(case$n, 0, 2 * pi), 2),
      radius = case$n / (2 * pi), type = rep(c(FALSE, TRUE), each = case$n)
    )
    model <- model_directed(roles, case$reciprocity, case$echo)
    net <- dense_sample(model)
    map <- c(model$roles[c("kappa", "theta", "beta", "mu")], model[c("reciprocity", "echo")])
    for (q0 in c(0, 0.3)) {
      expected <- link_count(net) * log1p(-q0) - dense_log_likelihood(model, net, q0)
      expect_near(cpp_s1_costs(net, map, q0, bulk = FALSE), expected, 1e-4 * (case$n + expected))
      expect_near(cpp_s1_costs(net, map, q0, bulk = TRUE), expected, 1e-3 * (case$n + expected))
    }
  }
})
