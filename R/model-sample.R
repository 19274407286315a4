#' Draw a network from a model
#'
#' Links each pair independently with its probability. The draw is exact, and takes time in
#' proportion to the nodes and links, not to the pairs.
#'
#' @param model A [link_model].
#' @param threads An integer, the number of threads. Results do not depend on it.
#' @return An igraph graph with the model's nodes, in the model's order. It is two-mode or directed
#'   if the model is.
#' @export
#' @examples
#' sample_network(model_s1(power_law_degrees(200, 8, 2.5), beta = 2))
sample_network <- function(model, threads = getOption("linklimit.threads", 2)) {
  check_model(model)
  check_sample_size(model, threads)
  net_to_igraph(sample_net(model, draw_key(), threads))
}

sample_net <- function(model, key, threads) {
  native <- native_model(model)
  links <- run_native(function(runtime) cpp_sample_network(native, key, runtime), threads)
  with_space_of(
    new_net(model$n, links$from, links$to, model$nodes, layout = layout_of(model)), model
  )
}

check_sample_size <- function(model, threads) {
  if (pair_count(model) > max_links() && family_of(model)$link_ceiling(model) > max_links()) {
    check_link_limit(model_links(model, threads))
  }
}

check_link_limit <- function(links) {
  if (links > max_links()) {
    abort_linklimit(c(
      "The model expects {format_count(round(links))} links, above the limit of
       {format_count(max_links())}.",
      i = "Raise {.code options(linklimit.max_links = )} if the memory allows."
    ))
  }
}

#' Probabilities of given pairs
#'
#' @inheritParams sample_network
#' @param pairs A data frame or two-column matrix of node pairs: names, or integer ids where the
#'   nodes have no names. It is read as the table of the graph was; see [predict_links()].
#' @return A tibble with the columns `from`, `to` and `probability`, in the order of `pairs`.
#' @export
#' @examples
#' model <- model_scm(c(a = 3, b = 2, c = 1))
#' link_probability(model, data.frame(from = c("a", "c"), to = "b"))
link_probability <- function(model, pairs) {
  check_model(model)
  pairs <- resolve_pairs(model, pairs)
  pair_table(model, pairs, probability = pair_probability(model, pairs) * in_space(model, pairs))
}

pair_probability <- function(model, pairs, threads = getOption("linklimit.threads", 2)) {
  run_native(function(runtime) cpp_link_probability(native_model(model), pairs, runtime), threads)
}

# The probability of a missing link needs the probabilities of the complete network.
note_thinned_fit <- function(model, net, q0) {
  if (q0 > 0 && is_link_model(model) && is_fitted_to(model, net)) {
    inform_linklimit(c(
      "The model was fitted to this graph as if it were complete, so the probability of a missing
       link does not allow for the {percent(q0)} of links that the fit never saw.",
      i = "The predictors {.val s1} and {.val dcsbm} allow for {.arg q0}."
    ))
  }
}
