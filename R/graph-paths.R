# What lies between two nodes, whatever the links' directions. A link between the two is left out.

# For each node, its neighbours.
neighbour_lists <- function(net) {
  net <- undirected(net)
  unname(split(c(net$to, net$from), factor(c(net$from, net$to), seq_len(net$n))))
}

# A list of `from`, `to`, their `shared` neighbours, and the `bridges`: the links a-b on a path
# from-a-b-to. In both, those of least degree come first.
surroundings <- function(from, to, neighbours) {
  near_from <- setdiff(neighbours[[from]], to)
  near_to <- setdiff(neighbours[[to]], from)
  degree <- function(nodes) as.double(lengths(neighbours[nodes]))
  shared <- intersect(near_from, near_to)
  a <- rep(near_from, degree(near_from))
  b <- as.integer(unlist(neighbours[near_from]))
  bridges <- cbind(a, b)[b %in% near_to, , drop = FALSE]
  list(
    from = from, to = to, shared = shared[order(degree(shared), shared)],
    bridges = bridges[order(degree(bridges[, 1]) * degree(bridges[, 2])), , drop = FALSE]
  )
}

most_paths <- 10

# Paths of two links and then of three or, without any, one shortest path or none.
short_paths <- function(around, neighbours) {
  bridges <- utils::head(around$bridges, most_paths)
  inner <- c(as.list(around$shared), lapply(seq_len(nrow(bridges)), \(i) unname(bridges[i, ])))
  if (length(inner) == 0) {
    return(shortest_detour(around$from, around$to, neighbours))
  }
  lapply(utils::head(inner, most_paths), function(nodes) c(around$from, nodes, around$to))
}

# A list of one path, or an empty one. The search runs back from `to`.
shortest_detour <- function(from, to, neighbours) {
  following <- replace(integer(length(neighbours)), to, to)
  frontier <- setdiff(neighbours[[to]], from)
  following[frontier] <- to
  while (length(frontier) > 0 && following[[from]] == 0) {
    reached <- unlist(neighbours[frontier])
    fresh <- following[reached] == 0 & !duplicated(reached)
    following[reached[fresh]] <- rep(frontier, lengths(neighbours[frontier]))[fresh]
    frontier <- reached[fresh]
  }
  if (following[[from]] == 0) {
    return(list())
  }
  path <- from
  while (path[[length(path)]] != to) path[[length(path) + 1]] <- following[[path[[length(path)]]]]
  list(path)
}
