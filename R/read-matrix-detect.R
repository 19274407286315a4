# Tells an adjacency matrix from an edge list, and finds its names, by the first rows.

looks_like_matrix <- function(reading, table) {
  if (nrow(table$cells) > 1 && has_matching_labels(table$cells)) {
    return(TRUE)
  }
  cells <- table$cells <- untested_as_zero(table$cells)
  if (nrow(cells) < 2 || is_plainly_edge_list(reading, table)) {
    return(FALSE)
  }
  header <- reading$header %||% has_column_names(cells)
  labelled <- has_row_names(cells, header)
  rows <- seq_len(nrow(cells)) > header
  corner <- all(header, labelled, !nzchar(cells[[1]]), !all(is_whole(cells[rows, 1])))
  values <- cell_values(cells[rows, seq_len(ncol(cells)) > labelled, drop = FALSE])
  if (labelled && !corner && anyDuplicated(cells[rows, 1])) {
    FALSE
  } else if (table$sample$complete && nrow(values) == ncol(values)) {
    is_square_adjacency(reading, values)
  } else if (corner && ncol(values) %in% 2:12 && isTRUE(mean(values == 0) < 0.05)) {
    !has_clear_ends(cells[rows, -1, drop = FALSE]) && is_matrix_like(values, corner)
  } else {
    is_matrix_like(values, corner)
  }
}

# Among nothing but 0 and 1, NA is the mark of an untested pair, however often it stands there.
untested_as_zero <- function(cells) {
  marked <- toupper(cells) %in% unobserved_marks
  body <- row(cells) > 1 & col(cells) > 1
  of_tests <- ncol(cells) > 3 && all(marked[body] | cell_values(cells[body]) %in% 0:1)
  replace(cells, marked & of_tests, "0")
}

is_plainly_edge_list <- function(reading, table) {
  first <- table$cells[1, ]
  body <- cell_values(table$cells[-1, -1, drop = FALSE])
  # An edge list may have a node called NA, but seldom has zeros beside it.
  if (mean(body %in% 0) > 0.2 && ncol(body) > 2) {
    body[toupper(table$cells[-1, -1]) %in% unobserved_marks] <- 0
  }
  # A diagonal may hold anything, and the nodes of a food web may be "predator" and "prey".
  textual <- sum(is.na(body)) > min(dim(body)) * (min(dim(body)) > 3)
  named <- !is.null(named_ends(first)) && !(ncol(body) > 3 && all(body %in% 0:1))
  textual || named || !is.null(plain_ends(first)) || !is.null(declared_sizes(reading, table)$format)
}

# The first row and the first column name the same nodes.
has_matching_labels <- function(cells) {
  rows <- cells[-1, 1]
  columns <- in_case_of(rows, cells[1, nzchar(cells[1, ])])
  # Any symmetric matrix has the same numbers in its first row and column.
  if (length(columns) == ncol(cells) && all(is_number(columns))) {
    return(all(
      length(rows) > 4, counts_up(rows), identical(rows, columns[-1]), cells[-1, -1] %in% 0:1
    ))
  }
  distinct <- all(length(rows) > 1, !duplicated(rows), !duplicated(columns[-1]))
  distinct && all(rows %in% columns) && is_mostly_values(cells[-1, -1, drop = FALSE])
}

# Whether the columns after the first two are mostly numbers, and often zero or empty.
has_entries <- function(cells) {
  values <- cell_values(cells[-1, -(1:2)])
  ncol(cells) > 3 && isTRUE(mean(is.na(values)) < 0.2 && mean(values %in% 0) >= common_zeros)
}

is_mostly_values <- function(cells) {
  mean(is.na(cell_values(cells[row(cells) != col(cells)]))) < 0.5
}

# Column names in the letter case of the rows that they stand for.
in_case_of <- function(rows, columns) {
  if (is.null(rows) || is.null(columns)) {
    return(columns)
  }
  row <- match(tolower(columns), tolower(rows))
  recased <- !is.na(row) & !columns %in% rows & !rows[row] %in% columns
  replace(columns, recased, rows[row[recased]])
}

# With four columns or fewer, a square of numbers may as well be a few weighted links.
is_square_adjacency <- function(reading, values) {
  n <- nrow(values)
  hollow <- all(diag(values) %in% c(0, NA))
  binary <- all(values %in% c(0, 1, NA))
  if (n == 1 || (n == 2 && !(hollow && (binary || isSymmetric(values))))) {
    return(FALSE)
  }
  signs <- any(hollow, binary, isSymmetric(values))
  certain <- if (n > 4) signs else hollow && binary
  matrix <- signs || n > 4
  if (!certain) {
    note_assumption(
      reading, "Took the square table for %s; use `format = \"%s\"` if it is not.",
      if (matrix) "an adjacency matrix" else "an edge list", if (matrix) "edgelist" else "matrix"
    )
  }
  matrix
}

has_column_names <- function(cells) {
  first <- cells[1, ]
  # Numbers are names if they all differ and the rest is a square with an empty diagonal.
  numbered <- ncol(cells) > 2 && is_row_numbers(first) && nrow(cells) != ncol(cells) &&
    nrow(cells) >= min(ncol(cells) + 1, sample_rows) &&
    (counts_up(first) || all(cell_values(diag(cells[-1, ])) %in% c(0, NA)))
  numbered || has_matching_labels(cells) || mean(is_word(first[-1])) > 0.5 ||
    (!nzchar(first[[1]]) && counts_up(first[-1]))
}

has_row_names <- function(cells, header) {
  first <- cells[seq_len(nrow(cells)) > header, 1]
  (header && has_matching_labels(cells)) || mean(is_word(first)) > 0.5 ||
    (counts_up(first) && (ncol(cells) == length(first) + 1 || (header && !nzchar(cells[[1]])) ||
      (!header && length(first) > 4 && ncol(cells) > 4)) &&
      all(cell_values(cells[seq_len(nrow(cells)) > header, -1]) %in% 0:1 | header))
}

# The frame of a matrix that has more around it than one row and one column of names, or that was
# not known as a matrix without it. `sample` still has its titles.
irregular_frame <- function(reading, table, sample, is_matrix) {
  if (isFALSE(reading$header) || !is.null(declared_sizes(reading, table)$format)) {
    return(NULL)
  }
  cells <- field_matrix(sample, most_framed_columns)
  frame <- find_frame(cells, sure = identical(reading$format, "matrix"))
  regular <- length(frame$header) == 1 && length(frame$remarks) == 0 &&
    identical(frame$labels, table$margin + 1L) && nrow(table$cells) == nrow(cells) - frame$above + 1
  known <- is_matrix && regular && has_column_names(table$cells) &&
    has_row_names(table$cells, header = TRUE)
  if (!known && ncol(cells) < most_framed_columns) frame
}

most_framed_columns <- 5000
