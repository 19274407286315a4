# Beyond this, links hide each other and take long to draw.
s1_plotted_links <- 10000

disc_places <- function(model) {
  radius <- hyperbolic_radii(model)
  data.frame(x = radius * cos(model$theta), y = radius * sin(model$theta), importance = model$kappa)
}

plot_s1_disc <- function(model) {
  radius <- hyperbolic_radii(model)
  nodes <- data.frame(disc_places(model), kappa = model$kappa, side = side_factor(model))
  around <- seq(0, 2 * pi, length.out = 361)
  rim <- data.frame(x = max(radius) * cos(around), y = max(radius) * sin(around))
  net <- model$fit$net
  thinned <- !is.null(net) && link_count(net) > s1_plotted_links
  ggplot2::ggplot(nodes[order(nodes$kappa), ], ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_path(data = rim, colour = "grey70", linewidth = 0.3) +
    (if (!is.null(net)) disc_links(nodes, net)) +
    ggplot2::geom_point(
      ggplot2::aes(size = .data$kappa, fill = .data$side),
      shape = 21, colour = "white", stroke = if (model$n > 5000) 0 else 0.2
    ) +
    ggplot2::scale_size(range = c(min(2, max(0.5, 25 / sqrt(model$n))), 5)) +
    ggplot2::scale_fill_manual(
      NULL,
      values = c("#0072B2", "#E69F00"),
      guide = if (is_two_mode(model)) {
        ggplot2::guide_legend(override.aes = list(size = 3))
      } else {
        "none"
      }
    ) +
    ggplot2::guides(size = ggplot2::guide_legend(override.aes = list(fill = "#0072B2"))) +
    ggplot2::coord_fixed(clip = "off") +
    ggplot2::labs(
      x = NULL, y = NULL, size = expression(kappa),
      caption = if (thinned) {
        paste("Shows", format_count(s1_plotted_links), "of", count_of(link_count(net), "link"))
      }
    ) +
    ggplot2::theme_void() +
    ggplot2::theme(
      legend.position = "right", plot.margin = ggplot2::margin(6, 6, 6, 6),
      plot.background = ggplot2::element_rect(fill = "white", colour = NA)
    )
}

# r = 2 log(2 R / (mu kappa_min kappa)), with which two nodes have even odds of a link when their
# hyperbolic distance is the radius of the disc.
hyperbolic_radii <- function(model) {
  # Below beta = 1, mu and kappa act through their 1 / beta-th powers.
  power <- 1 / min(model$beta, 1)
  least <- min(model$kappa[model$kappa > 0])
  depth <- 2 * power * log(pmax(model$kappa, least) / least)
  rim <- 2 * log(2 * model$radius) - 2 * power * (log(model$mu) + 2 * log(least))
  # A node that is linked to nearly all others would pass the centre, and stops there.
  pmax(max(rim, 1) - depth, 0)
}

disc_links <- function(nodes, net) {
  shown <- evenly_spaced(min(link_count(net), s1_plotted_links), link_count(net))
  from <- nodes[net$from[shown], ]
  to <- nodes[net$to[shown], ]
  ggplot2::geom_segment(
    ggplot2::aes(xend = .data$xend, yend = .data$yend),
    data.frame(x = from$x, y = from$y, xend = to$x, yend = to$y),
    colour = "grey30", linewidth = 0.2, alpha = min(0.6, 8 / sqrt(length(shown)))
  )
}
