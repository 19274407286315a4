#' Plot curves, models, checks and predictions
#'
#' * A curve: the metric against `q`, with ribbons of one standard deviation, or from `lower` to
#'   `upper` where it has those. Limits are black, and predictors differ in both colour and shape,
#'   in colours that colour-blind readers can tell apart. With the attainable limit at every `q`,
#'   the best predictor's shortfall is shaded in its three parts.
#'   With `q0 > 0`, the limits for the complete network have a panel of their own.
#' * A model: the hyperbolic disc for S1, the links between groups for the dc-SBM, positions
#'   for the low-rank model, memberships for overlapping groups, the matrix for [model_matrix()],
#'   and degrees for the other two.
#' * The result of [check_fit()]: statistics by degree, and the calibration.
#' * The result of [predict_links()] for a two-mode or directed graph: its matrix, sorted by degree,
#'   with the predicted links marked.
#' * The result of [explain_links()]: the surroundings of its first six pairs.
#' * The result of [check_calibration()]: achieved against stated probabilities.
#'
#' @param object A curve, a [link_model], or the result of one of those functions.
#' @param metric A string, the column to plot: `"precision"`, `"auc"` or `"aupr"`.
#' @param ... Not used.
#' @return A ggplot. A curve's further columns stay in its data, so it can be faceted by them.
#' @name linklimit_plots
#' @order 1
#' @examples
#' autoplot(evaluate_predictors(karate, c("ra", "ch", "cma"), reps = 20))
#' autoplot(fit_dcsbm(karate))
NULL

#' @rdname linklimit_plots
#' @export
autoplot.link_curve <- function(object, metric = "precision", ...) {
  metric <- check_choice(metric, intersect(names(metric_titles), names(object)))
  data <- plain_table(object)
  methods <- unique(data$method[order(match(data$method, limit_methods))])
  data$method <- factor(data$method, methods)
  panels <- if (mixes_networks(object)) ggplot2::facet_wrap("measured_on")
  if (!is.null(panels)) data$measured_on <- network_panel(data$method %in% complete_limits)
  spread <- data[[if (metric == "precision") "sd" else paste0(metric, "_sd")]] %||% NA
  data$value <- data[[metric]]
  own_end <- function(end, otherwise) {
    own <- rep_len(if (metric == "precision") data[[end]] %||% NA else NA, nrow(data))
    ifelse(is.na(own), otherwise, own)
  }
  data$lower <- own_end("lower", pmax(data$value - spread, 0))
  data$upper <- own_end("upper", pmin(data$value + spread, 1))
  # A method with one q has no line to draw.
  data$alone <- stats::ave(data$q, data$method, FUN = function(q) length(unique(q))) == 1
  style <- method_styles(methods)
  columns <- ceiling(length(methods) / most_legend_rows)
  styled <- function(name) {
    ggplot2::scale_discrete_manual(
      if (name == "colour") c("colour", "fill") else name,
      values = rlang::set_names(style[[name]], methods), breaks = methods, limits = methods,
      name = NULL, guide = ggplot2::guide_legend(ncol = if (columns > 1) columns)
    )
  }
  ggplot2::ggplot(data, ggplot2::aes(.data$q, .data$value, colour = .data$method)) +
    shortfall_layers(object) +
    curve_layers(data) +
    panels +
    lapply(c("colour", "shape", "linetype", "linewidth"), styled) +
    ggplot2::scale_x_continuous(
      breaks = if (all(data$alone)) unique(signif(data$q, 3)) else pretty
    ) +
    ggplot2::expand_limits(y = 0) +
    ggplot2::labs(x = "Share of links removed, q", y = metric_titles[[metric]]) +
    plot_theme()
}

# Limits for the complete network must not stand in one panel with what was measured on a thinned
# graph.
mixes_networks <- function(curve) {
  complete <- curve$method %in% complete_limits
  report <- report_of(curve)
  thinned <- any(curve$method %in% thinned_limits) ||
    (isTRUE(report$q0 > 0) && has_rows_of(curve, report))
  thinned && any(complete) && !all(complete)
}

network_panel <- function(complete) {
  factor(complete, c(FALSE, TRUE), c("The graph at hand", "The complete network"))
}

# More would not fit a plot four inches high.
most_legend_rows <- 11

metric_titles <- c(precision = "Precision", auc = "AUC", aupr = "AUPR")

plot_theme <- function() {
  ggplot2::theme_bw() + ggplot2::theme(
    legend.position = "right", panel.grid.minor = ggplot2::element_blank(),
    legend.key.width = ggplot2::unit(2.2, "lines"),
    strip.background = ggplot2::element_rect(fill = "grey95")
  )
}

