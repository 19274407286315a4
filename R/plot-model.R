#' @rdname linklimit_plots
#' @export
autoplot.link_model <- function(object, ...) {
  check_model(object)
  switch(object$family,
    s1 = plot_s1_disc(object),
    dcsbm = plot_blocks(object),
    matrix = plot_probabilities(object),
    scm = plot_hidden_degrees(object),
    er = plot_binomial_degrees(object)
  )
}

plot_blocks <- function(model) {
  labels <- sprintf("%s (%d)", as_labels(model$group_labels), tabulate(model$group))
  cells <- expand.grid(row = factor(labels, rev(labels)), column = factor(labels, labels))
  cells$omega <- ifelse(model$omega > 0, model$omega, NA)[seq_len(nrow(cells))]
  ggplot2::ggplot(cells, ggplot2::aes(.data$column, .data$row, fill = .data$omega)) +
    ggplot2::geom_tile() +
    ggplot2::scale_fill_viridis_c(direction = -1, na.value = "white") +
    ggplot2::coord_fixed(expand = FALSE) +
    ggplot2::labs(x = "Group (nodes)", y = "Group (nodes)", fill = expression(omega)) +
    plot_theme() +
    ggplot2::theme(axis.text.x = ggplot2::element_text(angle = 90, hjust = 1, vjust = 0.5))
}

plot_probabilities <- function(model) {
  shown <- unique(evenly_spaced(min(model$n, 500), model$n))
  cells <- expand.grid(row = seq_along(shown), column = seq_along(shown))
  cells$p <- as.vector(model$p[shown, shown])
  axis <- if (length(shown) < model$n) "Node (500 of them, evenly spaced)" else "Node"
  ggplot2::ggplot(cells, ggplot2::aes(.data$column, .data$row, fill = .data$p)) +
    ggplot2::geom_raster() +
    ggplot2::scale_y_reverse() +
    ggplot2::scale_fill_viridis_c(direction = -1) +
    ggplot2::coord_fixed(expand = FALSE) +
    ggplot2::labs(x = axis, y = axis, fill = "Probability") +
    plot_theme()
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

plot_binomial_degrees <- function(model) {
  observed <- if (!is.null(model$fit)) net_degrees(model$fit$net)
  ends <- range(stats::qbinom(c(1e-4, 1 - 1e-4), model$n - 1, model$p), observed)
  data <- data.frame(degree = ends[[1]]:ends[[2]])
  data$share <- stats::dbinom(data$degree, model$n - 1, model$p)
  data$observed <- tabulate(match(observed, data$degree), nrow(data)) / model$n
  ggplot2::ggplot(data, ggplot2::aes(.data$degree, .data$share)) +
    ggplot2::geom_col(fill = "#56B4E9") +
    ggplot2::geom_point(ggplot2::aes(y = .data$observed), data[data$observed > 0, ]) +
    ggplot2::labs(
      x = "Degree", y = "Share of nodes",
      caption = if (!is.null(observed)) "Bars: the model. Points: the graph."
    ) +
    plot_theme()
}
