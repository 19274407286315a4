#' Remove a share of a graph's links at random
#'
#' Removes `round(q * E)` of the `E` links, and at least one, uniformly. Every node stays.
#'
#' With `keep`, the links are taken in a random order, and one that must stay is passed over. If
#' that leaves fewer than were asked for, a warning says so. Such removals spare the links that are
#' hardest to predict, while the limits of [predictability()] assume plain ones.
#'
#' @param graph A network, in any form that [as_simple_graph()] takes.
#' @param q A number in (0, 1], the share of links to remove.
#' @param directed `TRUE` to keep the direction of the links, or `FALSE` to drop it. `NULL` keeps it
#'   only for a graph that this package made with `directed = TRUE`.
#' @param keep A string: `"any"` for plain removals, `"degree"` to leave every node that has links
#'   at least one, or `"connected"` to split no component. Both ignore direction.
#' @param unit A string, what `q` is a share of. `"node"` hides all links of that share of the nodes
#'   that have any, as if those nodes were new. `"from"` and `"to"` do so for the rows or the
#'   columns of a two-mode graph, and for the links out or in of a directed one. A hidden node's
#'   absent pairs are hidden too.
#' @return A list of `observed`, an igraph graph, and `missing`, a tibble with the columns `from`
#'   and `to`, and `weight` if the graph has weights. With a `unit` other than `"link"` it also has
#'   the hidden `nodes`.
#' @export
#' @examples
#' remove_links(karate, 0.1)$missing
#' igraph::is_connected(remove_links(karate, 0.5, keep = "connected")$observed)
#' remove_links(karate, 0.1, unit = "node")$nodes
remove_links <- function(graph, q, directed = NULL, keep = "any", unit = "link") {
  net <- check_has_links(as_tested_net(graph, directed = directed))
  q <- check_q(q, single = TRUE)
  keep <- check_keep(keep)
  if (check_unit(unit, net, keep) != "link") {
    hiding <- removed_nodes(net, q, unit, draw_key())
    nodes <- node_labels(net, union(hiding$nodes$from, hiding$nodes$to))
    return(c(split_for_user(hide(net, hiding)), list(nodes = nodes)))
  }
  rows <- removed_rows(net, removal_count(net, q), draw_key(), keep)
  report_kept_links(keep, q, length(rows) < removal_count(net, q), length(rows) / link_count(net))
  split_for_user(hide(net, hidden_links(rows)))
}

check_unit <- function(unit, net, keep) {
  check_choice(unit, c("link", "node", "from", "to"))
  if (unit != "link" && keep != "any") {
    abort_linklimit("{.arg keep} spares links, and does not go with {.code unit = \"{unit}\"}.")
  }
  if (unit %in% c("from", "to") && is.null(net$space)) {
    abort_linklimit(c(
      "{.code unit = \"{unit}\"} needs a two-mode or a directed graph.",
      i = "Use {.code unit = \"node\"}."
    ))
  }
  unit
}

# The hiding of a share `q` of the nodes that have links, at the ends that the `unit` names.
removed_nodes <- function(net, q, unit, key) {
  ends <- if (unit == "node") c("from", "to") else unit
  linked <- sort(unique(unlist(net[ends], use.names = FALSE)))
  count <- max(1, round(q * length(linked)))
  nodes <- sort(linked[with_key(key, sample.int(length(linked), count))])
  hidden_nodes(nodes["from" %in% ends], nodes["to" %in% ends])
}

check_keep <- function(keep) check_choice(keep, c("any", "degree", "connected"))

# Of removals that were to take the shares `q`, some fell `short`, and took the shares `removed`.
report_kept_links <- function(keep, q, short, removed) {
  if (keep == "any") {
    return(invisible())
  }
  caveat <- "The limits of {.fn predictability} assume plain removals, and do not bind these."
  if (!any(short)) {
    return(inform_linklimit(paste("Removing links with {.code keep = \"{keep}\"}.", caveat)))
  }
  removed <- removed[short & q == min(q[short])]
  warn_linklimit(c(
    "{.code keep = \"{keep}\"} allows fewer links to be removed than asked: as few as
     {percent(min(removed))} of them at q = {min(q[short])}.",
    i = caveat
  ), class = "linklimit_warning_removal")
}

split_for_user <- function(split) {
  missing <- pair_table(split$missing, split$missing, weight = split$missing$weight)
  list(observed = net_to_igraph(split$observed), missing = missing)
}

removal_count <- function(net, q) pmax(1L, as.integer(round(q * link_count(net))))

# With plain removals, those that the C++ experiments make for the same key.
removed_rows <- function(net, count, key, keep = "any", held_out = FALSE) {
  if (keep == "any") {
    return(sort(cpp_removed_rows(link_count(net), count, key, held_out)))
  }
  rows <- cpp_sparing_rows(net, count, key, connected = keep == "connected")
  if (length(rows) == 0) {
    abort_linklimit("With {.code keep = \"{keep}\"}, no link of this graph can be removed.")
  }
  sort(rows)
}

split_net <- function(net, count, key) hide(net, hidden_links(removed_rows(net, count, key)))

# How many links a graph lacks, if it lacks a share q0 of them.
missing_count <- function(net, q0) {
  min(max(1, round(q0 * link_count(net) / (1 - q0))), unlinked_count(net))
}