curve_layers <- function(data) {
  spread <- !is.na(data$lower)
  range <- ggplot2::aes(ymin = .data$lower, ymax = .data$upper)
  lone <- ggplot2::position_dodge(width = 0.2 * min(data$q))
  list(
    if (any(spread & !data$alone)) {
      ggplot2::geom_ribbon(
        ggplot2::aes(ymin = .data$lower, ymax = .data$upper, fill = .data$method),
        data[spread & !data$alone, ],
        colour = NA, alpha = 0.13, show.legend = FALSE
      )
    },
    if (any(!data$alone)) {
      list(
        ggplot2::geom_line(
          ggplot2::aes(linetype = .data$method, linewidth = .data$method), data[!data$alone, ]
        ),
        ggplot2::geom_point(ggplot2::aes(shape = .data$method), data[!data$alone, ], size = 1.6)
      )
    },
    if (any(data$alone)) {
      list(
        # Among curves, these bars would hide their first points.
        if (all(data$alone)) {
          ggplot2::geom_linerange(range, data, position = lone, na.rm = TRUE, show.legend = FALSE)
        },
        ggplot2::geom_point(
          ggplot2::aes(shape = .data$method), data[data$alone, ],
          position = lone, size = if (all(data$alone)) 2.5 else 1.6
        )
      )
    }
  )
}

# The paper's predictors keep their look from plot to plot. The colours are Okabe and Ito's, then
# some of Paul Tol's.
method_styles <- function(methods) {
  colours <- c(
    "#E69F00", "#56B4E9", "#009E73", "#0072B2", "#999933", "#D55E00", "#CC79A7",
    "#332288", "#882255", "#44AA99", "#661100"
  )
  shapes <- c(16, 17, 15, 18, 3, 4, 6, 8, 7, 9, 10, 11, 12)
  limits <- data.frame(
    method = c(complete_limits, "os_theoretical", "os_published", "os_posterior_auto"),
    colour = rep(c("black", "grey55", "black"), c(4, 1, 1)), shape = c(20, 1, 5, 20, 0, 2),
    linetype = c("solid", "42", "12", "solid", "solid", "12")
  )
  limit <- match(methods, limits$method)
  thinned <- match(methods, thinned_limits)
  limit[!is.na(thinned)] <- thinned[!is.na(thinned)]
  slot <- match(methods, paper_predictors())
  free <- setdiff(c(8:11, 1:7, 11 + seq_along(methods)), slot)
  slot[is.na(slot) & is.na(limit)] <- free[seq_len(sum(is.na(slot) & is.na(limit)))]
  either <- function(of_limit, of_predictor) ifelse(is.na(limit), of_predictor, of_limit[limit])
  list(
    colour = either(limits$colour, colours[(slot - 1) %% length(colours) + 1]),
    shape = either(limits$shape, shapes[(slot - 1) %% length(shapes) + 1]),
    linetype = either(limits$linetype, "solid"),
    linewidth = ifelse(is.na(limit), 0.5, 0.9)
  )
}

shortfall_layers <- function(object) {
  report <- report_at_hand(object)
  if (is.null(report) || !is.null(report$given)) {
    return(NULL)
  }
  parts <- c("A better method could gain", "Hidden variables are unknown", "Chance")
  bands <- do.call(rbind, lapply(unique(report$rows$q), function(q) {
    edges <- shortfall_edges(report$rows[report$rows$q == q, ], comparable_limits(report$q0))
    if (!is.null(edges)) {
      data.frame(q, part = factor(parts, parts), low = edges[-4], high = edges[-1])
    }
  }))
  # A band at one of several q would be a sliver.
  if (!setequal(bands$q, report$rows$q)) {
    return(NULL)
  }
  bands$measured_on <- network_panel(FALSE)
  if (nrow(bands) == 3) {
    bands <- bands[c(1:3, 1:3), ]
    bands$q <- bands$q * rep(c(0.85, 1.15), each = 3)
  }
  fills <- c("#FFF0B8", "#D5E6F5", "#F0F0F0")
  list(
    # The fill scale belongs to the methods, so the legend of these bands rides on alpha.
    unname(Map(function(band, fill) {
      ggplot2::geom_ribbon(
        ggplot2::aes(.data$q, ymin = .data$low, ymax = .data$high, alpha = .data$part), band,
        fill = fill, inherit.aes = FALSE
      )
    }, split(bands, bands$part), fills)),
    ggplot2::scale_alpha_manual(
      "Shortfall of the best predictor",
      values = rep(0.9, 3), breaks = rev(parts),
      guide = ggplot2::guide_legend(override.aes = list(fill = rev(fills)), order = 2)
    )
  )
}
