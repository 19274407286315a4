dcsbm_draws <- function(net, q0, draws, effort, threads) {
  local_progress("Fitting the dc-SBM", sampler_steps("dcsbm", net, effort), threads)
  starts <- in_span(0, 0.5, {
    search_partitions(undirected(net), block_chains(effort), effort, threads)
  })
  in_span(0.5, 1, block_draws(net, "dcsbm", starts, FALSE, q0, draws, effort, threads))
}

dcsbm_draws_from_fit <- function(model, q0, draws, threads) {
  groups_given <- is.null(model$fit$details$chains)
  # On a large graph the fit has more groups than these chains can afford.
  if (is_large(model$fit$net) && !groups_given) {
    return(NULL)
  }
  partitions <- model$fit$posterior$partitions
  block_draws(model$fit$net, "dcsbm", partitions, groups_given, q0, draws, effort = 1, threads)
}

# Partitions for the posterior chains to start from: the burn-in of a fit.
search_partitions <- function(net, chains, effort, threads) {
  if (has_one_partition(net)) {
    return(list(node_sides(net)))
  }
  job <- list(chains = chains, effort = effort, search = draw_key(), key = 0)
  run_pieces(list(job), run_search, net, threads, "Searching for groups")[[1]]
}

run_search <- function(net, job, threads) {
  sweeps <- ceiling(default_sweeps(net) * job$effort / 2)
  search <- partition_search(net, job$effort)
  run_native(function(runtime) {
    cpp_search_partitions(net, search, job$chains, sweeps, job$search, runtime)
  }, threads, "Searching for groups")
}

# Chains that change the groups can end in different regions, so a full run has more of them.
block_chains <- function(effort, fixed_groups = FALSE) if (fixed_groups || effort < 1) 2 else 4

# The chains start from some of the `partitions`.
block_draws <- function(net, family, partitions, fixed_groups, q0, draws, effort, threads) {
  starts <- partitions[evenly_spaced(block_chains(effort, fixed_groups), length(partitions))]
  if (is_ordered(net)) {
    sampling <- list(q0 = q0, chains = length(starts), draws = draws, effort = effort)
    return(directed_block_draws(net, family, starts, fixed_groups, sampling, threads))
  }
  run <- run_chains(
    cpp_sample_dcsbm, list(net, q0, starts, fixed_groups, draws, effort, draw_key()),
    sampler_steps(family, net, effort), threads, "Drawing block parameters"
  )
  warn_unconverged(
    run$convergence, family, c("the log-likelihood", "the mean probability of the links")
  )
  lapply(run$draws, function(drawn) {
    group <- list(id = drawn$group, labels = seq_len(nrow(drawn$log_omega)))
    with_space_of(scaled_dcsbm(net$nodes, exp(drawn$log_weight), group, exp(drawn$log_omega)), net)
  })
}
