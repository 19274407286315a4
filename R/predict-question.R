# What predict_links() is asked for: the best `count` pairs of the whole graph, or of each of some
# `nodes`, among all unlinked pairs or among some `candidates`. Those then have a `group`: the
# position of their node, or 1.

partners_by_default <- 10

new_question <- function(net, n, q0, nodes = NULL, candidates = NULL) {
  if (!is.null(nodes)) nodes <- resolve_asked_nodes(net, nodes)
  count <- if (!is.null(n)) {
    min(check_count(n), unlinked_count(net))
  } else if (is.null(nodes)) {
    missing_count(net, q0)
  } else {
    partners_by_default
  }
  listed <- if (is.null(nodes)) count else length(nodes) * min(count, net$n)
  if (is.null(candidates) && listed > max_links()) {
    abort_expected("n", paste("at most", format_count(max_links()), "in all"), format_count(listed))
  }
  if (!is.null(candidates)) candidates <- grouped_candidates(net, candidates, nodes)
  list(count = count, nodes = nodes, candidates = candidates)
}

grouped_candidates <- function(net, table, nodes) {
  pairs <- resolve_pair_set(net, table, "candidates")[c("from", "to")]
  if (is.null(nodes)) {
    return(c(pairs, list(group = rep(1L, length(pairs$from)))))
  }
  if (!is_ordered(net)) pairs <- list(from = c(pairs$from, pairs$to), to = c(pairs$to, pairs$from))
  pairs$group <- match(pairs$from, nodes)
  if (all(is.na(pairs$group))) {
    abort_linklimit("No pair in {.arg candidates} starts at one of the {.arg nodes}.")
  }
  lapply(pairs, `[`, !is.na(pairs$group))
}

# A list of `pairs` and `scores`, best first within each node or group.
best_pairs <- function(predictor, question, request) {
  net <- request$net
  q0 <- request$q0
  count <- question$count
  if (!is.null(question$candidates)) {
    native <- function(spec, ...) cpp_top_among(net, spec, q0, question$candidates, count, ...)
  } else if (!is.null(question$nodes)) {
    native <- function(spec, ...) cpp_top_partners(net, spec, q0, question$nodes, count, ...)
  } else {
    request$count <- count
    native <- function(spec, ...) cpp_top_pairs(net, spec, q0, count, ...)
  }
  run_predictor(predictor, request, native)
}
