# The value of a matrix cell; NA where it has none.
cell_values <- function(text) {
  values <- parse_numbers(text)
  values[toupper(text) %in% c("", "FALSE")] <- 0
  values[toupper(text) == "TRUE"] <- 1
  values
}

unobserved_marks <- c("NA", "NAN", "N/A", "?")

read_matrix <- function(reading, table) {
  fields <- split_fields(table$bytes, table$dialect, table$sample$line[[1]])
  check_quotes_close(reading, fields)
  header <- reading$header %||% has_column_names(table$cells)
  if (header && row_count(fields) == 1) abort_reading(reading, "the matrix has no rows.")
  labelled <- has_row_names(table$cells, header)
  before <- table$margin + labelled
  columns <- NULL
  if (header) {
    columns <- utils::tail(row_text(fields, 1), fields$width[[1]] - table$margin)
    # The corner above the row names may be empty, filled or left out.
    has_corner <- !nzchar(columns[[1]]) || fields$width[[1]] >= max(fields$width[-1]) &&
      !(length(columns) == row_count(fields) - 1 && columns[[1]] %in% table$cells[-1, 1])
    if (labelled && has_corner) columns <- columns[-1]
    fields <- keep_rows(fields, -1)
  }
  rows <- if (labelled) column_text(fields, before)
  if (header && labelled) columns <- in_case_of(rows, columns)
  size <- c(row_count(fields), if (header) length(columns) else max(fields$width) - before)
  # Without names, a last column of empty cells shows only in its separators.
  if (!header && size[[2]] < size[[1]] && all(fields$written - before >= size[[1]])) {
    size[[2]] <- size[[1]]
  }
  check_matrix_rows(reading, fields, size[[2]] + before, list(rows, columns))
  two_mode <- is_two_mode_matrix(reading, size, rows, columns, fields)
  order <- if (!two_mode) column_positions(reading, rows, columns) %||% seq_len(size[[2]])
  entries <- matrix_entries(reading, fields, before, order)
  if (two_mode) {
    ids <- function(side) as.character(seq_len(size[[side]]))
    return(sided_entry_links(rows %||% ids(1), columns %||% ids(2), entries))
  }
  entries$column <- order[entries$column]
  entries$unobserved$to <- order[entries$unobserved$to]
  c(entry_links(size[[1]], entries, matrix_names(rows, columns)), entries["unobserved"])
}

check_matrix_rows <- function(reading, fields, width, names) {
  # A triangle leaves out the rest of each row.
  triangle <- row_count(fields) > 2 && all(diff(fields$written) == 1)
  wrong <- which(fields$width > width | (fields$written < width & !triangle))
  if (length(wrong) > 0) {
    abort_reading(
      reading, "%s has %s, but the rows of the matrix have %d.", describe_lines(fields$line[wrong]),
      count_of(fields$written[[wrong[[1]]]], "field"), width,
      hint = "If the file is not a matrix, use `format = \"edgelist\"` or `format = \"adjlist\"`."
    )
  }
  for (side in names) {
    if (!all(nzchar(side))) abort_reading(reading, "a row or column of the matrix has no name.")
    if (anyDuplicated(side)) {
      abort_reading(
        reading, "the matrix has the name %s twice.", describe_text(side[anyDuplicated(side)])
      )
    }
  }
}

is_two_mode_matrix <- function(reading, size, rows, columns, fields) {
  two_mode <- reading$two_mode %||% are_two_kinds(rows, columns)
  if (two_mode && is.null(reading$two_mode)) {
    note_assumption(
      reading, "Rows and columns have no name in common, so they were read as two kinds of node%s.",
      if (size[[1]] == size[[2]]) "; use `two_mode = FALSE` if they are the same" else ""
    )
  }
  if (!two_mode && size[[1]] != size[[2]]) {
    abort_reading(
      reading, "the matrix has %s but ends at line %d after %s.", count_of(size[[2]], "column"),
      last_line(fields), count_of(size[[1]], "row"),
      hint = paste(
        "If rows and columns are two kinds of node, use `two_mode = TRUE`.",
        "If the rows are links, use `format = \"edgelist\"`."
      )
    )
  }
  two_mode
}

# R calls the columns of rows 1, 2, ... "X1", "X2", ... or "V1", "V2", ...
is_renaming <- function(rows, columns) {
  length(rows) == length(columns) && (
    identical(make.names(rows), columns) || counts_up(rows) || counts_up(sub("^[VX]", "", columns))
  )
}

# Rows that are only numbered take the names of the columns.
matrix_names <- function(rows, columns) {
  numbered <- counts_up(rows) && !all(grepl("^[VX]?[0-9]+$", columns))
  if (is.null(rows) || numbered) columns else rows
}

# The row of each column, or NULL if they go by position.
column_positions <- function(reading, rows, columns) {
  if (is.null(rows) || is.null(columns)) {
    return(NULL)
  }
  if (setequal(rows, columns)) {
    return(match(columns, rows))
  }
  if (!identical(make.names(rows), columns)) {
    if (is.null(reading$two_mode) && !is_renaming(rows, columns)) {
      abort_reading(
        reading, "%s names a row of the matrix but no column.",
        describe_text(setdiff(rows, columns)[[1]]),
        hint = "Use `two_mode = FALSE` to pair them by position, or `TRUE` to keep them apart."
      )
    }
    note_assumption(
      reading, "Paired rows and columns by position, as their names differ; see `two_mode`."
    )
  }
  NULL
}

# The entries that are not zero. `order` is NULL if the matrix has no diagonal.
matrix_entries <- function(reading, fields, before, order) {
  values <- cell_values(fields$values)
  position <- which((is.na(values) | values != 0)[fields$cells])
  position <- position[position > fields$offset[[1]]]
  row <- findInterval(position - 1, fields$offset)
  column <- position - fields$offset[row] - before
  code <- fields$cells[position[column > 0]]
  row <- row[column > 0]
  column <- column[column > 0]
  diagonal <- if (is.null(order)) logical(length(row)) else row == order[column]
  blank <- is.na(values[code])
  unobserved <- (toupper(fields$values) %in% unobserved_marks)[code]
  bad <- which(blank & !diagonal & !unobserved)
  if (length(bad) > 0) {
    report_damage(
      reading, "%s has %s where the matrix needs a number.",
      describe_lines(unique(fields$line[row[bad]])),
      describe_text(fields$values[[code[[bad[[1]]]]]])
    )
  }
  list(
    row = row[!blank], column = column[!blank], value = values[code[!blank]],
    unobserved = list(from = row[unobserved], to = column[unobserved])
  )
}
