# Finds the two sides of a net that does not have its space yet, as a logical vector that is TRUE
# for the columns.

# If the links of a table were turned at random, this many more links than components would all
# point from one side with a chance of 1 in 64.
links_to_tell_sides <- 6
# In a sparse one-mode graph about half of the independent cycles are odd, so this many are all even
# with a chance of 1 in 1,000.
cycles_for_hint <- 10

# NULL if the net has a cycle of odd length. Else the only sides that it can have, if it is
# `connected`, with its numbers of `components` that have a link and of independent `cycles`.
find_sides <- function(net) {
  found <- with_native_errors(cpp_find_sides(net))
  if (length(found) == 0) {
    return(NULL)
  }
  links <- sum(first_occurrences(new_net(net$n, NULL, NULL), net))
  linked <- sum(net_degrees(net) > 0)
  c(found, list(
    links = links, cycles = links - linked + found$components,
    connected = found$components == 1 && linked == net$n
  ))
}

has_only_even_cycles <- function(found) isTRUE(found$cycles >= cycles_for_hint)

# Loops do not count, since they are dropped.
are_sides <- function(is_column, net) {
  !anyNA(is_column) && any(is_column) && !all(is_column) &&
    all(is_column[net$from] != is_column[net$to] | net$from == net$to)
}

# igraph calls it `type`, and networkx `bipartite`.
side_attributes <- c("type", "bipartite")

declared_sides <- function(net) {
  for (values in net$attributes[intersect(side_attributes, names(net$attributes))]) {
    if ((is.logical(values) || is.numeric(values)) && all(values %in% 0:1)) {
      if (are_sides(as.vector(values == 1), net)) return(as.vector(values == 1))
    }
  }
}

without_sides <- function(net) {
  kept <- !names(net$attributes) %in% side_attributes
  new_net(net$n, net$from, net$to, net$nodes, net$attributes[kept], weight = net$weight)
}

# If every node is in exactly one of the two columns.
sides_by_columns <- function(net) {
  is_column <- tabulate(net$to, net$n) > 0
  if (net$n > 0 && all(is_column != (tabulate(net$from, net$n) > 0))) is_column
}

# Whether a name in both columns of a two-mode table stands for two nodes. It does not if the links
# are two-mode as they stand, and only some are written the other way round.
names_two_nodes <- function(net) {
  is.null(sides_by_columns(net)) && !has_only_even_cycles(find_sides(net))
}

# For a net that says nothing of sides: `is_column` if they are evident, and a `note`.
evident_sides <- function(net, by_columns, listed = net) {
  if (is.logical(net$attributes$type) && are_sides(net$attributes$type, keep_links(net, FALSE))) {
    within <- sum(net$attributes$type[net$from] == net$attributes$type[net$to])
    return(list(note = sprintf(
      "Took the graph for one-mode, since %s nodes of the same `type`.",
      count_of(within, "link joins", "links join")
    )))
  }
  found <- find_sides(net)
  is_column <- if (by_columns && isTRUE(found$links - found$components >= links_to_tell_sides)) {
    sides_by_columns(listed)
  }
  if (min(sum(is_column), sum(!as.logical(is_column))) >= 2) {
    return(list(is_column = is_column, note = paste(
      "The two columns share no name, so the network was taken for two-mode;",
      "`two_mode = FALSE` reverses this."
    )))
  }
  if (has_only_even_cycles(found)) list(note = sides_hint(found))
}

sides_hint <- function(found) {
  sprintf(
    "The graph has %s and none of odd length, so it may be two-mode. If it is, %s.",
    count_of(found$cycles, "independent cycle"),
    if (found$connected) {
      "say `two_mode = TRUE` in as_simple_graph() or read_network()"
    } else {
      "give it the logical node attribute `type`"
    }
  )
}

# For a net that is said to be two-mode.
demanded_sides <- function(links, fail) {
  net <- links$net
  by_columns <- sides_by_columns(links$listed %||% net)
  by_attribute <- function(values) {
    levels <- if (is.atomic(values)) sort(unique(values), method = "radix")
    if (length(levels) == 2 && are_sides(values == levels[[2]], net)) values == levels[[2]]
  }
  is_column <- (if (!any(links$both_ways) && is.null(links$mirror)) by_columns) %||%
    Find(Negate(is.null), lapply(net$attributes, by_attribute))
  if (!is.null(is_column)) {
    return(as.vector(is_column))
  }
  found <- find_sides(keep_links(net, net$from != net$to))
  if (is.null(found)) fail("has a cycle of odd length, so it cannot be two-mode.")
  if (!found$connected) {
    fail(paste(
      "is not connected, so its links do not tell its sides. Give it the logical node attribute",
      "`type`."
    ))
  }
  # Most rows of a table have the row's side first.
  turned <- isTRUE(links$by_columns) && mean(found$is_column[net$from]) > 0.5
  found$is_column != turned
}
