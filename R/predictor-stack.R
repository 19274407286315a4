#' A stack of predictors
#'
#' Learns how to combine the package's predictors for the graph at hand. It removes further links
#' from the observed graph several times, and lets every member score the candidates. A forest of
#' extremely randomised trees (ranger) and a ridge logistic regression learn to recognise the
#' removed links from those scores, and from the degrees and clustering of the two nodes. Their mean
#' is corrected for the links that were missing all along, which they saw as non-links. The score is
#' then the probability that a pair is a missing link.
#'
#' The candidates are the union of the members' best pairs, and the pairs of isolated nodes with the
#' largest hubs, so memory follows the links. All other pairs rank last, which makes the AUC a poor
#' measure of the stack. Members that rank by paths of length 3, by degree or by blocks supply the
#' candidates on bipartite graphs.
#'
#' The standard members are the paper's seven, `jaccard`, `l3`, the four further Cannistraci-Hebb
#' indices, `rwr`, truncated SPM, the resemblance of each node to the other's neighbours, and short
#' runs of `dcsbm` and (on clustered graphs) `s1`. Those too costly for the graph are left out.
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
    if (member$spec$type %in% c("model", "stack", "auto") || length(member$spec$sets) > 0) {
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

stack_removals <- function(spec, size) {
  spec$removals %||% min(max(floor(2.2e4 / (size$links + size$n)), 2), 8)
}

resemblance <- function(power) {
  new_predictor("resemblance", list(type = "resemblance", power = power))
}

# The `final` members score the observed graph itself, once, and so can afford more perturbations.
standard_members <- function(net, size, final) {
  affordable <- function(member) {
    fits_in_memory(member$spec, size) && predictor_steps(member$spec, size) <= 1e10
  }
  spm <- predictor_spm(perturbations = if (net$n <= 400) 5 else 2)
  if (final && affordable(predictor_spm())) spm <- predictor_spm()
  members <- as_predictors(c(
    list(
      "cn", "aa", "ra", "ch", "cma", "fbm", "jaccard", "l3", "ch2_l2", "ch3_l2", "ch2_l3", "ch3_l3",
      "rwr"
    ),
    list(
      spm = spm, truncated = predictor_spm(perturbations = 2, rank = 16), alike = resemblance(1),
      twins = resemblance(3), dcsbm = predictor_dcsbm(draws = 16, effort = 0.2)
    ),
    if (mean_clustering(net) > 0.15) list(s1 = predictor_s1(draws = 50, effort = 0.2))
  ))
  Filter(affordable, members)
}

# The stack learns how far to trust each member, so chains that disagree are only worth a message.
stack_scores <- function(spec, net, q0, count, pairs, threads) {
  run <- collect_unconverged(train_stack(spec, net, q0, count, pairs, threads))
  if (length(run$families) > 0) {
    inform_linklimit(
      "Among the stack's members, {count_runs(run$families)} did not converge. The stack weighs
       each member by how well it predicts.",
      class = "linklimit_message_convergence", family = run$families
    )
  }
  run$value
}

train_stack <- function(spec, net, q0, count, pairs, threads) {
  size <- net_size(net)
  members <- function(final) {
    lapply(spec$members %||% standard_members(net, size, final), bind_predictor, net, size)
  }
  # Ideally as many links are removed as are missing, but the rest must still resemble the graph.
  share <- min(max(q0 / (1 - q0), 0.1), 0.25)
  depth <- max(3 * missing_count(net, q0), 200)

  trainers <- members(final = FALSE)
  removals <- seq_len(stack_removals(spec, size))
  training <- lapply(cli::cli_progress_along(removals, "Training the stack"), function(i) {
    split <- split_net(net, removal_count(net, share), draw_key())
    lacking <- q0 + (1 - q0) * link_count(split$missing) / link_count(net)
    rows <- stack_rows(trainers, split$observed, lacking, depth, no_pairs, share, threads)
    rows$removed <- cpp_linked(split$missing, rows$pairs)
    rows
  })
  target <- stack_rows(members(final = TRUE), net, q0, max(depth, count), pairs, share, threads)
  # For each link missing all along, this many were removed.
  ratio <- removal_count(net, share) / link_count(net) * (1 - q0) / q0
  table_spec(target$pairs, stack_probabilities(training, target, ratio, spec$trees, threads))
}

# The candidates of one graph, with the members' scores and ranks and the nodes' features. The
# `pairs` that were asked for do not count towards the ranks.
stack_rows <- function(members, net, q0, depth, pairs, share, threads) {
  specs <- lapply(members, function(member) {
    tryCatch(prepare_spec(member$spec, net, q0, depth, pairs, threads), error = function(error) {
      abort_linklimit("The stack's member {.val {member$name}} failed.", parent = error)
    })
  })
  hubs <- isolated_with_hubs(net, depth)
  given <- list(from = c(pairs$from, hubs$from), to = c(pairs$to, hubs$to))
  key <- draw_key()
  specs <- c(specs, list(list(type = "cn")))
  found <- run_native(function(runtime) {
    cpp_member_scores(net, specs, q0, min(depth, unlinked_count(net)), given, key, runtime)
  }, threads)
  scores <- do.call(cbind, found$scores)
  common <- scores[, ncol(scores)]
  scores <- pmin(pmax(scores[, -ncol(scores), drop = FALSE], -1e100), 1e100)
  ranked <- seq_len(nrow(scores)) > length(given$from)
  ranks <- apply(scores, 2, function(x) {
    sorted <- sort(-x[ranked])
    (findInterval(-x, sorted) + findInterval(-x, sorted, left.open = TRUE) + 1) / 2
  }, simplify = FALSE)
  guesses <- removal_count(net, share)
  keep <- cpp_first_occurrences(found$pairs, net$n)
  list(
    pairs = lapply(found$pairs, `[`, keep), scores = scores[keep, , drop = FALSE],
    ranks = -log(do.call(cbind, ranks)[keep, , drop = FALSE] / guesses + 0.2),
    nodes = node_features(net, found$pairs, common)[keep, , drop = FALSE],
    # A member's score at the cut.
    units = apply(scores[ranked, , drop = FALSE], 2, function(x) {
      max(sort(x, decreasing = TRUE)[[min(guesses, length(x))]], mean(abs(x)), 1e-12)
    })
  )
}

# No path leads to an isolated node, so few members would propose it.
isolated_with_hubs <- function(net, depth) {
  degree <- net_degrees(net)
  shuffled <- sample.int(net$n)
  hubs <- shuffled[order(-degree[shuffled])][seq_len(min(3, sum(degree > 0)))]
  expand.grid(from = utils::head(shuffled[degree[shuffled] == 0], depth), to = hubs)
}

# The same for both orders of a pair.
node_features <- function(net, pairs, common) {
  degree <- net_degrees(net)
  clustering <- igraph::transitivity(net_to_igraph(net), "local", isolates = "zero")
  around <- log1p(as.vector(net_adjacency(net) %*% degree) / pmax(degree, 1))
  swap <- degree[pairs$from] > degree[pairs$to] |
    (degree[pairs$from] == degree[pairs$to] & around[pairs$from] > around[pairs$to])
  low <- ifelse(swap, pairs$to, pairs$from)
  high <- ifelse(swap, pairs$from, pairs$to)
  isolated <- degree[low] == 0
  cbind(
    log1p(degree[low]), log1p(degree[high]), isolated, isolated * log1p(degree[high]),
    common / pmax(degree[low], 1), log1p(degree[low] - common), around[low], around[high],
    pmin(clustering[low], clustering[high]), pmax(clustering[low], clustering[high])
  )
}
