define_predictor_truncated_spm <- function() {
  new_predictor_type(
    "truncated_spm",
    kinds = network_kinds, stackable = draws_own_sets, check_removals = check_no_sets,
    prepare = function(spec, request) truncated_spm_scores(spec, request$net), revision = 2,
    # An eigenvector takes a few passes over the graph, and norms rule out most of its pairs.
    cost = function(spec, size, areas) {
      spec$perturbations * spec$rank * (3 * size$bulk + 0.01 * size$roles$n^2)
    }
  )
}

# A_R is zero on every unlinked pair, so only the corrections to the kept eigenvalues are summed.
truncated_spm_scores <- function(spec, net) {
  sets <- lapply(spec$sets, resolve_perturbation, net = net)
  if (length(sets) == 0) {
    sets <- cpp_draw_perturbations(net, spec$share, spec$perturbations, draw_key())
  }
  if (!is_ordered(net)) {
    return(leading_terms(net, sets, spec$rank))
  }
  of_roles <- lapply(sets, function(set) role_net(with_links(net, set)))
  roles_spec(leading_terms(role_net(net), of_roles, spec$rank))
}

leading_terms <- function(net, sets, rank) {
  adjacency <- net_adjacency(net)
  terms <- lapply(sets, function(set) {
    rest <- adjacency - net_adjacency(with_links(net, set))
    leading <- leading_eigenvectors(rest, rank)
    run_native(function(runtime) cpp_first_order_terms(leading, net$n, set))
  })
  joined <- function(part) unlist(lapply(terms, `[[`, part))
  low_rank_spec(joined("values") / length(sets), joined("vectors"))
}
