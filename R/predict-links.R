#' Predict missing links, or score given pairs
#'
#' `predict_links()` lists the unlinked pairs that a method ranks highest, with ties broken at
#' random. `score_links()` gives the scores of the pairs that you ask for; a pair that is linked
#' already gets the same formula as any other.
#'
#' In a two-mode graph, only pairs across the sides are listed, with the row in `from`.
#' `score_links()` also takes two nodes of one side, whose probability is 0 under any method that
#' gives one. In a directed graph a pair is a link from `from` to `to`.
#'
#' @section Methods:
#' A method is one of
#' * a name from [list_predictors()], such as `"ra"`;
#' * a configured predictor, such as `predictor_spm(perturbations = 20)`;
#' * a [link_model], which ranks by its probabilities (the optimal strategy);
#' * a function of the observed igraph graph, with its weights and node attributes, that returns a
#'   score matrix (base or Matrix) or a table with the columns `from`, `to` and `score`. Unless the
#'   graph is directed, a matrix is symmetric or filled in one triangle. For a two-mode graph it may
#'   also be one of the rows by the columns.
#'   Pairs left out of a table score 0, or `-Inf` if any score is negative.
#'
#' `"auto"` is `"stack"` from 30 to 200,000 links, `"dcsbm"` below that and `"ra"` above
#' (`"l3"` if the graph is two-mode, and `"bifan"` if it is directed). Graphs with enormous hubs get
#' a cheaper method. A message names the choice. A method that cannot work on this kind of network,
#' such as `"ra"` on a two-mode one, still runs, and warns with the name of its counterpart.
#'
#' @inheritParams remove_links
#' @inheritParams link_probability
#' @inheritParams sample_network
#' @param method A string, predictor, model or function; see Methods.
#' @param n An integer, the number of links to list, or `NULL` for as many as are missing given
#'   `q0`. At most all unlinked pairs are listed.
#' @param q0 A number in \[0, 1), the share of links that `graph` lacks.
#' @return A tibble with the columns `from`, `to` and `score`. `predict_links()` adds `rank` and,
#'   for `"stack"`, models and their posterior means, the `probability` that the pair is a missing
#'   link. For a two-mode or directed graph, its result has an [autoplot()][linklimit_plots] method.
#' @export
#' @examples
#' predict_links(karate, "ra", n = 5)
#' predict_links(karate, n = 5)
#' score_links(karate, data.frame(from = c(1, 2), to = 34), "aa")
predict_links <- function(graph, method = "auto", n = NULL, q0 = 0.1,
                          threads = getOption("linklimit.threads", 2), directed = NULL) {
  net <- check_has_unlinked(check_has_links(as_net(graph, directed = directed)))
  q0 <- check_q0(q0)
  n <- if (is.null(n)) missing_count(net, q0) else min(check_count(n), unlinked_count(net))
  if (n > max_links()) abort_expected("n", paste("at most", format_count(max_links())), describe(n))
  threads <- check_count(threads)
  predictor <- bind_predictor(as_predictor(method), net)
  warn_about_counterparts(list(predictor), net)
  note_thinned_fit(method, net, q0)
  top <- run_predictor(predictor, new_request(net, q0, threads, count = n), function(spec, ...) {
    cpp_top_pairs(net, spec, q0, n, ...)
  })
  probability <- switch(type_of(predictor$spec)$score,
    missing = top$scores,
    link = cpp_missing_probability(top$scores, q0)
  )
  table <- pair_table(
    net, top$pairs, score = top$scores, rank = seq_len(n), probability = probability
  )
  if (is.null(net$space)) table else new_predictions(table, net)
}

#' @rdname predict_links
#' @export
score_links <- function(graph, pairs, method = "auto", q0 = 0.1,
                        threads = getOption("linklimit.threads", 2), directed = NULL) {
  net <- check_has_links(as_net(graph, directed = directed))
  pairs <- resolve_pairs(net, pairs)
  q0 <- check_q0(q0)
  threads <- check_count(threads)
  predictor <- bind_predictor(as_predictor(method), net)
  possible <- in_space(net, pairs)
  if (any(possible)) warn_about_counterparts(list(predictor), net)
  request <- new_request(net, q0, threads, pairs = pairs)
  score <- run_predictor(predictor, request, function(spec, ...) {
    cpp_score_pairs(net, spec, q0, pairs, ...)
  })
  if (type_of(predictor$spec)$score != "index") score[!possible] <- 0
  pair_table(net, pairs, score = score)
}

# Prepares the predictor, and returns `native(spec, key, runtime)`.
run_predictor <- function(predictor, request, native) {
  if (request$q0 == 0 && type_of(predictor$spec)$score == "missing") {
    abort_linklimit(
      "{.arg q0} must be above 0 for {.val {predictor$name}}: with 0, no link can be missing."
    )
  }
  key <- draw_key()
  spec <- predictor$spec
  if (prepared_in_r(spec)) spec <- with_key(key, prepare_spec(spec, request))
  run_native(function(runtime) native(spec, key, runtime), request$threads)
}
