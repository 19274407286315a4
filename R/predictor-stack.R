define_predictor_stack <- function() {
  new_predictor_type(
    "stack",
    kinds = network_kinds, score = "missing", prepare = stack_scores, weighs_members = TRUE,
    stackable = function(spec) FALSE, revision = 2,
    # The members take about as long as one full sampler, on each removal and on the graph itself.
    cost = function(spec, size, areas) (stack_removals(spec, size) + 1) * chain_steps(size, 1),
    listing = new_listing(
      26, "learned", "Learns how to combine the others", configure = "predictor_stack"
    )
  )
}

#' A stack of predictors
#'
#' Learns how to combine the package's predictors for the graph at hand. It removes further links
#' from the observed graph several times, and lets every member score the candidates. A forest of
#' extremely randomised trees (ranger) and a ridge logistic regression learn to recognise the
#' removed links from those scores, and from the degrees and clustering of the two nodes. Their mean
#' is corrected for the links that were missing all along, which they saw as non-links. The score is
#' then the probability that a pair is a missing link. In a two-mode graph the regression counts
#' twice, and the mean of the members that give probabilities has a vote too.
#'
#' The candidates are the union of the members' best pairs, and the pairs of isolated nodes with the
#' largest hubs, so memory follows the links. In a one-mode graph all other pairs rank last, which
#' makes the AUC a poor measure of the stack. In a two-mode or directed graph, learners of their own
#' score the other pairs when they are asked for; for the AUC, that is done up to 300,000 pairs.
#'
#' The standard members are the paper's seven, `jaccard`, `l3`, the four further Cannistraci-Hebb
#' indices, `rwr`, truncated SPM, the resemblance of each node to the other's neighbours, and short
#' runs of `dcsbm` and (on clustered graphs) `s1`. Those too costly for the graph are left out. A
#' two-mode graph gets those that can work there, and `lowrank`. A directed one gets the directed
#' indices, `lowrank`, SPM, and some undirected indices on its links and on its roles.
#'
#' @param members A character vector or list of methods other than models, or `NULL` for the
#'   standard ones.
#' @param removals An integer, the number of further removals to train on, or `NULL` for 2 to 8 by
#'   the graph's size.
#' @param trees An integer, the number of trees.
#' @inherit predictor_lp return
#' @family predictors
#' @export
#' @examples
#' predict_links(karate, predictor_stack(members = c("ra", "ch", "l3", "cma")), n = 3)
predictor_stack <- function(members = NULL, removals = NULL, trees = 150) {
  if (!is.null(members)) members <- as_predictors(members)
  for (member in members) {
    if (!type_of(member$spec)$stackable(member$spec)) {
      abort_linklimit(
        "{.arg members} must rank from the observed graph alone, which {.val {member$name}}
         does not."
      )
    }
  }
  if (!is.null(removals)) removals <- check_count(removals)
  new_predictor("stack", list(
    type = "stack", members = members, removals = removals, trees = check_count(trees)
  ))
}

# The training graphs hold about this many nodes and links in all. The learners gain little from
# more rows, and each removal runs every member again.
training_size <- 2.2e4
training_removals <- c(2, 8)
# Ideally as many links are removed as are missing. But there must be enough to learn from, and the
# rest must still resemble the graph.
training_shares <- c(0.1, 0.25)
# Each member proposes this many candidates for each missing link, and at least the second number.
candidates_for_each_link <- 3
fewest_candidates <- 200

stack_removals <- function(spec, size) {
  spec$removals %||% clamp(floor(training_size / (size$links + size$n)), training_removals)
}

# The stack learns how far to trust each member, so chains that disagree are only worth a message.
stack_scores <- function(spec, request) {
  run <- collect_unconverged(train_stack(spec, request))
  if (length(run$families) > 0) {
    inform_linklimit(
      "Among the stack's members, {count_runs(run$families)} did not converge. The stack weighs
       each member by how well it predicts.",
      class = "linklimit_message_convergence", family = run$families
    )
  }
  run$value
}

train_stack <- function(spec, request) {
  net <- request$net
  q0 <- request$q0
  threads <- request$threads
  size <- net_size(net)
  members <- function(final) {
    lapply(spec$members %||% standard_members(net, size, final), bind_predictor, net, size)
  }
  share <- clamp(q0 / (1 - q0), training_shares)
  depth <- max(candidates_for_each_link * missing_count(net, q0), fewest_candidates)

  others <- other_pairs_plan(request)
  trainers <- members(final = FALSE)
  removals <- seq_len(stack_removals(spec, size))
  training <- lapply(cli::cli_progress_along(removals, "Training the stack"), function(i) {
    split <- split_net(net, removal_count(net, share), draw_key())
    lacking <- q0 + (1 - q0) * link_count(split$missing) / link_count(net)
    asked <- other_training_pairs(others, net, split$missing, i)
    rows <- stack_rows(trainers, new_request(split$observed, lacking, threads, depth, asked), share)
    rows$removed <- are_links(split$missing, rows$pairs)
    rows
  })
  final <- new_request(net, q0, threads, max(depth, request$count), others$pairs %||% request$pairs)
  scorers <- members(final = TRUE)
  target <- stack_rows(scorers, final, share)
  # For each link missing all along, this many were removed.
  ratio <- removal_count(net, share) / link_count(net) * (1 - q0) / q0
  learn <- function(training, target, ...) {
    stack_probabilities(training, target, ratio, spec$trees, threads, ...)
  }
  modelled <- modelled_probabilities(scorers, target, net)
  if (is.null(others)) {
    return(table_spec(target$pairs, learn(training, target, modelled = modelled)))
  }
  probability <- numeric(length(target$asked))
  probability[!target$asked] <- learn(
    lapply(training, candidate_rows), candidate_rows(target),
    modelled = modelled[!target$asked]
  )
  if (any(target$asked)) {
    rate <- others$sampled / unlinked_count(net)
    probability[target$asked] <- learn(lapply(training, other_rows), other_rows(target), rate)
  }
  table_spec(target$pairs, probability)
}
