# What the stack is to know of the pairs of one graph, for src/predictors/stack/describer.h:
#
# * `whole_graph`: whether to take distances and long walks, which cost nodes times links;
# * `is_weighted`, and the `weighted` links;
# * whether the graph that is trained for `has_absent` pairs;
# * the nodes' `attributes` and `similarities`, and the pairs' `covariates`;
# * the specs of the `members`, and whether each `gives_probabilities`;
# * the specs of the `proposers`, which only point to likely pairs, and further `proposed` rankings;
# * `q0`, the share of the links that this graph lacks;
# * for records, that the candidates are `known_only`, the nodes' `activity`, and the `prior`.
#
# All that concerns links comes from the request's net, so a removed link leaves no trace.
stack_recipe <- function(plan, request, proposing = TRUE) {
  net <- request$net
  records <- request$records
  members <- lapply(plan$members, function(member) {
    tryCatch(prepare_spec(member$spec, request), error = function(error) {
      abort_linklimit("The stack's member {.val {member$name}} failed.", parent = error)
    })
  })
  weighted <- if (plan$weights) net else no_pairs
  list(
    whole_graph = plan$whole_graph, is_weighted = plan$weights,
    weighted = list(from = weighted$from, to = weighted$to, weight = tamed(weighted$weight)),
    has_absent = isTRUE(plan$has_absent), attributes = as.list(plan$attributes),
    similarities = as.list(plan$similarities), covariates = as.list(plan$covariates),
    members = unname(members),
    gives_probabilities = give_probabilities(plan$members), proposers = plan$proposers,
    proposed = if (proposing) further_proposals(plan, request) else list(), q0 = request$q0,
    known_only = !is.null(records),
    activity = if (is.null(records)) list() else list(node_activity(records)),
    prior = if (is.null(records)) list() else prior_of_records(net)
  )
}

further_proposals <- function(plan, request) {
  c(
    if (is.null(request$records)) list(isolated_with_hubs(request$net)),
    lapply(plan$similarities, partners_of_similar, request$net),
    lapply(plan$covariates, `[[`, "likely")
  )
}

give_probabilities <- function(members) {
  vapply(members, \(member) type_of(member$spec)$score == "missing", NA, USE.NAMES = FALSE)
}

# What a weight of 0 becomes. Negative ones lie below it.
tamed_zero <- 0.01

# Positive weights near 1, in the same order and in no unit. One that is not known is typical.
tamed <- function(weight) {
  sizes <- abs(as.double(weight))
  typical <- stats::median(sizes[is.finite(sizes) & sizes > 0])
  relative <- weight / if (is.na(typical)) 1 else typical
  relative <- clamp(replace(relative, is.na(relative), 1), c(-1e12, 1e12))
  log1p(pmax(relative, 0)) + tamed_zero / (1 - pmin(relative, 0))
}

# An isolated node's missing link most probably leads to one of this many hubs.
hubs_for_isolated <- 4

# No path leads to an isolated node, so no index would propose its pairs. The best hubs come first.
isolated_with_hubs <- function(net) {
  degree <- net_degrees(net)
  shuffled <- sample.int(net$n)
  isolated <- shuffled[degree[shuffled] == 0]
  if (length(isolated) == 0) {
    return(no_pairs)
  }
  # A hub that has many nodes of one link has probably lost some.
  hubs_among <- function(own, other) {
    count <- tabulate(own, net$n) + 10 * tabulate(own[degree[other] == 1], net$n)
    shuffled[order(-count[shuffled])][seq_len(min(hubs_for_isolated, sum(count > 0)))]
  }
  if (is.null(net$space)) {
    hubs <- hubs_among(c(net$from, net$to), c(net$to, net$from))
    return(expand.grid(from = isolated, to = hubs))
  }
  outward <- expand.grid(from = isolated, to = hubs_among(net$to, net$from))
  inward <- expand.grid(to = isolated, from = hubs_among(net$from, net$to))
  rbind(outward, inward)[order(c(seq_len(nrow(outward)), seq_len(nrow(inward)))), ]
}
