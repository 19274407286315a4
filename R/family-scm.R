define_family_scm <- function() {
  new_family(
    "scm", "soft configuration model",
    kinds = network_kinds,
    plot = plot_hidden_degrees, node_parameters = "kappa", parameters = function(model) model["mu"],
    fitter = new_fitter(
      complexity = 2, stream = 2, kinds = "one_mode", fit = fit_scm, cost = chain_steps,
      draws = function(net, q0, draws, effort, threads) {
        block_draws(net, "scm", list(rep(1L, net$n)), TRUE, q0, draws, effort, threads)
      },
      revised = TRUE, in_paper = TRUE
    )
  )
}

#' @rdname link_model
#' @order 3
#' @export
model_scm <- function(kappa, mu = NULL, mean_degree = NULL) {
  nodes <- check_node_names(names(kappa), "kappa")
  kappa <- check_hidden_degrees(kappa)
  model <- new_link_model("scm", length(kappa), nodes, kappa = kappa)
  set_mu(model, mu, mean_degree, default = 1 / sum(kappa))
}

#' @rdname fit_er
#' @export
fit_scm <- function(graph) {
  net <- check_has_links(as_net(graph))
  fitter_for("scm", net)
  matched <- match_degrees_and_blocks(net, rep(1L, net$n))
  # Scaled so that mu is the usual 1 / sum(kappa).
  kappa <- matched$weight * sum(matched$weight) * drop(matched$omega)
  model <- new_link_model("scm", net$n, net$nodes, kappa = kappa, mu = 1 / sum(kappa))
  with_fit(model, net, df = net$n)
}

plot_hidden_degrees <- function(model) {
  tail_of <- function(values, series) {
    runs <- rle(sort(values[values > 0], decreasing = TRUE))
    tail <- data.frame(series, degree = runs$values, share = cumsum(runs$lengths) / length(values))
    tail[unique(round(nrow(tail)^seq(0, 1, length.out = 2000))), ]
  }
  data <- rbind(
    tail_of(model$kappa, "Hidden degree"),
    if (!is.null(model$fit)) tail_of(net_degrees(model$fit$net), "Degree in the graph")
  )
  ggplot2::ggplot(data, ggplot2::aes(.data$degree, .data$share, colour = .data$series)) +
    ggplot2::geom_point(size = 1.2) +
    ggplot2::scale_x_log10() +
    ggplot2::scale_y_log10() +
    ggplot2::scale_colour_manual(
      values = c("Hidden degree" = "#0072B2", "Degree in the graph" = "black")
    ) +
    ggplot2::labs(x = "Degree", y = "Share of nodes with at least that degree", colour = NULL) +
    plot_theme()
}
