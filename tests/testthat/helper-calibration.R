# Simulation-based calibration (Talts et al. 2018). If a model comes from the prior and a graph from
# the model, the model's rank among posterior draws is uniform in every statistic. That still holds
# among the graphs of one range of densities. bench/calibration.R runs it at full size.
#
# The priors are written from vignette("methods") and ?fit_s1. Their centres depend on the graph, so
# each location is proposed uniformly, and a case is kept in proportion to the prior's density.

draw_two_sided <- function(n, below, above, magnitudes) {
  magnitudes * ifelse(stats::runif(n) < below / (below + above), -below, above)
}

# From the density exp(-sqrt(1 + x^2)) on x > 0, by rejection from the exponential.
draw_hyperbolic <- function(n) {
  x <- stats::rexp(6 * n + 30)
  x[stats::runif(length(x)) < exp(x - sqrt(1 + x^2))][seq_len(n)]
}

draw_partition <- function(n) {
  cuts <- sort(sample(n - 1, stats::rbinom(1, n - 1, 1 / (n - 1))))
  sample(rep(seq_len(length(cuts) + 1), diff(c(0, cuts, n))))
}

# Each of these returns a `model`, and `keep`: the chance to keep it, given the density of the
# complete network. `means` are those of log omega between groups and inside them.
block_prior <- function(n, group, means) {
  spread <- exp(stats::runif(1, log(0.001), log(5))) *
    stats::plogis(c(-1, 1) * stats::rnorm(1, 0, 1.5))
  log_weight <- draw_two_sided(n, spread[[1]], spread[[2]], draw_hyperbolic(n))
  deviations <- exp(stats::runif(2, log(0.005), log(8)))
  kind <- 1 + diag(max(group))
  log_omega <- array(stats::rnorm(length(kind), means[kind], deviations[kind]), dim(kind))
  log_omega[lower.tri(kind)] <- t(log_omega)[lower.tri(kind)]
  if (max(abs(log_weight)) > 30 || max(abs(log_omega)) > 60) {
    return(NULL)
  }
  groups <- list(id = group, labels = seq_len(max(group)))
  list(
    model = scaled_dcsbm(NULL, exp(log_weight), groups, exp(log_omega)),
    keep = function(density) exp(-sum((means - log(density))^2) / (2 * 2.5^2))
  )
}

# `near` is a typical density.
s1_prior <- function(n, near) {
  centre <- function(density) log2(sqrt(density * (n - 1) / (4 * pi * n)))
  mode <- centre(near) + stats::runif(1, -12, 12)
  spread <- stats::rlnorm(2, log(0.5))
  above <- stats::runif(n) < spread[[2]] / (spread[[2]] + spread[[1]] * sqrt(pi / 2))
  reach <- mode + ifelse(above, spread[[2]] * stats::rexp(n), -spread[[1]] * abs(stats::rnorm(n)))
  if (min(reach) < -30 || max(reach) > 10) {
    return(NULL)
  }
  list(
    model = model_s1(2^reach * sqrt(n), 1 / stats::runif(1, 1 / 20, 1 / 1.001), mu = 1),
    keep = function(density) exp(-(mode - centre(density))^2 / (2 * 3^2))
  )
}

draw_prior <- function(family, n, near) {
  means <- log(near) + stats::runif(2, -11, 11)
  switch(family,
    er = list(model = model_er(n, stats::runif(1)), keep = function(density) 1),
    scm = block_prior(n, rep(1L, n), means),
    dcsbm = block_prior(n, draw_partition(n), means),
    s1 = s1_prior(n, near)
  )
}

# A model, and a net that lacks each of its links with probability q0. The net's density over
# 1 - q0 lies within `densities`.
calibration_case <- function(family, n, densities, q0) {
  pairs <- as.matrix(all_pairs(n))
  repeat {
    drawn <- draw_prior(family, n, sqrt(prod(densities)))
    if (is.null(drawn)) next
    linked <- stats::runif(nrow(pairs)) < (1 - q0) * dense_probabilities(drawn$model)[pairs]
    density <- mean(linked) / (1 - q0)
    if (findInterval(density, densities) == 1 && stats::runif(1) < drawn$keep(density)) {
      return(list(model = drawn$model, net = new_net(n, pairs[linked, 1], pairs[linked, 2])))
    }
  }
}

calibration_statistics <- function(model, net, q0) {
  p <- dense_probabilities(model)
  upper <- upper.tri(p)
  linked <- as.matrix(net_adjacency(net))[upper] > 0
  c(
    links = sum(p) / 2, one_pair = p[[1, 2]], one_degree = sum(p[1, ]),
    log_likelihood = sum(stats::dbinom(linked, 1, (1 - q0) * p[upper], log = TRUE)),
    limit = os_curve_observed(model, net, 0.1, 0, threads = 1)$precision,
    groups = if (!is.null(model$omega)) nrow(model$omega), beta = model$beta
  )
}

# A row for each case, with the truth's rank in each statistic, spread over (0, 1) with ties broken
# at random. `sample` gives the posterior draws for a net.
calibration_ranks <- function(family, n, densities, q0, cases, sample) {
  t(replicate(cases, {
    case <- calibration_case(family, n, densities, q0)
    truth <- calibration_statistics(case$model, case$net, q0)
    drawn <- vapply(sample(case$net), calibration_statistics, truth, case$net, q0)
    (rowSums(drawn < truth) + stats::runif(length(truth)) * (1 + rowSums(drawn == truth))) /
      (ncol(drawn) + 1)
  }))
}

# For each statistic, the p value of a test for ranks that are shifted, or are too often or too
# seldom extreme.
uniformity <- function(ranks) {
  apply(stats::qnorm(ranks), 2, function(z) {
    shift <- 2 * stats::pnorm(-abs(sum(z)) / sqrt(length(z)))
    spread <- stats::pchisq(sum(z^2), length(z))
    min(2 * min(shift, 2 * spread, 2 * (1 - spread)), 1)
  })
}
