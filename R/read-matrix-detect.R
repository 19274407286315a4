# Tells an adjacency matrix from an edge list, and finds its names, by the first rows.

looks_like_matrix <- function(reading, table) {
  cells <- table$cells
  if (nrow(cells) < 2 || (!is.null(plain_ends(cells[1, ])) && !has_matching_labels(cells))) {
    return(FALSE)
  }
  if (has_matching_labels(cells)) {
    return(TRUE)
  }
  values <- cell_values(cells)
  body <- values[-1, -1, drop = FALSE]
  # A diagonal may hold anything.
  textual <- sum(is.na(body)) > min(dim(body)) * (min(dim(body)) > 3)
  named <- !is.null(named_ends(cells[1, ])) && !(ncol(body) > 3 && all(body %in% 0:1))
  if (textual || named || !is.null(declared_sizes(reading, table)$format)) {
    return(FALSE)
  }
  header <- reading$header %||% has_column_names(cells)
  labelled <- has_row_names(cells, header)
  rows <- seq_len(nrow(values)) > header
  corner <- header && labelled && !nzchar(cells[[1]]) && !all(is_whole(cells[rows, 1]))
  if (labelled && !corner && anyDuplicated(cells[rows, 1])) {
    return(FALSE)
  }
  values <- values[rows, seq_len(ncol(values)) > labelled, drop = FALSE]
  if (table$sample$complete && nrow(values) == ncol(values)) {
    return(is_square_adjacency(reading, table, values))
  }
  is_matrix_like(values, corner)
}

# The first row and the first column name the same nodes.
has_matching_labels <- function(cells) {
  rows <- cells[-1, 1]
  columns <- in_case_of(rows, cells[1, nzchar(cells[1, ])])
  numeric <- all(is_number(columns))
  # Numbers that come back prove little, unless they stand around an empty corner.
  if (numeric && length(columns) == ncol(cells) && length(rows) < 5) {
    return(FALSE)
  }
  length(rows) > 1 && !anyDuplicated(rows) && !anyDuplicated(columns[-1]) &&
    length(columns) >= length(rows) && all(rows %in% columns) &&
    mean(is.na(cell_values(cells[-1, -1]))) <= 0.5
}

# Column names in the letter case of the rows that they stand for.
in_case_of <- function(rows, columns) {
  row <- match(tolower(columns), tolower(rows))
  recased <- !is.na(row) & !columns %in% rows & !rows[row] %in% columns
  replace(columns, recased, rows[row[recased]])
}

# With four columns or fewer, a square of numbers may as well be a few weighted links.
is_square_adjacency <- function(reading, table, values) {
  n <- nrow(values)
  hollow <- all(diag(values) %in% c(0, NA))
  binary <- all(values %in% c(0, 1, NA))
  if (n > 4 && (table$dialect$sep != " " || length(unique(table$sample$width[-1])) == 1)) {
    if (hollow || binary || isSymmetric(values)) {
      return(TRUE)
    }
  }
  matrix <- if (n == 2) hollow && binary else hollow || binary || isSymmetric(values) || n > 4
  if (matrix && n > 2 && hollow && binary) {
    return(TRUE)
  }
  if (n > 2 || matrix) {
    note_assumption(
      reading, "Took the square table for %s; use `format = \"%s\"` if it is not.",
      if (matrix) "an adjacency matrix" else "an edge list", if (matrix) "edgelist" else "matrix"
    )
  }
  matrix
}

# Whether the first columns hold entries rather than ids.
is_matrix_like <- function(values, corner) {
  if (ncol(values) < 3) {
    return(corner && all(values %in% 0:1))
  }
  first <- values[, 1:2, drop = FALSE]
  entries <- min(colMeans(first == 0)) >= 0.25 || any(first != round(first))
  corner || ncol(values) >= sample_rows - 1 || all(values %in% 0:1) ||
    (ncol(values) > 3 && isTRUE(entries))
}

has_column_names <- function(cells) {
  first <- cells[1, ]
  # Numbers are names if they all differ and the rest is a square with an empty diagonal.
  numbered <- ncol(cells) > 2 && is_row_numbers(first) && nrow(cells) != ncol(cells) &&
    nrow(cells) >= min(ncol(cells) + 1, sample_rows) &&
    (counts_up(first) || all(cell_values(diag(cells[-1, ])) %in% c(0, NA)))
  numbered || has_matching_labels(cells) || mean(is.na(cell_values(first[-1]))) > 0.5 ||
    (!nzchar(first[[1]]) && counts_up(first[-1]))
}

has_row_names <- function(cells, header) {
  first <- cells[seq_len(nrow(cells)) > header, 1]
  (header && has_matching_labels(cells)) || mean(is.na(cell_values(first))) > 0.5 ||
    (counts_up(first) && (ncol(cells) == length(first) + 1 || (header && !nzchar(cells[[1]]))) &&
      all(cell_values(cells[seq_len(nrow(cells)) > header, -1]) %in% 0:1 | header))
}

counts_up <- function(text) {
  numbers <- parse_numbers(text)
  length(numbers) > 2 && numbers[[1]] %in% 0:1 && isTRUE(all(diff(numbers) == 1))
}
