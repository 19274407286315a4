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
model_matrix <- function(p, two_mode = NULL) {
  if (inherits(p, "Matrix") || is.data.frame(p)) p <- as.matrix(p)
  if (!is.matrix(p)) abort_expected("p", "a matrix of probabilities", describe(p))
  check_kind_arguments(two_mode, NULL)
  if (two_mode %||% is_incidence_matrix(p)) {
    check_numbers(p, min = 0, max = 1)
    for (names in dimnames(p)) check_node_names(names, "p")
    sides <- incidence_links(object_reading("p"), 0 * p)$net
    model <- new_link_model("matrix", sides$n, sides$nodes, p = across_sides(p))
    return(with_type(model, sides$attributes$type))
  }
  square <- square_matrix(p, "p")
  p <- unname(square$values)
  if (nrow(p) < 2) abort_expected("p", "a matrix with at least two rows", describe(p))
  if (is.numeric(p)) diag(p) <- 0
  check_numbers(p, min = 0, max = 1)
  new_link_model("matrix", nrow(p), square$nodes, p = check_symmetric(p, "p"))
}

# The symmetric matrix over the rows and then the columns of `x`, which is zero within each.
across_sides <- function(x) {
  zeros <- function(count) matrix(0, count, count)
  unname(rbind(cbind(zeros(nrow(x)), x), cbind(t(x), zeros(ncol(x)))))
}

# A model for the C++ core in which p[i, j] is the probability of a link from i to j.
native_matrix <- function(model, p) {
  with_space_of(new_link_model("matrix", model$n, model$nodes, p = t(p)), model)
}

# A plot has no more pixels than this to a side.
most_plotted_nodes <- 500

plot_probabilities <- function(model) {
  side <- side_factor(model)
  axes <- lapply(range(node_sides(model)), function(own) {
    nodes <- which(node_sides(model) == own)
    shown <- nodes[unique(evenly_spaced(min(length(nodes), most_plotted_nodes), length(nodes)))]
    title <- if (is_two_mode(model)) levels(side)[[own]] else "Node"
    if (length(shown) < length(nodes)) {
      title <- sprintf("%s (%d of them, evenly spaced)", title, length(shown))
    }
    list(shown = shown, title = title)
  })
  cells <- expand.grid(row = seq_along(axes[[1]]$shown), column = seq_along(axes[[2]]$shown))
  cells$p <- as.vector(model$p[axes[[1]]$shown, axes[[2]]$shown])
  ggplot2::ggplot(cells, ggplot2::aes(.data$column, .data$row, fill = .data$p)) +
    ggplot2::geom_raster() +
    ggplot2::scale_y_reverse() +
    ggplot2::scale_fill_viridis_c(direction = -1) +
    ggplot2::coord_fixed(expand = FALSE) +
    ggplot2::labs(x = axes[[2]]$title, y = axes[[1]]$title, fill = "Probability") +
    plot_theme()
}
