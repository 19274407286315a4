# Posterior draws of a model of the complete network; new_fitter() has the contract.

posterior_models <- function(net, family, q0, draws, effort, threads) {
  fitter_for(family, net)$draws(net, q0, draws, effort, threads)
}

# For a model fitted to its own net, from what the fit kept where that serves.
fit_draws <- function(model, q0, draws, threads) {
  net <- model$fit$net
  fitter_for(model$family, net)$draws_from_fit(model, q0, draws, threads) %||%
    posterior_models(net, model$family, q0, draws, effort = 1, threads)
}

# A sampler passes over the graph about this many times at an effort of 1. Small graphs get longer
# chains, which counts as this many more steps in each pass.
passes_of_chains <- 3000
steps_of_small_graphs <- 1e5

chain_steps <- function(size, effort) {
  passes_of_chains * effort * (size$bulk + steps_of_small_graphs)
}
