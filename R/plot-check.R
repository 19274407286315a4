#' @rdname linklimit_plots
#' @export
autoplot.link_fit_check <- function(object, ...) {
  panels <- c(
    share_at_least = "Share of nodes with at least this degree",
    clustering = "Clustering, by degree", neighbour_degree = "Neighbours' degree, by degree",
    calibration = "Share linked, by predicted probability"
  )
  if ("four_cycles" %in% object$statistics$statistic) {
    panels[["clustering"]] <- "Four-cycle clustering, by degree"
  }
  degrees <- object$by_degree
  bins <- object$calibration
  bound <- function(level) {
    stats::qbinom(level, round(bins$pairs), bins$predicted) / round(bins$pairs)
  }
  data <- data.frame(
    panel = factor(panels[c(degrees$statistic, rep("calibration", nrow(bins)))], panels),
    x = c(degrees$degree, bins$predicted), observed = c(degrees$observed, bins$actual),
    expected = c(degrees$expected, bins$predicted),
    lower = c(degrees$lower, bound(0.025)), upper = c(degrees$upper, bound(0.975))
  )
  # Zeros have no place on logarithmic axes; a range that reaches zero runs to the panel's edge.
  positive <- function(column) data[which(data[[column]] > 0 & data$x > 0), ]
  ranges <- positive("upper")
  smallest <- tapply(c(positive("observed")$observed, positive("expected")$expected), c(
    positive("observed")$panel, positive("expected")$panel
  ), min)
  ranges$lower <- pmin(pmax(ranges$lower, smallest[ranges$panel] / 2), ranges$upper)
  lines <- positive("expected")
  # A uniform model's calibration is one point.
  lines <- lines[lines$panel %in% lines$panel[duplicated(lines$panel)], ]
  ggplot2::ggplot(mapping = ggplot2::aes(.data$x)) +
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper), ranges, fill = "#56B4E9", alpha = 0.3
    ) +
    ggplot2::geom_line(ggplot2::aes(y = .data$expected), lines, colour = "#0072B2") +
    ggplot2::geom_point(ggplot2::aes(y = .data$observed), positive("observed")) +
    ggplot2::facet_wrap("panel", scales = "free") +
    ggplot2::scale_x_log10() +
    ggplot2::scale_y_log10() +
    ggplot2::labs(
      x = NULL, y = NULL,
      caption = sprintf(
        "Points: the graph, except its zeros.\nLine and band: the mean and 95%% range of the %s.",
        family_title(object$model)
      )
    ) +
    plot_theme()
}

#' @rdname linklimit_plots
#' @export
autoplot.link_calibration <- function(object, ...) {
  bins <- object$bins
  reach <- c(0, max(bins$stated, bins$upper))
  ggplot2::ggplot(bins, ggplot2::aes(.data$stated, .data$achieved)) +
    ggplot2::geom_abline(colour = "grey50", linetype = "dashed") +
    ggplot2::geom_pointrange(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper), colour = "#0072B2"
    ) +
    ggplot2::coord_cartesian(xlim = reach, ylim = reach) +
    ggplot2::labs(
      x = "Stated probability", y = "Share that were removed links",
      subtitle = paste(strwrap(describe_calibration(object), 75), collapse = "\n"),
      caption = "Bars: 90% intervals. On the dashed line, a probability is right."
    ) +
    plot_theme()
}
