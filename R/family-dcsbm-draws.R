dcsbm_draws <- function(net, q0, draws, effort, threads) {
  starts <- if (has_one_partition(net)) {
    given_groups(list(node_sides(net)), fixed = TRUE)
  } else {
    list(net = undirected(net), search = partition_search(net, effort))
  }
  block_draws(net, "dcsbm", starts, q0, draws, effort, threads)
}

dcsbm_draws_from_fit <- function(model, q0, draws, threads) {
  groups_given <- is.null(model$fit$details$chains)
  # On a large graph the fit has more groups than these chains can afford.
  if (is_large(model$fit$net) && !groups_given) {
    return(NULL)
  }
  partitions <- model$fit$posterior$partitions
  starts <- given_groups(partitions[evenly_spaced(4, length(partitions))], groups_given)
  block_draws(model$fit$net, "dcsbm", starts, q0, draws, effort = 1, threads)
}

# See StartingGroups in src/families/dcsbm/partition_chain.h.
given_groups <- function(partitions, fixed) list(partitions = partitions, fixed = fixed)

block_draws <- function(net, family, starts, q0, draws, effort, threads) {
  # Chains that change the groups can end in different regions, so a full run has more of them.
  chains <- if (isTRUE(starts$fixed) || effort < 1) 2 else 4
  sampling <- list(q0 = q0, chains = chains, draws = draws, effort = effort)
  run_sampler(cpp_sample_dcsbm, block_draw, family, net, sampling, threads, starts)$draws
}

block_draw <- function(drawn, net) {
  group <- list(id = drawn$group, labels = seq_len(nrow(drawn$log_omega)))
  weight <- exp(drawn$log_weight)
  if (is_ordered(net)) {
    directed_dcsbm(net, weight, group, exp(drawn$log_omega), drawn$reciprocity, drawn$echo)
  } else {
    with_space_of(scaled_dcsbm(net$nodes, weight, group, exp(drawn$log_omega)), net)
  }
}
