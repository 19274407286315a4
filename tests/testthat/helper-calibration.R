# Simulation-based calibration (Talts et al. 2018). If a model comes from the prior and a graph from
# the model, the model's rank among posterior draws is uniform in every statistic. That still holds
# among the graphs of one range of densities. bench/calibration.R runs it at full size.
#
# The priors are written from vignette("methods") and ?fit_s1. Their centres depend on the graph, so
# each location is proposed uniformly, and a case is kept in proportion to the prior's density.
# So a family's `prior(n, near)`, for graphs with a density around `near`, returns a `model` and
# `keep(density)`, the chance to keep it given the complete network's density. It returns NULL for
# a draw outside the prior's bounds.

# A model, and a net that lacks each of its links with probability q0. The net's density over
# 1 - q0 lies within `densities`.
calibration_case <- function(family, n, densities, q0) {
  pairs <- as.matrix(all_pairs(n))
  repeat {
    drawn <- references[[family]]$prior(n, sqrt(prod(densities)))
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
    groups = if (!is.null(model$omega)) nrow(model$omega), beta = model$beta,
    rank = ncol(model$position), overlapping = if (!is.null(model$rate)) length(model$rate)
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
