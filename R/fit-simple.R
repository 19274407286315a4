#' Fit the Erdos-Renyi or the soft configuration model
#'
#' Both are maximum-likelihood fits. `fit_er()` matches the number of links, and `fit_scm()` every
#' node's degree.
#'
#' @inheritParams remove_links
#' @return A [link_model], with the summaries in [link_model_methods].
#' @family fitting functions
#' @export
#' @examples
#' fit_er(karate)
#' tidy(fit_scm(karate))
fit_er <- function(graph) {
  net <- check_has_links(as_net(graph))
  model <- new_link_model("er", net$n, net$nodes, p = link_count(net) / pair_count(net))
  with_fit(model, net, df = 1)
}

#' @rdname fit_er
#' @export
fit_scm <- function(graph) {
  net <- check_has_links(as_net(graph))
  matched <- match_degrees_and_blocks(net, rep(1L, net$n))
  # Scaled so that mu is the usual 1 / sum(kappa).
  kappa <- matched$weight * sum(matched$weight) * drop(matched$omega)
  model <- new_link_model("scm", net$n, net$nodes, kappa = kappa, mu = 1 / sum(kappa))
  with_fit(model, net, df = net$n)
}
