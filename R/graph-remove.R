#' Remove a share of a graph's links at random
#'
#' Removes exactly `round(q * E)` of the `E` links, and at least one, uniformly. Every node stays,
#' and the graph is not kept connected.
#'
#' @param graph A network, in any form that [as_simple_graph()] takes.
#' @param q A number in (0, 1], the share of links to remove.
#' @param directed `TRUE` to keep the direction of the links, or `FALSE` to drop it. `NULL` keeps it
#'   only for a graph that this package made with `directed = TRUE`.
#' @return A list of `observed`, an igraph graph, and `missing`, a tibble with the columns `from`
#'   and `to`, and `weight` if the graph has weights.
#' @export
#' @examples
#' remove_links(karate, 0.1)$missing
remove_links <- function(graph, q, directed = NULL) {
  net <- check_has_links(as_net(graph, directed = directed))
  split_for_user(split_net(net, removal_count(net, check_q(q, single = TRUE)), draw_key()))
}

split_for_user <- function(split) {
  missing <- pair_table(split$missing, split$missing, weight = split$missing$weight)
  list(observed = net_to_igraph(split$observed), missing = missing)
}

removal_count <- function(net, q) pmax(1L, as.integer(round(q * link_count(net))))

# The removal that the C++ experiments make for the same key.
split_net <- function(net, count, key, held_out = FALSE) {
  rows <- sort(cpp_removed_rows(link_count(net), count, key, held_out))
  list(observed = keep_links(net, -rows), missing = keep_links(net, rows))
}

# How many links a graph lacks, if it lacks a share q0 of them.
missing_count <- function(net, q0) {
  min(max(1, round(q0 * link_count(net) / (1 - q0))), unlinked_count(net))
}
