# Matrix::readMM() refuses the banners that repositories really write, and only warns when a file
# is cut short.
read_matrix_market <- function(reading, bytes) {
  lines <- tolower(leading_lines(bytes))
  banner <- c(grep("^%+ *matrixmarket", lines, value = TRUE), "")[[1]]
  dialect <- new_dialect()
  sample <- split_fields(bytes, dialect, max_rows = 2)
  if (any(grepl("^[0-9]+,[0-9]*,?[0-9]*$", column_text(sample, 1)))) {
    dialect$sep <- ","
    sample <- split_fields(bytes, dialect, max_rows = 2)
  }
  dense <- grepl("\\barray\\b", banner)
  header <- matrix_market_sizes(reading, sample, dense)
  square <- header$rows == header$columns
  two_mode <- reading$two_mode %||% (!square || any(grepl("^% *(kind: *bipartite|bip\\b)", lines)))
  n <- if (two_mode) header$rows + header$columns else max(header$rows, header$columns)
  mirrored <- grepl("symmetric|hermitian", banner)
  if (mirrored && two_mode && !square) {
    abort_reading(reading, "its matrix is called symmetric, but is not square.")
  }
  check_link_count(reading, header$entries)
  check_node_count(reading, n, bytes)
  fields <- split_all_fields(
    reading, bytes, dialect,
    first_line = header$line + 1, columns = if (dense) integer() else 1:2,
    number_columns = if (dense) integer() else 3
  )
  entries <- if (dense) {
    array_entries(reading, fields, header, banner)
  } else {
    coordinate_entries(reading, fields, header, banner)
  }
  ids <- function(count) as.character(seq_len(count))
  if (mirrored) {
    back <- entries$row != entries$column
    entries[c("row", "column", "value")] <- list(
      c(entries$row, entries$column[back]), c(entries$column, entries$row[back]),
      c(entries$value, entries$value[back])
    )
  }
  links <- if (two_mode) {
    sided_entry_links(ids(header$rows), ids(header$columns), entries)
  } else if (mirrored) {
    own <- seq_along(back)
    list(
      net = new_net(n, entries$row[own], entries$column[own], ids(n)), both_ways = TRUE,
      weight = unless_all_one(entries$value[own])
    )
  } else {
    entry_links(n, entries, ids(n))
  }
  c(links, list(dropped = entries$dropped, format = "Matrix Market"))
}

matrix_market_sizes <- function(reading, sample, dense) {
  sizes <- if (row_count(sample) > 0) row_text(sample, 1)
  line <- sample$line[1]
  # Some Network Repository files have their sizes in the last comment.
  above <- which(sample$comment_line < line)
  last <- sample$comments[above[length(above)]]
  if (!dense && length(sizes) == 2 && any(grepl("^%+\\s*([0-9]+\\s*){3}$", last, perl = TRUE))) {
    sizes <- find_all(last, "[0-9]+")$text
    line <- sample$comment_line[[max(above)]]
  }
  if (length(sizes) != 3 - dense || !all(is_whole(sizes))) {
    abort_reading(
      reading, "line %d should give the numbers of %s.", min(line, last_line(sample), na.rm = TRUE),
      if (dense) "rows and columns" else "rows, columns and entries",
      hint = if_it_works(
        reading, "If it is a plain list of links, use `format = \"edgelist\"`.", format = "edgelist"
      )
    )
  }
  sizes <- as.numeric(sizes)
  list(
    rows = sizes[[1]], columns = sizes[[2]], entries = if (dense) prod(sizes) else sizes[[3]],
    line = line
  )
}

check_entry_count <- function(reading, fields, header, found) {
  check_declared_count(
    reading, header$entries, found, "matrix element", header$line,
    max(last_line(fields), header$line)
  )
  if (found > header$entries) {
    note_assumption(
      reading, "Read all %s entries, although line %d declares %s.",
      format_count(found), header$line, format_count(header$entries)
    )
  }
}

coordinate_entries <- function(reading, fields, header, banner) {
  check_entry_count(reading, fields, header, row_count(fields))
  weighted <- any(fields$width > 2)
  # Where the other rows have a value, a row of two numbers may have lost any of its three.
  whole <- fields$width >= 2 + (weighted && most_common(fields$width) > 2)
  report_missing_ends(reading, fields$line[!whole])
  fields <- keep_rows(fields, whole)
  numbers <- parse_numbers(fields$values)
  numbers[numbers != round(numbers)] <- NA
  row <- numbers[column_codes(fields, 1)]
  column <- numbers[column_codes(fields, 2)]
  inside <- row >= 1 & column >= 1 & row <= header$rows & column <= header$columns
  outside <- which(!inside %in% TRUE)
  if (length(outside) > 0) {
    abort_reading(
      reading, "%s has the entry %s, outside the %s by %s matrix.",
      describe_lines(fields$line[outside]),
      list_names(row_text(fields, outside[[1]])[1:2]), format_count(header$rows),
      format_count(header$columns)
    )
  }
  is_zero <- function(column) column_codes(fields, column) %in% match("0", fields$values, 0)
  zero <- is_zero(3) & !grepl("pattern", banner)
  if (grepl("complex", banner)) zero <- zero & is_zero(4)
  list(
    row = row[!zero], column = column[!zero],
    value = if (weighted && !grepl("pattern", banner)) kept_numbers(fields, 3)[!zero],
    dropped = if (any(zero)) count_of(sum(zero), "entry of zero", "entries of zero")
  )
}

# Values come column by column; a symmetric matrix gives only its lower triangle.
array_entries <- function(reading, fields, header, banner) {
  if (grepl("complex", banner)) abort_reading(reading, "a dense complex matrix is not a network.")
  cells <- all_cells(fields)
  values <- parse_numbers(fields$values)[cells$code]
  if (anyNA(values)) {
    line <- fields$line[[cells$row[is.na(values)][[1]]]]
    abort_reading(reading, "line %d has text where the matrix needs a number.", line)
  }
  first <- rep(1, header$columns)
  if (grepl("symmetric", banner)) first <- seq_len(header$columns) + grepl("skew", banner)
  heights <- pmax(header$rows - first + 1, 0)
  header$entries <- sum(heights)
  if (length(values) > header$entries) {
    abort_reading(reading, "it has more values than line %d declares.", header$line)
  }
  check_entry_count(reading, fields, header, length(values))
  position <- which(values != 0)
  offsets <- cumsum(heights) - heights
  column <- findInterval(position - 1, offsets)
  list(
    row = position - offsets[column] + first[column] - 1, column = column,
    value = values[position]
  )
}
