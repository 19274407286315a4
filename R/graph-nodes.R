# Node names are text. Numbers are written in full: 100000 is never "1e+05".
as_labels <- function(x) {
  if (is.factor(x)) {
    # factor() has already written 200000 as "2e+05".
    rounded <- grepl("^[1-9]([.][0-9]+)?e[+][0-9]{2}$", levels(x))
    levels(x)[rounded] <- as_labels(as.double(levels(x)[rounded]))
  }
  if (!is.double(x) || is.object(x)) {
    return(enc2utf8(as.character(x)))
  }
  values <- unique(x)
  whole <- is.finite(values) & values == round(values)
  labels <- as.character(values)
  labels[whole] <- sprintf("%.0f", values[whole] + 0)
  labels[match(x, values)]
}

# Whole numbers by size, and other names by their bytes. Order of appearance would put linked nodes
# side by side, and so tell a predictor which links were removed.
sort_labels <- function(labels) {
  are_whole <- function(some) all(grepl("^-?[0-9]+$", some))
  # The first few spare most other labels the whole pass.
  numbered <- are_whole(utils::head(labels)) && are_whole(labels)
  numbers <- if (numbered) as.double(labels) else numeric(length(labels))
  labels[order(numbers, labels, method = "radix")]
}

check_node_names <- function(nodes, arg) {
  if (is.null(nodes)) {
    return(NULL)
  }
  if (anyNA(nodes)) {
    abort_linklimit("{.arg {arg}} has NA as the name of node {which(is.na(nodes))[[1]]}.")
  }
  nodes <- as_labels(nodes)
  if (anyDuplicated(nodes)) {
    abort_linklimit(
      "Node names in {.arg {arg}} must be unique, but {.val {nodes[anyDuplicated(nodes)]}} repeats."
    )
  }
  nodes
}

# Positions as the user knows them. `x` is a net or a model.
node_labels <- function(x, positions = seq_len(x$n)) {
  if (is.null(x$nodes)) as.integer(positions) else x$nodes[positions]
}

pair_table <- function(x, pairs, ...) {
  columns <- list(from = node_labels(x, pairs$from), to = node_labels(x, pairs$to), ...)
  tibble::new_tibble(Filter(Negate(is.null), columns), nrow = length(pairs$from))
}

# The two columns of a table that hold the ends of its links: by name, else the first two.
end_columns <- function(table) {
  for (ends in list(c("from", "to"), c("source", "target"))) {
    columns <- match(ends, tolower(names(table)))
    if (!anyNA(columns)) {
      return(columns)
    }
  }
  1:2
}

pair_ends <- function(table, arg) {
  if (is.matrix(table) && ncol(table) == 2) table <- as.data.frame(table)
  if (!is.data.frame(table)) {
    abort_expected(arg, "a data frame or a two-column matrix of node pairs", describe(table))
  }
  if (ncol(table) < 2) {
    abort_expected(arg, "a table with two columns of nodes", count_of(ncol(table), "column"))
  }
  ends <- lapply(end_columns(table), function(column) table[[column]])
  for (end in ends) {
    if (!is.atomic(end) || !is.null(dim(end))) {
      abort_expected(arg, "a table with node names or ids in its columns", describe(end))
    }
    blank <- is.na(end)
    if (!is.numeric(end)) blank <- blank | as.character(end) == ""
    if (any(blank)) {
      abort_linklimit("{.arg {arg}} has an NA or empty node in row {which(blank)[[1]]}.")
    }
  }
  rlang::set_names(ends, c("from", "to"))
}

# Positions in the net or model `x` of the pairs in a user's table.
resolve_pairs <- function(x, table, arg = "pairs", allow_loops = FALSE) {
  pairs <- lapply(pair_ends(table, arg), resolve_nodes, x = x, arg = arg)
  loops <- which(pairs$from == pairs$to)
  if (!allow_loops && length(loops) > 0) {
    abort_linklimit("{.arg {arg}} must pair different nodes, but row {loops[[1]]} has one twice.")
  }
  pairs
}

# NA for a node that `x` lacks.
find_nodes <- function(nodes, x) {
  if (is.null(x$nodes) && is.numeric(nodes)) {
    match(nodes, seq_len(x$n))
  } else {
    match(as_labels(nodes), node_labels(x))
  }
}

resolve_nodes <- function(nodes, x, arg, place = "in row") {
  positions <- find_nodes(nodes, x)
  if (anyNA(positions)) {
    abort_linklimit(c(
      "{.arg {arg}} has the unknown node {.val {as_labels(nodes[is.na(positions)][1])}}
       {place} {which(is.na(positions))[[1]]}.",
      i = if (is.null(x$nodes)) "The nodes have no names; their ids run from 1 to {x$n}."
    ))
  }
  positions
}

# Where each node of the net `x` stands among `count` nodes called `names`: by name where both
# sides have names, else by position.
match_nodes <- function(x, names, count, arg) {
  if (count != x$n) {
    abort_linklimit(
      "{.arg {arg}} and the graph must have the same nodes, but {.arg {arg}} has {count} and the
       graph has {x$n}."
    )
  }
  if (is.null(x$nodes) || is.null(names)) {
    return(seq_len(x$n))
  }
  positions <- match(x$nodes, names)
  if (anyNA(positions)) {
    abort_linklimit(
      "{.arg {arg}} and the graph must have the same nodes, but {.arg {arg}} lacks
       {.val {x$nodes[is.na(positions)][[1]]}}."
    )
  }
  positions
}

# A square matrix with its columns in the order of its rows, and its node names.
square_matrix <- function(x, arg) {
  if (nrow(x) != ncol(x)) {
    abort_expected(arg, "a square matrix", paste(nrow(x), "x", ncol(x)))
  }
  rows <- check_node_names(rownames(x), arg)
  columns <- check_node_names(colnames(x), arg)
  if (!is.null(rows) && !is.null(columns) && !identical(rows, columns)) {
    # read.csv() turns the column "1" into "X1".
    order <- match(if (setequal(rows, columns)) rows else make.names(rows), columns)
    if (anyNA(order) || anyDuplicated(order)) {
      abort_linklimit(
        "{.arg {arg}} must have the same row and column names, but
         {.val {setdiff(rows, columns)[[1]]}} names only a row."
      )
    }
    x <- x[, order, drop = FALSE]
  }
  list(values = x, nodes = rows %||% columns)
}
