# Links from edge tables and from matrices.

is_edge_table <- function(x) {
  if (is.data.frame(x)) {
    return(!is_adjacency_frame(x))
  }
  # Two columns of zeros and ones are a misshapen adjacency matrix, not one link many times.
  is.matrix(x) && ncol(x) == 2 && (is.character(x) || (nrow(x) != 2 && !all(x %in% 0:1)))
}

# read.csv() leaves a matrix's row names in its first column.
has_label_column <- function(x) {
  ncol(x) == nrow(x) + 1 && nrow(x) > 1 && is.atomic(x[[1]]) &&
    setequal(make.names(as_labels(x[[1]])), make.names(names(x)[-1]))
}

is_adjacency_frame <- function(x) {
  if (has_label_column(x)) {
    return(TRUE)
  }
  numbers <- vapply(x, function(column) is.numeric(column) || is.logical(column), logical(1))
  if (ncol(x) < 3 || !all(numbers) || any(tolower(names(x)) %in% c("from", "source"))) {
    return(FALSE)
  }
  binary <- nrow(x) > 2 && all(x[[1]] %in% 0:1) && all(x[[2]] %in% 0:1)
  if (nrow(x) != ncol(x) || binary) {
    return(binary)
  }
  values <- unname(as.matrix(x))
  identical(make.names(rownames(x)), make.names(names(x))) || identical(values, t(values)) ||
    all(diag(values) %in% 0)
}

table_links <- function(x, arg, two_mode = NULL, nodes = NULL) {
  ends <- pair_ends(x, arg)
  weight <- setdiff(weight_columns(colnames(x)), end_columns(x))[1]
  links <- list(weight = if (!is.na(weight)) x[[weight]], both_ways = FALSE, by_columns = TRUE)
  if (!is.null(nodes)) {
    return(c(links, list(net = links_among(ends, nodes, arg))))
  }
  numeric <- all(vapply(ends, function(end) is.numeric(end) && !is.object(end), logical(1)))
  if (!numeric) ends <- lapply(ends, as_labels)
  net_of <- function(values) {
    values <- if (numeric) sort(unique(values)) else sort_labels(unique(values))
    new_net(length(values), match(ends$from, values), match(ends$to, values), as_labels(values))
  }
  net <- net_of(c(ends$from, ends$to))
  check_node_names(net$nodes, arg)
  if (isTRUE(two_mode) && names_two_nodes(net)) {
    left <- net_of(ends$from)
    right <- net_of(ends$to)
    net <- join_sides(left$nodes, right$nodes, left$from, right$to)
    links$notes <- "Took a name in both columns for two nodes, as in \"left_1\" and \"right_1\"."
  }
  c(links, list(net = net))
}

weight_columns <- function(names) grep("^(weights?|value|w)$", header_key(names))

links_among <- function(ends, nodes, arg) {
  attributes <- NULL
  if (is.data.frame(nodes)) {
    if (ncol(nodes) == 0) abort_expected("nodes", "a table with a column of names", "empty")
    attributes <- as.list(nodes)[-1]
    nodes <- nodes[[1]]
  }
  nodes <- check_node_names(nodes, "nodes")
  ends <- lapply(ends, resolve_nodes, x = new_net(length(nodes), NULL, NULL, nodes), arg = arg)
  new_net(length(nodes), ends$from, ends$to, nodes, attributes[names(attributes) != "name"])
}

matrix_links <- function(x, arg, two_mode = NULL) {
  if (is.data.frame(x) && has_label_column(x)) {
    x <- `rownames<-`(as.matrix(x[-1]), as_labels(x[[1]]))
  }
  if (is.data.frame(x)) x <- as.matrix(x)
  if (is.matrix(x) && !is.numeric(x) && !is.logical(x)) {
    abort_expected(arg, "a numeric or logical adjacency matrix", describe(x))
  }
  if (two_mode %||% is_incidence_matrix(x)) {
    return(incidence_links(x, arg, assumed = is.null(two_mode)))
  }
  square <- square_matrix(x, arg)
  x <- square$values
  if (nrow(x) == 2 && is.null(square$nodes) && isTRUE(all(x >= 1) && any(x > 1))) {
    abort_linklimit(c(
      "{.arg {arg}} could be two links or an adjacency matrix.",
      i = "Give links as a data frame."
    ))
  }
  entries <- matrix_cells(x)
  links <- entry_links(nrow(x), entries, square$nodes)
  if (!is.null(links$mirror)) {
    # The cells come column by column. Their mirror images come row by row, as a file's do.
    links$net[c("from", "to")] <- links$net[c("to", "from")]
    links$weight <- links$weight[links$mirror]
  }
  c(links, entries["unobserved"])
}

# Names that stand on both sides show an adjacency matrix, even if part of it is lost.
is_incidence_matrix <- function(x) {
  are_two_kinds(rownames(x), colnames(x)) ||
    (nrow(x) != ncol(x) && !any(rownames(x) %in% colnames(x)))
}

# Whether the names of a matrix's rows and columns show them to be different nodes.
are_two_kinds <- function(rows, columns) {
  !is.null(rows) && !is.null(columns) && !any(rows %in% columns) && !is_renaming(rows, columns)
}

incidence_links <- function(x, arg, assumed) {
  if (min(dim(x)) == 0) abort_expected(arg, "a matrix with a row and a column", describe(x))
  names <- lapply(1:2, function(side) {
    check_node_names(dimnames(x)[[side]] %||% seq_len(dim(x)[[side]]), arg)
  })
  entries <- matrix_cells(x)
  links <- sided_entry_links(names[[1]], names[[2]], entries)
  if (is.null(rownames(x)) && is.null(colnames(x))) links$net["nodes"] <- list(NULL)
  if (assumed) links$notes <- "Took the rows and the columns for the sides of a two-mode network."
  links
}

# The `row`, `column` and `value` of each entry that is a link, and the `unobserved` cells.
matrix_cells <- function(x) {
  if (is.matrix(x)) x <- unclass(x)
  cells_where <- function(marked) matrix(Matrix::which(marked, arr.ind = TRUE), ncol = 2)
  cells <- cells_where(x != 0)
  unobserved <- if (anyNA(x)) cells_where(is.na(x)) else cells[0, ]
  list(
    row = cells[, 1], column = cells[, 2], value = as.double(x[cells]),
    unobserved = list(from = unobserved[, 1], to = unobserved[, 2])
  )
}
