# Posterior draws of a model of the complete network, as a list of link models in the order of the
# net, which lacks a share q0 of its links. A sampler that does not converge warns.

model_families <- c("er", "scm", "dcsbm", "s1")

# Runs the family's sampler; its cost follows `effort`.
posterior_models <- function(net, family, q0, draws, effort, threads) {
  switch(family,
    er = er_draws(net, q0, draws),
    scm = block_draws(net, "scm", list(rep(1L, net$n)), TRUE, q0, draws, effort, threads),
    dcsbm = {
      starts <- search_partitions(net, block_chains(effort), effort, threads)
      block_draws(net, "dcsbm", starts, FALSE, q0, draws, effort, threads)
    },
    s1 = s1_draws(net, s1_posterior(net, q0, draws, effort, threads), draws)
  )
}

# Draws for a model fitted to this same net, from what the fit kept where that serves.
fit_draws <- function(model, q0, draws, threads) {
  net <- model$fit$net
  kept <- model$fit$posterior
  if (model$family == "dcsbm") {
    groups_given <- is.null(model$fit$details$chains)
    block_draws(net, "dcsbm", kept$partitions, groups_given, q0, draws, effort = 1, threads)
  } else if (model$family == "s1" && isTRUE(kept$q0 == q0)) {
    s1_draws(net, kept, draws)
  } else {
    posterior_models(net, model$family, q0, draws, effort = 1, threads)
  }
}

evenly_spaced <- function(count, among) round(seq(1, among, length.out = count))

# A uniform prior on p makes the observed density (1 - q0) p a beta variable, cut at 1 - q0.
er_draws <- function(net, q0, draws) {
  shapes <- c(link_count(net), unlinked_count(net)) + 1
  log_cut <- stats::pbeta(1 - q0, shapes[[1]], shapes[[2]], log.p = TRUE)
  seen <- stats::qbeta(log_cut + log(stats::runif(draws)), shapes[[1]], shapes[[2]], log.p = TRUE)
  lapply(pmin(seen / (1 - q0), 1), function(p) new_link_model("er", net$n, net$nodes, p = p))
}

# Chains that change the groups can end in different regions, so a full run has more of them.
block_chains <- function(effort, fixed_groups = FALSE) if (fixed_groups || effort < 1) 2 else 4

# The chains start from some of the `partitions`.
block_draws <- function(net, family, partitions, fixed_groups, q0, draws, effort, threads) {
  starts <- partitions[evenly_spaced(block_chains(effort, fixed_groups), length(partitions))]
  key <- draw_key()
  run <- run_native(function(runtime) {
    cpp_sample_dcsbm(net, q0, starts, fixed_groups, draws, effort, key, runtime)
  }, threads, "Drawing block parameters")
  warn_unconverged(
    run$convergence, family, c("the log-likelihood", "the mean probability of the links")
  )
  lapply(run$draws, function(drawn) {
    group <- list(id = drawn$group, labels = seq_len(nrow(drawn$log_omega)))
    scaled_dcsbm(net$nodes, exp(drawn$log_weight), group, exp(drawn$log_omega))
  })
}

s1_draws <- function(net, posterior, draws) {
  lapply(unique(evenly_spaced(draws, length(posterior$beta))), s1_draw, net, posterior)
}

s1_draw <- function(draw, net, posterior) {
  new_link_model(
    "s1", net$n, net$nodes,
    kappa = posterior$kappa[, draw], theta = posterior$theta[, draw] %% (2 * pi),
    beta = posterior$beta[[draw]], radius = net$n / (2 * pi), mu = posterior$mu[[draw]]
  )
}
