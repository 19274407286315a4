# A node's peers are the nodes that a similarity calls most like it. Only their order and their lead
# over the mean are used, so the unit and the origin of the values do not matter.

# More than the core uses, since a training graph lacks some.
nearest_kept <- 48

# Of the parts of bind_similarities(), those whose peers share their partners, as lists of each
# node's nearest.
telling_similarities <- function(parts, net, key, threads) {
  chosen <- lapply(Filter(\(part) part$is_of_peers, parts), function(part) {
    readings <- lapply(part$signs, nearest_nodes, part = part, net = net, key = key)
    evidence <- run_native(\(runtime) cpp_similarity_evidence(net, readings, key, runtime), threads)
    if (any(evidence > 0)) c(readings[[which.max(evidence)]], part["name"])
  })
  Filter(Negate(is.null), chosen)
}

nearest_nodes <- function(sign, part, net, key) {
  value <- sign * part$value
  # A cell without a value has no similarity, or the largest distance.
  rest <- if (sign > 0) min(value, 0) else min(value)
  usual <- rest + sum(value - rest) / part$cells
  close <- which(value > usual & value > rest)
  closeness <- rep(pmin((value[close] - usual) / (max(value) - usual), 1), 2)
  from <- c(part$from[close], part$to[close])
  to <- c(part$to[close], part$from[close])
  # Node order may follow the links, so it must not break ties.
  rows <- order(from, -closeness, with_key(key, stats::runif(length(from))))
  rows <- rows[tests_at_nodes(net)[to[rows]] > 0]
  rows <- rows[sequence(tabulate(from[rows], net$n)) <= nearest_kept]
  list(from = from[rows], to = to[rows], closeness = closeness[rows])
}

# A part as a column of bind_covariates().
direct_similarity <- function(part, net) {
  pairs <- part[c("from", "to", "value")]
  if (is_ordered(net)) pairs <- Map(c, pairs, pairs[c("to", "from", "value")])
  new_covariate(net, pairs, pairs$value, part$name, "similarity")
}

peers_for_proposals <- 4

# The partners of each node's nearest peers, likeliest first. No path need lead to them.
partners_of_similar <- function(nearest, net) {
  rank <- sequence(tabulate(nearest$from, net$n))
  near <- rank <= peers_for_proposals
  weights <- Matrix::sparseMatrix(
    nearest$from[near], nearest$to[near], x = nearest$closeness[near] / rank[near],
    dims = c(net$n, net$n)
  )
  adjacency <- net_adjacency(net)
  votes <- Matrix::summary(weights %*% adjacency + Matrix::tcrossprod(adjacency, weights))
  if (!is_ordered(net)) votes <- votes[votes$i < votes$j, ]
  best <- order(-votes$x, stats::runif(nrow(votes)))
  list(from = votes$i[best], to = votes$j[best])
}
