# Links that the user says are missing from a net.

# The argument `missing`, a table or a graph, as a net of links that `net` lacks.
resolve_missing <- function(net, missing) {
  tabled <- is_edge_table(missing)
  ends <- if (tabled) pair_ends(missing, "missing") else missing_of_graph(net, missing)
  if (length(ends$from) == 0) abort_expected("missing", "a table of links", "empty")
  new_links_only(net, lapply(ends, find_nodes, x = net), "the links in `missing`")
}

missing_of_graph <- function(net, missing) {
  other <- suppressMessages(as_net(missing, "missing", directed = is_ordered(net)))
  if (is.null(other$nodes) && !is.null(net$nodes)) {
    match_nodes(net, NULL, other$n, "missing")
    other$nodes <- net$nodes
  }
  lapply(other[c("from", "to")], node_labels, x = other)
}

# Of the `pairs`, in which a node that the net lacks is NA, those that are candidates in it. One
# message counts the others, after any `notes`.
new_links_only <- function(net, pairs, subject, notes = NULL) {
  new_node <- is.na(pairs$from + pairs$to)
  links <- with_links(net, lapply(pairs, `[`, !new_node))
  possible <- in_space(net, links)
  known <- possible & are_links(net, links)
  kept <- first_occurrences(net, links) & !known
  loops <- sum(links$from == links$to)
  counts <- c(
    "with a new node" = sum(new_node), "already known" = sum(known),
    "repeated" = sum(possible & !known & !kept), "from a node to itself" = loops,
    "within one side" = sum(!possible) - loops
  )
  dropped <- join_words(paste(format_count(counts), names(counts))[counts > 0])
  if (!any(kept)) abort_linklimit("None of {subject} can be predicted: {dropped}.")
  if (length(dropped) > 0) {
    count <- format_count(sum(kept))
    notes <- c(notes, sprintf("Of %s, kept %s and dropped %s.", subject, count, dropped))
  }
  links <- keep_links(links, kept)
  report_settled(list(
    net = if (is_two_mode(net)) with_links(net, canonical_pairs(net, links)) else links,
    notes = notes
  ))
}
