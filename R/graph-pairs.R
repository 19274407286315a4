# The one way in for a user's pairs of the nodes of a net or a model `x`. They are read as a graph's
# table is, after what the reading of the graph's own table settled; see graph-layout.R.

# The positions of the pairs in a table, a row each.
resolve_pairs <- function(x, table, arg = "pairs") {
  reading <- object_reading(arg)
  pairs <- known_pairs(read_pairs(reading, x, table), x, arg)
  loops <- which(pairs$from == pairs$to)
  if (length(loops) > 0) {
    abort_linklimit("{.arg {arg}} must pair different nodes, but row {loops[[1]]} has one twice.")
  }
  report_settled(list(net = pairs, notes = reading$notes))
}

known_pairs <- function(read, x, arg) Map(check_found, read$pairs, read$ends, list(x), arg)

# The `table` as a data frame, the `columns` of its ends, those `ends` as they are written, and the
# positions of their nodes as `pairs`, with NA for a node that `x` lacks.
read_pairs <- function(reading, x, table) {
  read <- read_ends(reading, x, table)
  c(read, list(pairs = find_ends(reading, x, read$ends, names(read$table)[read$columns])))
}

# `x` may be NULL, while the graph is not known.
read_ends <- function(reading, x, table) {
  table <- pair_frame(reading, table)
  columns <- columns_by_name(x, table) %||% columns_by_content(reading, x, table)
  last <- lapply(table[columns], utils::tail, 1)
  if (!all(vapply(last, holds_nodes, NA, x))) {
    table <- table[rows_above_totals(reading, table[columns]), , drop = FALSE]
  }
  list(table = table, columns = columns, ends = checked_ends(table[columns], reading$arg))
}

is_pair_table <- function(table) {
  is_edge_table(table) || (is.matrix(table) && !is.table(table) && 2 %in% dim(table))
}

pair_frame <- function(reading, table) {
  arg <- reading$arg
  if (is_framed_index(table)) table <- unname(as.matrix(table))
  if (!is_pair_table(table)) {
    abort_expected(arg, "a data frame or a two-column matrix of node pairs", describe(table))
  }
  if (is.matrix(table)) {
    if (nrow(table) == 2 && ncol(table) != 2 && is.null(colnames(table))) {
      note_assumption(reading, "Took each column of the two rows of `%s` for a pair.", arg)
      table <- t(table)
    }
    table <- frame_of_matrix(table)
  }
  if (ncol(table) < 2) {
    abort_expected(arg, "a table with two columns of nodes", count_of(ncol(table), "column"))
  }
  names <- rlang::names2(table)
  rlang::set_names(
    as.data.frame(table), if (any(nzchar(names))) names else default_names(ncol(table))
  )
}

# Whether most of the first values of a column are nodes, under any of their names.
holds_nodes <- function(column, x) {
  if (is.null(x) || !is_plain_column(column) || length(column) == 0) {
    return(FALSE)
  }
  values <- utils::head(column, sample_rows)
  found <- !is.na(find_nodes(values, x))
  if (mean(found) <= 0.5) {
    sides <- if (is_two_mode(x)) lapply(1:2, find_on_side, ids = values, x = x)
    for (other in c(sides, list(find_by_file_id(values, x)))) found <- found | !is.na(other)
  }
  mean(found) > 0.5
}

columns_by_name <- function(x, table) {
  names <- names(table)
  by_keys <- function(wanted) {
    match_end_names(column_key(names), list(column_key(wanted))) %||%
      match_end_names(names, list(wanted))
  }
  settled <- if (length(layout_ends(x)) == 2) by_keys(layout_ends(x))
  named <- named_ends(names) %||% by_keys(c("row", "col"))
  # The package's own tables start with `from` and `to`, and may have the user's ids too.
  own <- identical(names[1:2], c("from", "to"))
  if (!is.null(settled) && !(own && holds_nodes(table[[1]], x))) {
    return(settled)
  }
  # Words such as "source" may head something else.
  if (length(names) == 2 || any(vapply(table[named], holds_nodes, NA, x))) named
}

columns_by_content <- function(reading, x, table) {
  among <- if (ncol(table) > 2) unname(which(vapply(table, holds_nodes, NA, x)))
  if (length(among) < 2) among <- seq_along(table)
  choice <- frame_ends(reading, table[among])
  columns <- among[choice$ends]
  if (!choice$named && (choice$worth_a_word || !all(columns == 1:2))) {
    note_ends(reading, column_names(columns, names(table)))
  }
  if (are_turned(names(table)[columns], x)) rev(columns) else columns
}

# Whether two columns' `names` are those of the ends of `x`, or of their kinds, the other way round.
are_turned <- function(names, x) {
  kinds <- function(names) {
    kind <- vapply(names, node_kind, NA_character_, USE.NAMES = FALSE)
    ifelse(is.na(kind), column_key(names), kind)
  }
  own <- kinds(names)
  length(unique(own)) == 2 && identical(own, rev(kinds(layout_ends(x))))
}

checked_ends <- function(ends, arg) {
  for (end in ends) {
    if (!is_plain_column(end)) {
      abort_expected(arg, "a table with node names or ids in its columns", describe(end))
    }
    blank <- is.na(end)
    if (!is.numeric(end)) blank <- blank | as.character(end) == ""
    if (any(blank)) {
      abort_linklimit("{.arg {arg}} has an NA or empty node in row {which(blank)[[1]]}.")
    }
  }
  list(from = ends[[1]], to = ends[[2]])
}
