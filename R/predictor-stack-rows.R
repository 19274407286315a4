# The rows that the stack learns from and predicts for.

# Keeps infinite scores from breaking the learners' sums.
largest_score <- 1e100
# Added to a rank, in units of the number of guesses, so that the very first ranks count alike.
rank_offset <- 0.2
# An isolated node's missing link most probably leads to one of the largest few hubs.
hubs_for_isolated <- 3

# The candidates of one graph, with the members' scores and ranks and the nodes' features. The
# request's pairs do not count towards the ranks. They come last, and are marked as `asked` unless
# they are candidates anyway. `share` of the links are guessed.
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
  asked <- seq_len(nrow(scores)) <= length(request$pairs$from)
  keep <- order(asked)
  keep <- keep[first_occurrences(net, lapply(found$pairs, `[`, keep))]
  list(
    asked = asked[keep], pairs = lapply(found$pairs, `[`, keep),
    scores = scores[keep, , drop = FALSE],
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
  isolated <- utils::head(shuffled[degree[shuffled] == 0], depth)
  hubs_by <- function(count) {
    shuffled[order(-count[shuffled])][seq_len(min(hubs_for_isolated, sum(count > 0)))]
  }
  if (is.null(net$space)) {
    return(expand.grid(from = isolated, to = hubs_by(degree)))
  }
  pairs <- rbind(
    expand.grid(from = isolated, to = hubs_by(tabulate(net$to, net$n))),
    expand.grid(from = hubs_by(tabulate(net$from, net$n)), to = isolated)
  )
  pairs[in_space(net, pairs), ]
}

node_features <- function(net, pairs, common) {
  switch(network_kind(net),
    one_mode = symmetric_features(net, pairs, common),
    two_mode = sided_features(net, canonical_pairs(net, pairs)),
    ordered = cbind(
      symmetric_features(as_one_mode(net), pairs, common), directed_features(net, pairs)
    )
  )
}

# The logarithm of the mean degree of each node's neighbours.
degree_around <- function(net, degree) {
  log1p(as.vector(net_adjacency(net) %*% degree) / pmax(degree, 1))
}

# For the row, and then for the column. An isolated node's partner is most probably one that has
# many nodes of one link.
sided_features <- function(net, pairs) {
  degree <- net_degrees(net)
  around <- degree_around(net, degree)
  leaves <- log1p(as.vector(net_adjacency(net) %*% (degree == 1)))
  of_end <- function(own, other) {
    isolated <- degree[own] == 0
    cbind(
      log1p(degree[own]), around[own], leaves[own], isolated, isolated * log1p(degree[other]),
      isolated * leaves[other]
    )
  }
  cbind(of_end(pairs$from, pairs$to), of_end(pairs$to, pairs$from))
}

directed_features <- function(net, pairs) {
  degrees <- log1p(cbind(tabulate(net$from, net$n), tabulate(net$to, net$n)))
  mutual <- tabulate(net$from[mutual_links(net)], net$n)
  # The shares of a node's links out that are answered, and of its links in that it answers.
  answered <- (mutual + mean(mutual) / max(mean(expm1(degrees)), 1e-9)) / exp(degrees)
  reverse <- are_links(net, list(from = pairs$to, to = pairs$from))
  cbind(
    degrees[pairs$from, , drop = FALSE], degrees[pairs$to, , drop = FALSE],
    reverse * answered[pairs$from, 2], reverse * answered[pairs$to, 1]
  )
}

# The same for both orders of a pair.
symmetric_features <- function(net, pairs, common) {
  degree <- net_degrees(net)
  clustering <- igraph::transitivity(bare_igraph(net), "local", isolates = "zero")
  around <- degree_around(net, degree)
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
