define_family_scm <- function() {
  new_family(
    "scm", "soft configuration model",
    kinds = network_kinds,
    plot = plot_hidden_degrees, node_parameters = "kappa", parameters = function(model) model["mu"],
    # A pair's probability is below its odds.
    link_ceiling = function(model) model$mu * sum(model$kappa)^2 / 2,
    fitter = new_fitter(
      complexity = 2, stream = 2, kinds = network_kinds, fit = fit_scm, cost = chain_steps,
      draws = function(net, q0, draws, effort, threads) {
        starts <- given_groups(list(node_sides(net)), fixed = TRUE)
        block_draws(net, "scm", starts, q0, draws, effort, threads)
      },
      revised = TRUE, in_paper = TRUE
    )
  )
}

#' @rdname link_model
#' @order 3
#' @export
model_scm <- function(kappa, mu = NULL, mean_degree = NULL, type = NULL) {
  nodes <- check_node_names(names(kappa), "kappa")
  kappa <- check_hidden_degrees(kappa)
  model <- with_type(new_link_model("scm", length(kappa), nodes, kappa = kappa), type)
  set_mu(model, mu, mean_degree, default = 1 / partners_total(model, kappa))
}

#' @rdname fit_er
#' @export
fit_scm <- function(graph, directed = NULL) {
  net <- check_has_links(as_net(graph, directed = directed))
  if (is_ordered(net)) {
    matched <- match_directed(net, node_sides(net))
    roles <- scm_of_weights(role_net(net), matched$weight, drop(matched$omega))
    return(with_fit(new_directed(roles, net, matched$reciprocity, 0), net, df = 2 * net$n))
  }
  matched <- match_degrees_and_blocks(net, node_sides(net))
  model <- scm_of_weights(net, matched$weight, max(matched$omega))
  with_fit(model, net, df = net$n - is_two_mode(net))
}

# For odds of omega times two weights. They are scaled so that mu has its default.
scm_of_weights <- function(net, weight, omega) {
  side <- node_sides(net)
  of_partners <- if (is_two_mode(net)) group_totals(weight, side)[3 - side] else sum(weight)
  kappa <- weight * of_partners * omega
  mu <- 1 / partners_total(net, kappa)
  model <- new_link_model("scm", net$n, net$nodes, kappa = kappa, mu = mu)
  with_space_of(model, net)
}

plot_hidden_degrees <- function(model) {
  tail_of <- function(values, series) {
    runs <- rle(sort(values[values > 0], decreasing = TRUE))
    tail <- data.frame(series, degree = runs$values, share = cumsum(runs$lengths) / length(values))
    tail[unique(round(nrow(tail)^seq(0, 1, length.out = 2000))), ]
  }
  side <- side_factor(model)
  data <- do.call(rbind, lapply(unique(side), function(own) {
    data.frame(side = own, rbind(
      tail_of(model$kappa[side == own], "Hidden degree"),
      if (!is.null(model$fit)) {
        tail_of(net_degrees(model$fit$net)[side == own], "Degree in the graph")
      }
    ))
  }))
  ggplot2::ggplot(data, ggplot2::aes(.data$degree, .data$share, colour = .data$series)) +
    ggplot2::geom_point(size = 1.2) +
    (if (is_two_mode(model)) ggplot2::facet_wrap("side")) +
    ggplot2::scale_x_log10() +
    ggplot2::scale_y_log10() +
    ggplot2::scale_colour_manual(
      values = c("Hidden degree" = "#0072B2", "Degree in the graph" = "black")
    ) +
    ggplot2::labs(x = "Degree", y = "Share of nodes with at least that degree", colour = NULL) +
    plot_theme()
}
