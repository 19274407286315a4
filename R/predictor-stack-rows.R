# The rows that the stack learns from and predicts for.

# Keeps infinite scores from breaking the learners' sums.
largest_score <- 1e100
# Added to a rank, in units of the number of guesses, so that the very first ranks count alike.
rank_offset <- 0.2
# An isolated node's missing link most probably leads to one of the largest few hubs.
hubs_for_isolated <- 3

# The candidates of one graph, with the members' scores and ranks and the nodes' features. The
# request's pairs do not count towards the ranks. `share` of the links are guessed.
stack_rows <- function(members, request, share) {
  net <- request$net
  specs <- lapply(members, function(member) {
    tryCatch(prepare_spec(member$spec, request), error = function(error) {
      abort_linklimit("The stack's member {.val {member$name}} failed.", parent = error)
    })
  })
  given <- Map(c, request$pairs, isolated_with_hubs(net, request$count))
  depth <- min(request$count, unlinked_count(net))
  key <- draw_key()
  # The node features need the number of common neighbours.
  specs <- c(specs, list(list(type = "cn")))
  found <- run_native(function(runtime) {
    cpp_stack_candidates(net, specs, request$q0, depth, given, key, runtime)
  }, request$threads)
  scores <- do.call(cbind, found$scores)
  common <- scores[, ncol(scores)]
  scores <- clamp(scores[, -ncol(scores), drop = FALSE], c(-1, 1) * largest_score)
  ranked <- seq_len(nrow(scores)) > length(given$from)
  ranks <- apply(scores, 2, function(x) {
    sorted <- sort(-x[ranked])
    (findInterval(-x, sorted) + findInterval(-x, sorted, left.open = TRUE) + 1) / 2
  }, simplify = FALSE)
  guesses <- removal_count(net, share)
  keep <- first_occurrences(net, found$pairs)
  list(
    pairs = lapply(found$pairs, `[`, keep), scores = scores[keep, , drop = FALSE],
    ranks = -log(do.call(cbind, ranks)[keep, , drop = FALSE] / guesses + rank_offset),
    nodes = node_features(net, found$pairs, common)[keep, , drop = FALSE],
    # A typical size for each member's scores: the one at its cut, or their mean if that is more.
    units = apply(scores[ranked, , drop = FALSE], 2, function(x) {
      max(sort(x, decreasing = TRUE)[[min(guesses, length(x))]], mean(abs(x)), 1e-12)
    })
  )
}

# No path leads to an isolated node, so few members would propose it.
isolated_with_hubs <- function(net, depth) {
  degree <- net_degrees(net)
  shuffled <- sample.int(net$n)
  hubs <- shuffled[order(-degree[shuffled])][seq_len(min(hubs_for_isolated, sum(degree > 0)))]
  pairs <- expand.grid(from = utils::head(shuffled[degree[shuffled] == 0], depth), to = hubs)
  pairs[in_space(net, pairs), ]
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
