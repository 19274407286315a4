# Inside the package a graph is a "net": `n` nodes, links `from` and `to` as positions, `nodes`
# (the user's names, or NULL) any other node `attributes`, and its pair `space` (see
# graph-space.R). It is plain data, so any igraph version or worker reads it.
new_net <- function(n, from, to, nodes = NULL, attributes = NULL, space = NULL) {
  net <- list(n = as.integer(n), from = as.integer(from), to = as.integer(to), nodes = nodes)
  if (length(attributes) > 0) net$attributes <- attributes
  net$space <- space
  structure(net, class = "linklimit_net")
}

# Drops loops and repeated links, and keeps the order of the rest, so that a seed removes the same
# links however the nodes are numbered. Returns the net and phrases for what was dropped.
simplify_net <- function(net, directed = FALSE, weighted = FALSE) {
  keep <- first_occurrences(net, net)
  loops <- sum(net$from == net$to)
  repeats <- length(keep) - sum(keep) - loops
  dropped <- c(
    if (directed) paste("the direction of", count_of(length(keep) - loops, "link")),
    if (weighted) paste("the weights of", count_of(length(keep) - loops, "link")),
    if (loops > 0) count_of(loops, "loop"),
    if (repeats > 0) count_of(repeats, "repeated link")
  )
  list(net = if (loops + repeats > 0) keep_links(net, keep) else net, dropped = dropped)
}

# The same nodes and space, with these `pairs` as the links.
with_links <- function(net, pairs) {
  new_net(net$n, pairs$from, pairs$to, net$nodes, net$attributes, net$space)
}

keep_links <- function(net, rows) with_links(net, list(from = net$from[rows], to = net$to[rows]))

net_to_igraph <- function(net) {
  directed <- is_ordered(net)
  graph <- igraph::make_empty_graph(net$n, directed = directed)
  if (link_count(net) > 0) {
    graph <- igraph::make_graph(as.double(rbind(net$from, net$to)), n = net$n, directed = directed)
  }
  attributes <- c(if (!is.null(net$nodes)) list(name = net$nodes), net$attributes)
  for (name in names(attributes)) {
    graph <- igraph::set_vertex_attr(graph, name, value = attributes[[name]])
  }
  graph
}

net_adjacency <- function(net) {
  both <- function(ends, others) c(ends, if (!is_ordered(net)) others)
  Matrix::sparseMatrix(
    both(net$from, net$to), both(net$to, net$from), x = 1, dims = c(net$n, net$n)
  )
}

link_count <- function(net) length(net$from)

# The links at each node. In an ordered net, those in and out both count, unlike neighbours.
net_degrees <- function(net) tabulate(c(net$from, net$to), net$n)

has_no_isolated <- function(net) all(net_degrees(net) > 0)

# A one-mode net as a file of its links would give it, without names or attributes.
without_isolated <- function(net) {
  linked <- net_degrees(net) > 0
  position <- cumsum(linked)
  new_net(sum(linked), position[net$from], position[net$to])
}

component_sizes <- function(net) igraph::components(net_to_igraph(net))$csize

# Over the nodes with at least two links, and zero if there are none.
mean_clustering <- function(net) {
  local <- igraph::transitivity(net_to_igraph(net), type = "local")[net_degrees(net) > 1]
  if (length(local) > 0) mean(local) else 0
}

check_has_links <- function(net, arg = "graph") {
  if (link_count(net) == 0) {
    abort_linklimit("{.arg {arg}} must have at least one link, but it has no links.")
  }
  net
}

check_has_unlinked <- function(net, arg = "graph") {
  if (unlinked_count(net) == 0) {
    abort_linklimit("{.arg {arg}} has no unlinked pairs, so no link can be missing.")
  }
  net
}
