define_family_matrix <- function() {
  new_family(
    "matrix", "probability matrix",
    kinds = network_kinds,
    plot = plot_probabilities, pair_parameters = "p",
    native = function(model) if (is_ordered(model)) native_matrix(model, model$p) else model,
    node_columns = function(model) {
      p <- model$p * space_matrix(model)
      list(expected_degree = rowSums(p) + is_ordered(model) * colSums(p))
    }
  )
}

#' @rdname link_model
#' @order 6
#' @export
model_matrix <- function(p) {
  if (inherits(p, "Matrix") || is.data.frame(p)) p <- as.matrix(p)
  if (!is.matrix(p)) abort_expected("p", "a square matrix of probabilities", describe(p))
  square <- square_matrix(p, "p")
  p <- unname(square$values)
  if (nrow(p) < 2) abort_expected("p", "a matrix with at least two rows", describe(p))
  if (is.numeric(p)) diag(p) <- 0
  check_numbers(p, min = 0, max = 1)
  new_link_model("matrix", nrow(p), square$nodes, p = check_symmetric(p, "p"))
}

# A model for the C++ core in which p[i, j] is the probability of a link from i to j.
native_matrix <- function(model, p) {
  with_space_of(new_link_model("matrix", model$n, model$nodes, p = t(p)), model)
}

# A plot has no more pixels than this to a side.
most_plotted_nodes <- 500

plot_probabilities <- function(model) {
  shown <- unique(evenly_spaced(min(model$n, most_plotted_nodes), model$n))
  cells <- expand.grid(row = seq_along(shown), column = seq_along(shown))
  cells$p <- as.vector(model$p[shown, shown])
  axis <- "Node"
  if (length(shown) < model$n) axis <- sprintf("Node (%d of them, evenly spaced)", length(shown))
  ggplot2::ggplot(cells, ggplot2::aes(.data$column, .data$row, fill = .data$p)) +
    ggplot2::geom_raster() +
    ggplot2::scale_y_reverse() +
    ggplot2::scale_fill_viridis_c(direction = -1) +
    ggplot2::coord_fixed(expand = FALSE) +
    ggplot2::labs(x = axis, y = axis, fill = "Probability") +
    plot_theme()
}
