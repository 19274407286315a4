#' Why might these pairs be linked?
#'
#' For each pair, gives the evidence that predictors go by: its shared neighbours, its short paths,
#' and how the common methods rank it. [autoplot()][linklimit_plots] draws the pairs' surroundings.
#'
#' Neighbours and paths ignore direction. Paths leave out any link between the pair's own two nodes.
#'
#' @inheritParams remove_links
#' @inheritParams predict_links
#' @param graph A network, in any form that [as_simple_graph()] takes, or the result of
#'   [train_predictor()], whose ranks then come before those of the `methods`.
#' @param pairs An edge table, such as the result of [predict_links()].
#' @param methods A character vector or a named list of methods, as in [predict_links()], or `NULL`
#'   for the usual indices of this kind of network that take at most a few seconds.
#' @return A tibble with a row for each pair, and the columns
#'   * `from`, `to`, `linked`, `degree_from` and `degree_to`;
#'   * for a directed graph, `reverse`: whether there is a link from `to` to `from`;
#'   * `common`, the number of shared neighbours, and `shared`, a list of their names. Those of
#'     least degree come first, as they say the most;
#'   * `paths_3`, the number of paths of three links;
#'   * `distance`, the links on a shortest path, or `Inf`;
#'   * `paths`, a list of up to ten short paths, each as its nodes from `from` to `to`: those of two
#'     and three links or, if there are none, one shortest path;
#'   * `ranked_high_by`, a list of the methods that would predict the pair, best first. Their rank
#'     for it is at most the number of links that are missing given `q0`, or 1;
#'   * `ranks`, a list of the pair's rank among all candidates under each method. Tied pairs
#'     share their mean rank, and an absent pair has none;
#'   * for a graph with tested pairs, `absent`.
#' @export
#' @examples
#' why <- explain_links(karate, predict_links(karate, "ra", n = 4))
#' why
#' why$ranks[[1]]
#' autoplot(why)
explain_links <- function(graph, pairs, methods = NULL, q0 = 0.1,
                          threads = getOption("linklimit.threads", 2), directed = NULL) {
  setting <- if (is_trained(graph)) {
    trained_setting(graph, q0, NULL, directed, c(are_given("q0"), method = FALSE, more = FALSE))
  } else {
    net <- check_has_links(as_tested_net(graph, directed = directed))
    list(net = net, loss = assumed_loss(net, net, q0, NULL, c(are_given("q0"), more = FALSE)))
  }
  net <- setting$net
  q0 <- setting$loss$q0
  pairs <- resolve_pairs(net, pairs)
  request <- request_for(net, setting$loss, check_count(threads), pairs = pairs, areas = TRUE)
  predictors <- explaining_methods(methods, net)
  if (is_trained(graph)) {
    predictors <- c(list(setting$predictor), predictors)
    names(predictors) <- make.unique(c(setting$predictor$name, names(predictors)[-1]), "_")
  }
  ranks <- ranks_by_methods(predictors, request)
  neighbours <- neighbour_lists(net)
  around <- Map(surroundings, pairs$from, pairs$to, list(neighbours))
  paths <- Map(short_paths, around, list(neighbours))
  labels <- function(nodes) node_labels(net, nodes)
  most <- missing_count(net, q0)
  table <- pair_table(
    net, pairs,
    linked = are_links(net, pairs), reverse = if (is_ordered(net)) have_reverse(net, pairs),
    degree_from = lengths(neighbours)[pairs$from], degree_to = lengths(neighbours)[pairs$to],
    common = vapply(around, \(one) length(one$shared), integer(1)),
    shared = lapply(around, \(one) labels(one$shared)),
    paths_3 = vapply(around, \(one) nrow(one$bridges), integer(1)),
    distance = vapply(paths, \(own) min(lengths(own), Inf) - 1, numeric(1)),
    paths = lapply(paths, lapply, labels),
    ranked_high_by = lapply(ranks, \(own) as.character(names(sort(own[which(own <= most)])))),
    ranks = ranks, absent = if (has_absent(net)) are_absent(net, pairs)
  )
  with_bare_net(table, net, "link_explanation")
}

# One method's rank for a pair may take about this many steps.
explaining_budget <- 3e9

explaining_methods <- function(methods, net) {
  size <- net_size(net)
  if (is.null(methods)) {
    further <- if (network_kind(net) == "one_mode") c("jaccard", "l3", "ch2_l3")
    usual <- as_predictors(c(default_methods(net), further))
    methods <- Filter(\(one) is_within_steps(one$spec, size, explaining_budget + size$bulk), usual)
  }
  predictors <- lapply(as_predictors(methods), bind_predictor, net, size, areas = TRUE)
  warn_about_counterparts(predictors, net)
  predictors
}

# For each pair, a vector with each method's rank. It is NA for two nodes that can have no link.
ranks_by_methods <- function(predictors, request) {
  net <- request$net
  # Each method has the stream that predict_links() would give it.
  key <- draw_key()
  places <- lapply(predictors, run_predictor, request, key = key, function(spec, ...) {
    cpp_place_pairs(net, spec, request$q0, request$pairs, ...)
  })
  possible <- in_space(net, request$pairs) & !are_absent(net, request$pairs)
  lapply(seq_along(possible), function(i) {
    vapply(places, \(own) if (possible[[i]]) own[[i]] else NA_real_, numeric(1))
  })
}

#' @export
print.link_explanation <- function(x, ...) {
  shown <- plain_table(x)
  for (name in intersect(c("shared", "ranked_high_by"), names(shown))) {
    shown[[name]] <- vapply(shown[[name]], toString, character(1))
  }
  print(tibble::as_tibble(shown), ...)
  invisible(x)
}
