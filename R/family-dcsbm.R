define_family_dcsbm <- function() {
  new_family(
    "dcsbm", "degree-corrected SBM",
    kinds = network_kinds,
    plot = plot_blocks, node_parameters = c("theta", "group"),
    parameters = function(model) list(groups = group_count(model)),
    node_columns = function(model) list(group = model$group_labels[model$group]),
    describe = function(model) paste("with", count_of(group_count(model), "group")),
    # A pair's probability is below its odds.
    link_ceiling = function(model) {
      held <- sort(unique(model$group))
      totals <- group_totals(model$theta, model$group)
      sum(model$omega[held, held] * tcrossprod(totals)) / 2
    },
    # The paper's form expects too few links by construction.
    for_check = function(model) {
      if (!isFALSE(model$fit$details$match_degrees)) {
        return(model)
      }
      matched_dcsbm(model$fit$net, list(id = model$group, labels = model$group_labels))
    },
    fitter = new_fitter(
      complexity = 3, stream = 3, kinds = network_kinds, fit = fit_dcsbm, draws = dcsbm_draws,
      cost = chain_steps, draws_from_fit = dcsbm_draws_from_fit, revised = TRUE, in_paper = TRUE
    )
  )
}

#' @rdname link_model
#' @order 5
#' @export
model_dcsbm <- function(degree, group, lambda = NULL, omega = NULL, type = NULL) {
  nodes <- check_node_names(names(degree), "degree")
  degree <- check_hidden_degrees(degree)
  group <- as_groups(per_node(group, nodes, length(degree), "group"), "group")
  totals <- group_totals(degree, group$id)
  if (is.null(lambda) == is.null(omega)) {
    abort_linklimit("Give exactly one of {.arg lambda} and {.arg omega}.")
  }
  if (!is.null(lambda)) lambda <- check_number(lambda, min = 0, max = 1)
  if (!is.null(type)) {
    sides <- with_type(list(n = length(degree), nodes = nodes), type)
    return(two_mode_dcsbm(sides, degree, group, lambda, omega))
  }
  omega <- if (is.null(omega)) {
    lambda * diag(totals, length(totals)) + (1 - lambda) * outer(totals, totals) / sum(totals)
  } else {
    check_omega(omega, group$labels)
  }
  new_dcsbm(nodes, share_of_group(degree, group$id), group, omega)
}

# A label that both sides use stands for a group on each, and `lambda` links those two.
two_mode_dcsbm <- function(sides, degree, group, lambda, omega) {
  group <- groups_by_side(group, sides)
  totals <- split(group_totals(degree, group$id), group_sides(group$id, sides))
  labels <- split(group$labels, group_sides(group$id, sides))
  omega <- if (is.null(omega)) {
    products <- outer(totals[[1]], totals[[2]])
    alike <- outer(as_labels(labels[[1]]), as_labels(labels[[2]]), "==")
    lambda * alike * sqrt(products) + (1 - lambda) * products / partners_total(sides, degree)
  } else {
    check_two_mode_omega(omega, labels)
  }
  model <- new_dcsbm(sides$nodes, share_of_group(degree, group$id), group, across_sides(omega))
  with_space_of(model, sides)
}

# Divides each group that has nodes on both sides. Those of the rows come first.
groups_by_side <- function(group, x) {
  k <- length(group$labels)
  parts <- as_groups(group$id + k * (node_sides(x) - 1), "group")
  list(id = parts$id, labels = group$labels[1 + (parts$labels - 1) %% k])
}

group_sides <- function(id, x) node_sides(x)[match(seq_len(max(id)), id)]

# Groups with one label count once.
group_count <- function(model) length(unique(model$group_labels))

check_two_mode_omega <- function(omega, labels) {
  sizes <- unname(lengths(labels))
  if (!is.matrix(omega) || any(dim(omega) != sizes)) {
    expected <- sprintf("a %d x %d matrix, for the groups of the two sides", sizes[[1]], sizes[[2]])
    abort_expected("omega", expected, describe(omega))
  }
  check_numbers(omega, min = 0)
  rows <- group_order(labels[[1]], rownames(omega))
  omega[rows, group_order(labels[[2]], colnames(omega)), drop = FALSE]
}

# Where each group stands among the `names` of omega's rows or columns.
group_order <- function(labels, names) {
  order <- if (is.null(names)) seq_along(labels) else match(as_labels(labels), names)
  if (anyNA(order)) {
    abort_linklimit(
      "{.arg omega} has no row for group {.val {as_labels(labels)[is.na(order)][1]}}."
    )
  }
  order
}

# The stored field has the paper's name. Everywhere else in the code, theta is an angle.
new_dcsbm <- function(nodes, degree_share, group, omega) {
  new_link_model(
    "dcsbm", length(degree_share), nodes,
    theta = degree_share, group = group$id, group_labels = group$labels, omega = omega
  )
}

# Groups as `id`, from 1, into their sorted `labels`.
as_groups <- function(group, arg) {
  if (anyNA(group)) {
    abort_linklimit("{.arg {arg}} has NA as the group of node {which(is.na(group))[[1]]}.")
  }
  group <- unname(if (is.factor(group)) droplevels(group) else c(unclass(group)))
  labels <- sort(unique(group), method = "radix")
  list(id = match(group, labels), labels = labels)
}

share_of_group <- function(x, id, totals = group_totals(x, id)) {
  replace(unname(x) / totals[id], totals[id] == 0, 0)
}

check_omega <- function(omega, labels) {
  k <- length(labels)
  if (!is.matrix(omega) || any(dim(omega) != k)) {
    abort_expected(
      "omega", sprintf("a %d x %d matrix, a row for each group", k, k), describe(omega)
    )
  }
  check_numbers(omega, min = 0)
  square <- square_matrix(omega, "omega")
  order <- group_order(labels, square$nodes)
  check_symmetric(unname(square$values)[order, order, drop = FALSE], "omega")
}

plot_blocks <- function(model) {
  labels <- sprintf("%s (%d)", as_labels(model$group_labels), tabulate(model$group))
  side <- group_sides(model$group, model)
  rows <- which(side == 1)
  columns <- which(side == max(side))
  cells <- expand.grid(
    row = factor(labels[rows], rev(labels[rows])), column = factor(labels[columns], labels[columns])
  )
  cells$omega <- as.vector(replace(model$omega, model$omega == 0, NA)[rows, columns])
  axes <- rep("Group (nodes)", 2)
  if (is_two_mode(model)) axes <- paste0(levels(side_factor(model)), ": group (nodes)")
  ggplot2::ggplot(cells, ggplot2::aes(.data$column, .data$row, fill = .data$omega)) +
    ggplot2::geom_tile() +
    ggplot2::scale_fill_viridis_c(direction = -1, na.value = "white") +
    ggplot2::coord_fixed(expand = FALSE) +
    ggplot2::labs(x = axes[[2]], y = axes[[1]], fill = expression(omega)) +
    plot_theme() +
    ggplot2::theme(axis.text.x = ggplot2::element_text(angle = 90, hjust = 1, vjust = 0.5))
}
