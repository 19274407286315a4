# The plots of completeness() and backtest().

#' @rdname completeness
#' @export
autoplot.link_completeness <- function(object, ...) {
  study <- checked_study(object, "completeness")
  so_far <- study$summary$links
  ahead <- function(rows) {
    data.frame(
      effort = 1 + rows$more, links = so_far + rows$new_links, lower = so_far + rows$lower,
      upper = so_far + rows$upper, known = so_far + rows$among_known
    )
  }
  future <- rbind(c(1, rep(so_far, 4)), ahead(study$future))
  titles <- c(
    if (study$ordered) "Found" else "Found, on average", "Forecast", "Forecast, between known nodes"
  )
  lines <- data.frame(
    effort = c(study$past$effort, future$effort, future$effort),
    links = c(study$past$links, future$links, future$known),
    what = factor(rep(titles, c(nrow(study$past), nrow(future), nrow(future))), titles)
  )
  colours <- c("black", "#0072B2", "#D55E00")
  ggplot2::ggplot(lines, ggplot2::aes(.data$effort, .data$links)) +
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper), future, fill = colours[[2]],
      alpha = 0.15
    ) +
    ggplot2::geom_line(ggplot2::aes(colour = .data$what, linetype = .data$what), linewidth = 0.7) +
    ggplot2::geom_point(data = ahead(object), colour = colours[[2]]) +
    ggplot2::geom_point(data = future[1, ], size = 2.5) +
    ggplot2::scale_colour_manual(NULL, values = colours) +
    ggplot2::scale_linetype_manual(NULL, values = c("solid", "42", "12")) +
    ggplot2::scale_y_continuous(labels = format_count) +
    ggplot2::labs(
      x = "Effort, as a multiple of that so far", y = "Links",
      caption = paste0(
        "The band is the ", percent(interval_level), " interval.",
        if (study$summary$rounds == 1) " From counts alone, the forecast tends to be too low."
      )
    ) +
    plot_theme() +
    ggplot2::theme(legend.position = "bottom")
}

#' @rdname link_records
#' @param object A result of `link_records()`.
#' @export
autoplot.link_records <- function(object, ...) autoplot(completeness(object, ...))

#' @rdname backtest
#' @export
autoplot.link_backtest <- function(object, ...) {
  study <- checked_study(object, "backtest")
  forecast <- study$forecast
  finds <- data.frame(
    panel = "New finds", name = c("Links", "Links between\nknown nodes", "Nodes"),
    expected = c(forecast$new_links, forecast$among_known, forecast$new_nodes),
    lower = c(forecast$lower, forecast$among_known_lower, NA),
    upper = c(forecast$upper, forecast$among_known_upper, NA),
    actual = c(forecast$found, forecast$found_among_known, forecast$found_nodes)
  )
  measured <- object[!is.na(object$precision), ]
  methods <- if (nrow(measured) > 0) {
    data.frame(
      panel = "Precision", name = method_titles(measured$method), expected = measured$stated,
      lower = NA, upper = NA, actual = measured$precision
    )
  }
  rows <- rbind(finds, methods)
  # Two rows may have one name. The axis sorts these from the bottom up.
  rows$place <- sprintf("%04d", rev(seq_len(nrow(rows))))
  titles <- c("Forecast or stated", "Found or achieved")
  points <- data.frame(
    rows[c("panel", "place")], value = c(rows$expected, rows$actual),
    what = factor(rep(titles, each = nrow(rows)), titles), row.names = NULL
  )
  ggplot2::ggplot(points[!is.na(points$value), ], ggplot2::aes(y = .data$place)) +
    ggplot2::geom_linerange(
      ggplot2::aes(xmin = .data$lower, xmax = .data$upper), rows[!is.na(rows$lower), ],
      colour = "#0072B2"
    ) +
    ggplot2::geom_point(
      ggplot2::aes(.data$value, colour = .data$what, shape = .data$what, size = .data$what),
      fill = "white"
    ) +
    ggplot2::facet_wrap(ggplot2::vars(.data$panel), scales = "free") +
    ggplot2::scale_y_discrete(labels = function(place) rows$name[match(place, rows$place)]) +
    ggplot2::scale_colour_manual(NULL, values = c("#0072B2", "black")) +
    ggplot2::scale_shape_manual(NULL, values = c(21, 16)) +
    ggplot2::scale_size_manual(NULL, values = c(4, 2.3)) +
    ggplot2::expand_limits(x = 0) +
    ggplot2::labs(
      x = NULL, y = NULL,
      caption = sprintf(
        "%s Lines are %s intervals.", describe_hiding(study), percent(interval_level)
      )
    ) +
    plot_theme() +
    ggplot2::theme(legend.position = "bottom")
}
