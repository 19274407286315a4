define_predictor_stack <- function() {
  new_predictor_type(
    "stack",
    kinds = network_kinds, score = "missing", prepare = stack_scores, weighs_members = TRUE,
    stackable = function(spec) FALSE, revision = 5, cost = stack_steps, bind = bind_stack,
    reads_records = TRUE,
    reads_data = function(spec) isTRUE(spec$weights) || !is.null(spec$attributes),
    listing = new_listing(
      26, "learned", "Learns from the graph's own links, and from the models",
      configure = "predictor_stack", title = "Stack"
    )
  )
}

#' The stack: a predictor that learns from the graph at hand
#'
#' Hides a tenth of the observed links at a time, and learns what tells those from the other
#' unlinked pairs. Its score is the probability that a pair is a missing link, calibrated on links
#' that it did not learn from; [check_calibration()] tests that on your graph. It needs no tuning.
#'
#' It describes a pair by about a hundred features: the degrees of the two nodes beside those around
#' them, their components, common neighbours, distance, the numbers of nodes at each pair of
#' distances from them, random walks, and spectral scores. A ridge regression and boosted trees
#' learn from those. Then the *members*, which are other predictors, get the weight that they earn.
#' `vignette("methods")` has the details.
#'
#' The standard members are short runs of the posterior means `"dcsbm"`, `"lowrank"`, `"s1"` and
#' `"overlap"`, each where it suits the graph and takes at most a few seconds.
#'
#' On [link_records()] it hides rounds or events in place of links, always uses the counts, and has
#' no members unless you name some; see `vignette("records")`.
#'
#' Any pair can be scored. A pair that is linked gets the score that it has when it is hidden. On a
#' large graph, the best pairs are sought among those that the members or some quick indices rank
#' high, and those of the nodes that most probably lack links. Beyond 8,000 nodes the AUC and AUPR
#' too are for a ranking in which all other pairs are tied last, with a warning.
#'
#' @param members A character vector or list of methods other than models, `list()` for none, which
#'   is fastest, or `NULL` for the standard ones.
#' @param removals An integer, the number of times to hide links, or `NULL` for 2 to 80 by the
#'   graph's size.
#' @param trees An integer, the number of boosted trees. Graphs of up to 1,000 links get none.
#' @param weights `TRUE` to learn from the links' weights too. A hidden link's weight is hidden
#'   with it.
#' @param attributes `TRUE` to learn from all node attributes too, or a character vector with the
#'   names of some. Numbers, dates, factors and text all serve. An attribute is used only if a
#'   permutation test finds that it bears on the links.
#' @inherit predictor_lp return
#' @family predictors
#' @export
#' @examples
#' predict_links(karate, predictor_stack(members = list()), n = 3)
#' predict_links(karate, predictor_stack(members = c("spm", "fbm")), n = 3)
predictor_stack <- function(members = NULL, removals = NULL, trees = 150, weights = FALSE,
                            attributes = FALSE) {
  if (length(members) > 0) {
    members <- as_predictors(members)
  } else if (!is.null(members)) {
    members <- list()
  }
  for (member in members) {
    if (!type_of(member$spec)$stackable(member$spec)) {
      abort_linklimit(
        "{.arg members} must rank from the observed graph alone, which {.val {member$name}}
         does not."
      )
    }
  }
  if (!is.null(removals)) removals <- check_count(removals)
  spec <- list(type = "stack", members = members, removals = removals, trees = check_count(trees))
  if (check_flag(weights)) spec$weights <- TRUE
  if (!isFALSE(attributes)) spec$attributes <- check_attribute_choice(attributes)
  new_predictor("stack", spec)
}

bind_stack <- function(spec, net, size, label) {
  if (isTRUE(spec$weights) && is.null(net$weight)) {
    abort_linklimit("The stack is to use {.arg weights}, but the graph's links have none.")
  }
  chosen_attributes(spec$attributes, net)
  if (!affords_whole_graph(size)) {
    inform_linklimit("On a graph this size, the stack leaves out distances and long walks.")
  }
  spec
}

# The stack learns how far to trust each member, so chains that disagree are only worth a message.
stack_scores <- function(spec, request) {
  trained <- in_span(0, 0.7, train_stack(spec, request))
  run <- in_span(0.7, 1, collect_unconverged(answer_request(trained, request)))
  families <- c(trained$unconverged, run$families)
  if (length(families) > 0) {
    inform_linklimit(
      "Among the stack's members, {count_runs(families)} did not converge. The stack weighs
       each member by how well it predicts.",
      class = "linklimit_message_convergence", family = families
    )
  }
  run$value
}

# Up to these steps, the best pairs are sought among all.
steps_for_all_pairs <- 3e8

is_quick_to_scan <- function(net, size, depth) {
  unlinked_count(net) <= max(steps_for_all_pairs / stack_pair_steps(size), 3 * depth)
}

answer_request <- function(trained, request) {
  net <- request$net
  size <- net_size(net)
  # Three proposals for each guess leave the learner a choice.
  depth <- 3 * request$count
  if (request$areas && !ranks_all_pairs(size)) {
    warn_linklimit(
      "Beyond {format_count(most_nodes_for_areas)} nodes the stack ranks only the likely pairs, and
       ties all others last. That makes an AUC too low, and an unlikely pair's rank too good."
    )
    depth <- max(depth, 1)
  } else if (request$areas || is_quick_to_scan(net, size, depth)) {
    depth <- 0
  }
  at_once <- request$areas && length(request$pairs$from) == 0
  spec <- stacked_spec(trained, request, depth, at_once)
  linked <- are_links(net, request$pairs) & first_occurrences(net, request$pairs)
  if (any(linked)) {
    links <- lapply(request$pairs, `[`, linked)
    spec$hidden <- table_spec(links, hidden_link_scores(trained, request, links))
  }
  spec
}
