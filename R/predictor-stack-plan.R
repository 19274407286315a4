# What a stack does on a graph of a given size. Sizes alone decide, so that results can be repeated.

# In a round of removals every link is hidden once. Further rounds steady the probabilities of a
# small graph, so they go on while at most this many links have been hidden.
links_to_learn_from <- 6000
training_rounds <- c(1, 8)
# On a large graph, examples are thinned to this many removed links.
most_links_to_learn_from <- 25000
# The standard members score as many removals as hold this many nodes and links.
size_for_members <- 4000
member_removal_range <- c(1, 8)
# On few links, trees add more noise than they mend. Between these, their steps grow to the rate.
links_for_trees <- c(1000, 5000)
tree_rate <- 0.15
# The steps that a member, a proposer, and the distances and walks may take on one graph.
member_budget <- 3e9
proposer_budget <- 3e9
whole_graph_budget <- 1.5e10

stack_removals <- function(size) {
  rounds <- clamp(floor(links_to_learn_from / size$links), training_rounds)
  affordable <- max(floor(parts_of_links * most_links_to_learn_from / size$links), 2)
  min(parts_of_links * rounds, affordable)
}

stack_plan <- function(spec, size, records = NULL, from_tests = FALSE) {
  removals <- spec$removals %||% min(
    stack_removals(size), if (!is.null(records)) most_hidings_of_records
  )
  member_removals <- clamp(floor(size_for_members / (size$links + size$n)), member_removal_range)
  list(
    removals = removals,
    # The models know neither rounds nor absences.
    members = spec$members %||%
      if (is.null(records) && !from_tests) standard_members(size) else list(),
    member_removals = min(if (is.null(spec$members)) member_removals else parts_of_links, removals),
    proposers = lapply(unname(stack_proposers(size)), `[[`, "spec"),
    whole_graph = affords_whole_graph(size), weights = isTRUE(spec$weights) || !is.null(records),
    trees = spec$trees,
    tree_rate = tree_rate * clamp((size$links - links_for_trees[[1]]) / diff(links_for_trees), 0:1),
    sampling = training_sampling(size$links / parts_of_links, most_links_to_learn_from / removals)
  )
}

# The two plans below are explained in src/predictors/stack/examples.h.

# For a graph that has lost `removed` links, of which about `most` are wanted.
training_sampling <- function(removed, most) {
  unit <- ceiling(max(removed, 30))
  # With many links, fewer examples for each teach as much.
  sure <- if (removed <= 500) 0.7 else 0.4
  list(sure = sure * unit, depth = 6 * unit, uniform = 3 * unit, kept = min(most / removed, 1))
}

# For the sum of the probabilities. Its depth also bounds the search for the best pairs.
census_plan <- function(request) {
  unit <- max(missing_count(request$net, request$q0), 300)
  plan <- list(sure = unit, depth = 8 * unit, uniform = 10 * unit, kept = min(2000 / unit, 1))
  if (!is.null(request$records)) {
    plan[c("uniform", "kept")] <- list(among_all_nodes(candidates_in_census, request$net), 1)
  }
  plan
}

# Some thirty passes over the graph, for 16 nodes at a time.
whole_graph_steps <- function(size) {
  passes <- function(size) 2 * size$n * (3 * size$n + 2 * size$links)
  passes(size) + if (size$kind == "ordered") passes(size$roles) else 0
}

affords_whole_graph <- function(size) whole_graph_steps(size) <= whole_graph_budget

# Of describing and scoring one pair.
stack_pair_steps <- function(size) {
  (1 + (size$kind == "ordered")) * (2000 + 30 * size$links / size$n)
}

stack_steps <- function(spec, size, areas) {
  plan <- stack_plan(spec, size)
  steps_of <- function(specs) sum(vapply(specs, predictor_steps, numeric(1), size))
  examples <- 1.2 * size$links * plan$sampling$kept
  graph <- steps_of(plan$proposers) + 30 * size$paths2 + plan$whole_graph * whole_graph_steps(size)
  (plan$removals + 1) * (graph + 10 * examples * stack_pair_steps(size)) +
    (plan$member_removals + 1) * steps_of(lapply(plan$members, `[[`, "spec")) +
    if (areas && ranks_all_pairs(size)) size$area / 2 * stack_pair_steps(size) else 0
}

# The areas under curves need a score for every pair, and those are held as a matrix.
most_nodes_for_areas <- 8000

ranks_all_pairs <- function(size) size$n <= most_nodes_for_areas

# Below these, a family predicts nothing that the features do not.
clustering_for_s1 <- 0.15
clustering_for_overlap <- 0.3
degree_for_lowrank <- 8
# In a sparser one-mode graph, no family does.
degree_for_members <- 5
# With more nodes, the spectral features of a one-mode graph do nearly as well in far less time.
most_nodes_for_lowrank <- 450

standard_members <- function(size) {
  if (size$kind == "one_mode" && 2 * size$links < degree_for_members * size$n) {
    return(list())
  }
  clustering <- if (size$kind == "one_mode") size$clustering else 0
  small_and_dense <- size$n <= min(most_nodes_for_lowrank, 2 * size$links / degree_for_lowrank)
  members <- list(
    if (size$kind != "ordered") predictor_dcsbm(draws = 32, effort = 0.2),
    if (size$kind != "one_mode" || small_and_dense) predictor_lowrank(draws = 32, effort = 0.3),
    if (clustering > clustering_for_s1) predictor_s1(draws = 50, effort = 0.25),
    if (clustering > clustering_for_overlap) predictor_overlap(draws = 32, effort = 0.2)
  )
  Filter(\(member) !is.null(member) && is_within_steps(member$spec, size, member_budget), members)
}

# Quick indices, which between them rank nearly every likely pair high. The first costs nothing.
stack_proposers <- function(size) {
  twins <- resemblance(3)
  proposers <- as_predictors(switch(size$kind,
    one_mode = list("cma", "ra", "jaccard", "l3", twins),
    two_mode = list("cma", "l3", twins, alike = resemblance(1)),
    ordered = list(
      "out_in", "reciprocity", "cn_transitive", "ra", l3 = on_roles("l3"), twins = on_roles(twins)
    )
  ))
  Filter(function(proposer) {
    # Without its best index, a graph would have no candidates but hubs.
    proposer$name %in% c("ra", if (size$kind == "two_mode") "l3") ||
      type_of(proposer$spec)$cost(proposer$spec, size, FALSE) <= proposer_budget
  }, proposers)
}
