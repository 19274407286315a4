# A net's `absent` pairs were tested and are no links, so they are no candidates. They are
# canonical, distinct and unlinked. A net without any lacks the field, since checkpoints hash the
# whole net.

absent_count <- function(net) length(net[["absent"]]$from)

has_absent <- function(net) absent_count(net) > 0

# With those of the `pairs` that can be absent, in place of any that it had.
with_absent <- function(net, pairs) {
  net[["absent"]] <- NULL
  if (length(pairs$from) > 0) {
    pairs <- pairs[c("from", "to")]
    kept <- first_occurrences(net, pairs) & !are_links(net, pairs)
    if (any(kept)) net$absent <- canonical_pairs(net, lapply(pairs, `[`, kept))
  }
  net
}

without_absent <- function(net) with_absent(net, no_pairs)

# The net whose links are the absent pairs.
absent_net <- function(net) with_links(without_absent(net), net[["absent"]] %||% no_pairs)

are_absent <- function(net, pairs) are_links(absent_net(net), pairs)

tests_at_nodes <- function(net) net_degrees(net) + net_degrees(absent_net(net))

# Most tests of a screen are negative. Fewer absences than links are rather a few negative results
# beside links from elsewhere, and say nothing of how often a test succeeds.
is_from_tests <- function(net) absent_count(net) >= max(link_count(net), 1)

# The graph attribute that holds them, under the nodes' names, so that they survive what igraph does
# to a graph.
absent_attribute <- "linklimit_absent"

with_absent_attribute <- function(graph, net) {
  if (!has_absent(net)) {
    return(graph)
  }
  pairs <- data.frame(lapply(net$absent, node_labels, x = net))
  igraph::set_graph_attr(graph, absent_attribute, structure(pairs, nodes = net$n))
}

# As positions in the `net` of the graph's nodes, with NA for a node that it has lost.
absent_in_attributes <- function(graph, net, arg) {
  pairs <- igraph::graph_attr(graph)[[absent_attribute]]
  if (is.null(pairs)) {
    return(NULL)
  }
  is_table <- is.data.frame(pairs) && identical(names(pairs), c("from", "to"))
  by_position <- is_table && is.numeric(pairs$from)
  same_nodes <- if (by_position) identical(attr(pairs, "nodes"), net$n) else !is.null(net$nodes)
  if (!is_table || !same_nodes) {
    abort_linklimit(c(
      "The absent pairs of {.arg {arg}} no longer fit its nodes.",
      i = "Delete its graph attribute {.field {absent_attribute}}, and give {.arg absent} again."
    ))
  }
  lapply(pairs, match, if (by_position) seq_len(net$n) else net$nodes)
}

# The settled `net` with the absent pairs of its `links` (see graph-links.R), and any `note`. With
# `marked`, those are the zeros of their table or matrix.
settle_absent <- function(net, links, marked, fail) {
  pairs <- if (marked) marked_absent(net, links, fail) else links$absent
  lost <- is.na(pairs$from + pairs$to)
  pairs <- lapply(pairs, `[`, !lost)
  net <- with_absent(net, pairs)
  if (marked && any(net[["weight"]] < 0, na.rm = TRUE)) {
    warn_linklimit(
      "Negative values count as links. If they are tests that found none, write 0 for them, and
       {.code NA} for untested pairs.",
      class = "linklimit_warning_reading"
    )
  }
  list(net = net, note = c(
    if (marked) describe_tests(net),
    if (any(lost)) {
      sprintf("Dropped %s at nodes that it no longer has.", count_of(sum(lost), "absent pair"))
    }
  ))
}

describe_tests <- function(net) {
  sprintf(
    "%s absent, and %s untested.", count_of(absent_count(net), "pair is", "pairs are"),
    count_of(unlinked_count(net), "is", "are")
  )
}

marked_absent <- function(net, links, fail) {
  if (!is.null(links$listed)) {
    return(keep_links(links$listed, !(links$untested %||% FALSE)))
  }
  if (is.null(links$unobserved)) {
    return(links$absent %||% fail(paste(
      "is no matrix and has no column of results, so `absent = TRUE` finds nothing. Such a column",
      "holds only 1, 0 and NA, or \"active\" and \"inactive\".",
      "Or give `absent` as a table of pairs."
    )))
  }
  if (pair_count(net) > max_links()) fail("has too many zeros to list them as `absent`.")
  zero_cells(net, links)
}

# The pairs that a matrix has a zero for. Without sides or directions, a pair has two cells.
zero_cells <- function(net, links) {
  cells <- pairs_of_nodes(net, list(from = seq_len(net$n), to = seq_len(net$n)))
  unobserved <- links$unobserved
  if (!is.null(net$space)) {
    return(lapply(cells, `[`, !are_links(with_links(net, unobserved), cells)))
  }
  halves <- lapply(c(`<`, `>`), function(is_in) {
    unknown <- lapply(unobserved, `[`, is_in(unobserved$from, unobserved$to))
    # A triangle with nothing but zeros only fills the matrix up.
    in_use <- length(unknown$from) > 0 || any(is_in(links$net$from, links$net$to))
    in_use & !are_links(with_links(net, unknown), cells)
  })
  lapply(cells, `[`, halves[[1]] | halves[[2]])
}

# For the argument `absent`, if it is a table or FALSE. A table adds to those that the net has.
with_given_absent <- function(net, absent) {
  if (is.null(absent) || isTRUE(absent)) {
    return(net)
  }
  bare <- without_absent(net)
  if (isFALSE(absent)) {
    return(bare)
  }
  if (is.matrix(absent) && has_shape_of(absent, net) && anyNA(absent) && !is_edge_table(absent)) {
    abort_linklimit(c(
      "{.arg absent} must list the absent pairs, but it looks like a matrix of all results.",
      i = "Give that matrix as the graph, with {.code absent = TRUE}."
    ))
  }
  given <- resolve_pair_set(bare, absent, "absent")[c("from", "to")]
  with_absent(net, Map(c, net[["absent"]] %||% no_pairs, given))
}

# `subject` cannot use them, and `but` says what becomes of them as candidates.
note_unused_absent <- function(net, subject, but) {
  if (has_absent(net)) {
    inform_linklimit(
      "{subject} cannot use absences. Absent pairs, of which the graph has
       {format_count(absent_count(net))}, are fitted like any unlinked pair, {but}.",
      class = "linklimit_message_absent"
    )
  }
}

# The `chance` of a missing link, from a method that is blind to absences. A pair is the likelier to
# be one for not being absent, as if the absences were a random share of the non-links.
given_not_absent <- function(chance, net, q0) {
  if (!has_absent(net)) {
    return(chance)
  }
  others <- max(unlinked_count(net) - link_count(net) * q0 / (1 - q0), 1)
  chance / (chance + (1 - chance) * others / (others + absent_count(net)))
}
