define_family_dcsbm <- function() {
  new_family(
    "dcsbm", "degree-corrected SBM",
    kinds = network_kinds,
    plot = plot_blocks, node_parameters = c("theta", "group"),
    parameters = function(model) list(groups = nrow(model$omega)),
    node_columns = function(model) list(group = model$group_labels[model$group]),
    describe = function(model) paste("with", count_of(nrow(model$omega), "group")),
    # The paper's form expects too few links by construction.
    for_check = function(model) {
      if (!isFALSE(model$fit$details$match_degrees)) {
        return(model)
      }
      matched_dcsbm(model$fit$net, list(id = model$group, labels = model$group_labels))
    },
    fitter = new_fitter(
      complexity = 3, stream = 3, kinds = "one_mode", fit = fit_dcsbm, draws = dcsbm_draws,
      cost = chain_steps, draws_from_fit = dcsbm_draws_from_fit, revised = TRUE, in_paper = TRUE
    )
  )
}

#' @rdname link_model
#' @order 5
#' @export
model_dcsbm <- function(degree, group, lambda = NULL, omega = NULL) {
  nodes <- check_node_names(names(degree), "degree")
  degree <- check_hidden_degrees(degree)
  group <- as_groups(per_node(group, nodes, length(degree), "group"), "group")
  totals <- group_totals(degree, group$id)
  if (is.null(lambda) == is.null(omega)) {
    abort_linklimit("Give exactly one of {.arg lambda} and {.arg omega}.")
  }
  omega <- if (is.null(omega)) {
    lambda <- check_number(lambda, min = 0, max = 1)
    lambda * diag(totals, length(totals)) + (1 - lambda) * outer(totals, totals) / sum(totals)
  } else {
    check_omega(omega, group$labels)
  }
  new_dcsbm(nodes, share_of_group(degree, group$id), group, omega)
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

group_totals <- function(x, id) as.vector(rowsum(as.double(x), id))

share_of_group <- function(x, id) {
  totals <- group_totals(x, id)[id]
  ifelse(totals > 0, x / totals, 0)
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
  order <- if (is.null(square$nodes)) seq_len(k) else match(as_labels(labels), square$nodes)
  if (anyNA(order)) {
    abort_linklimit(
      "{.arg omega} has no row for group {.val {as_labels(labels)[is.na(order)][1]}}."
    )
  }
  check_symmetric(unname(square$values)[order, order, drop = FALSE], "omega")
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
