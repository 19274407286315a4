# Inside the package a graph is a "net": `n` nodes, links `from` and `to` as positions, `nodes`
# (the user's names, or NULL), any other node `attributes`, its pair `space` (see graph-space.R),
# any `weight` of the links, the `layout` of its table (see graph-layout.R) and any `absent` pairs
# (see graph-absent.R). It is plain data, so any igraph version or worker reads it.
new_net <- function(n, from, to, nodes = NULL, attributes = NULL, space = NULL, weight = NULL,
                    layout = NULL) {
  net <- list(n = as.integer(n), from = as.integer(from), to = as.integer(to), nodes = nodes)
  if (length(attributes) > 0) net$attributes <- attributes
  net$space <- space
  net$weight <- weight
  net$layout <- layout
  structure(net, class = "linklimit_net")
}

# Drops loops and repeated links, and keeps the order of the rest, so that a seed removes the same
# links however the nodes are numbered. Returns the net and phrases for what was dropped.
simplify_net <- function(net) {
  keep <- first_occurrences(net, net)
  lost <- keep_links(net, which(!keep))
  again <- keep_links(lost, lost$from != lost$to)
  repeats <- link_count(again)
  loops <- link_count(lost) - repeats
  simple <- if (loops + repeats > 0) keep_links(net, which(keep)) else net
  summed <- repeats > 0 && !is.null(net$weight)
  if (summed) {
    codes <- pair_codes(net, again)
    sums <- rowsum(again$weight, match(codes, codes), reorder = FALSE)
    near <- which((net_degrees(again) > 0)[simple$from])
    added <- match(pair_codes(net, keep_links(simple, near)), unique(codes))
    found <- near[!is.na(added)]
    simple$weight[found] <- simple$weight[found] + sums[added[!is.na(added)]]
  }
  list(net = simple, dropped = c(
    if (loops > 0) count_of(loops, "loop"),
    if (repeats > 0) paste0(count_of(repeats, "repeated link"), if (summed) " (weights summed)")
  ))
}

# The same nodes, space and absent pairs, with these `pairs` as the links.
with_links <- function(net, pairs, weight = NULL) {
  linked <- new_net(
    net$n, pairs$from, pairs$to, net$nodes, net$attributes, net$space, weight, net$layout
  )
  linked$absent <- net[["absent"]]
  linked
}

keep_links <- function(net, rows) {
  with_links(net, list(from = net$from[rows], to = net$to[rows]), net$weight[rows])
}

# With these `pairs` as further links, of unknown weight.
with_last_links <- function(net, pairs) {
  weight <- if (!is.null(net$weight)) c(net$weight, rep(NA, length(pairs$from)))
  with_links(net, Map(c, net[c("from", "to")], pairs[c("from", "to")]), weight)
}

# Only these nodes, and the links among them.
keep_nodes <- function(net, kept) {
  position <- cumsum(kept)
  net <- keep_links(net, kept[net$from] & kept[net$to])
  new_net(
    sum(kept), position[net$from], position[net$to], net$nodes[kept],
    lapply(net$attributes, `[`, kept), space_among(net, kept), net$weight, net$layout
  )
}

# For igraph's algorithms: undirected and simple, with nothing that they could take for a weight.
bare_igraph <- function(net) links_to_igraph(undirected(net))

links_to_igraph <- function(net) {
  if (link_count(net) == 0) {
    return(igraph::make_empty_graph(net$n, directed = is_ordered(net)))
  }
  ends <- rbind(net$from, net$to)
  dim(ends) <- NULL
  igraph::make_graph(ends, n = net$n, directed = is_ordered(net))
}

# The graph that users get, from which as_net() gives the same net.
net_to_igraph <- function(net) {
  graph <- links_to_igraph(net)
  # Before the names, or igraph would paste them together for every link.
  if (!is.null(net$weight)) graph <- igraph::set_edge_attr(graph, "weight", value = net$weight)
  attributes <- c(if (!is.null(net$nodes)) list(name = net$nodes), net$attributes)
  if (is_two_mode(net)) attributes$type <- net$space$is_column
  names <- names(attributes)
  attributes <- attributes[nzchar(names) & !duplicated(names, fromLast = TRUE)]
  # set_vertex_attr() of igraph 1.3 turns factors and dates into bare numbers.
  if (length(attributes) > 0) igraph::vertex_attr(graph) <- lapply(attributes, one_for_each, net$n)
  if (is_ordered(net)) graph <- igraph::set_graph_attr(graph, kind_attribute, "directed")
  with_absent_attribute(with_layout_attributes(graph, net$layout), net)
}

# A table of nodes may have a matrix or a table as one column. Each node gets its row.
one_for_each <- function(values, count) {
  if (length(dim(values)) == 2) lapply(seq_len(count), function(row) values[row, ]) else values
}

net_adjacency <- function(net) {
  both <- function(ends, others) c(ends, if (!is_ordered(net)) others)
  Matrix::sparseMatrix(
    both(net$from, net$to), both(net$to, net$from), x = 1, dims = c(net$n, net$n)
  )
}

link_count <- function(net) length(net$from)

# The links at each node. In an ordered net, those in and out both count, unlike neighbours.
net_degrees <- function(net) tabulate(net$from, net$n) + tabulate(net$to, net$n)

has_no_isolated <- function(net) all(net_degrees(net) > 0)

# The net as a file of its links would give it.
without_isolated <- function(net) keep_nodes(net, net_degrees(net) > 0)

component_sizes <- function(net) igraph::components(bare_igraph(net))$csize

have_reverse <- function(net, pairs) are_links(net, list(from = pairs$to, to = pairs$from))

mutual_links <- function(net) have_reverse(net, net)

check_has_links <- function(net, arg = "graph") {
  if (link_count(net) == 0) {
    abort_linklimit("{.arg {arg}} must have at least one link, but it has no links.")
  }
  net
}

check_has_unlinked <- function(net, arg = "graph") {
  if (unlinked_count(net) == 0) {
    abort_linklimit(
      "{.arg {arg}} has no {if (has_absent(net)) 'untested' else 'unlinked'} pairs, so no link can
       be missing."
    )
  }
  net
}
