read_edge_list <- function(reading, table) {
  layout <- edge_list_layout(reading, table)
  declared <- declared_sizes(reading, table)
  fields <- split_all_fields(
    reading, table$bytes, table$dialect,
    first_line = table$sample$line[[1]], columns = layout$ends + table$margin
  )
  check_quotes_close(reading, fields)
  ends <- tidy_ends(fields, layout$ends + table$margin)
  mark <- mark_in_names(reading, table, fields, ends)
  if (!is.null(mark)) {
    content <- table[intersect(names(table), c("bytes", "sheet", "node_table"))]
    return(read_table(reading, content, allow_in_names(reading, table$dialect, mark)))
  }
  if (is.na(layout$header)) {
    layout$header <- resolve_header(
      reading, table$cells[1, ], ends$values[c(ends$from[[1]], ends$to[[1]])],
      names_in_use(ends, -1), fields$line[[1]]
    )
  }
  counts <- if (!layout$header && is.null(reading$header)) count_line(reading, table, ends, fields)
  declared <- counts %||% declared
  rows <- link_rows(reading, ends, fields, layout$header, skip_first = !is.null(counts))
  check_declared_count(
    reading, declared$links, length(rows), "link", declared$line, last_line(fields)
  )
  missing <- ends$from[rows] == 1L | ends$to[rows] == 1L
  lone <- table$lone$line[!layout$header & table$lone$text %in% names_in_use(ends, rows) &
    !table$lone$text %in% c(length(rows), length(names_in_use(ends, rows)))]
  report_missing_ends(reading, c(lone, fields$line[rows[missing]]))
  rows <- rows[!missing]
  fields <- keep_rows(fields, rows)
  ends[c("from", "to")] <- list(ends$from[rows], ends$to[rows])
  if (layout$header) layout$names <- layout$first
  check_row_widths(reading, table, fields, layout)
  check_names(reading, ends, fields$line)
  two_mode <- reading$two_mode %||% isTRUE(declared$two_mode)
  links <- if (two_mode) {
    two_mode_links(reading, ends, declared)
  } else {
    one_mode_links(reading, ends, declared, node_table(reading, table), fields$line)
  }
  if (!two_mode) note_column_choice(reading, layout, ends)
  utils::modifyList(links, extra_columns(reading, table, fields, layout, declared))
}

# `ends`, the columns of the two ends; `header`, TRUE, FALSE or NA until all names are known;
# `first`, the first row; `names`, those of the columns.
edge_list_layout <- function(reading, table) {
  cells <- table$cells
  first <- cells[1, ]
  # write.table() gives no name to its column of row names.
  width <- table$sample$width
  if (!isFALSE(reading$header) && length(width) > 1 && all(width[-1] == width[[1]] + 1) &&
    all(table$sample$written[-1] > table$sample$written[[1]]) && sounds_like_header(first) &&
    !anyDuplicated(cells[-1, 1]) && all(is_whole(cells[-1, 1])) &&
    !all(is_number(cells[-1, ncol(cells)]) & grepl("^weight", header_key(first[[ncol(cells) - 1]])) &
      table$dialect$sep == ",")) {
    cells[1, ] <- first <- c("", first[-length(first)])
  }
  commented <- commented_header(table$sample, table$dialect)
  by_name <- if (!isFALSE(reading$header) && !any(is_number(first))) named_ends(first)
  if (is.null(plain_ends(first)) && any(first[by_name] %in% cells[-1, ])) by_name <- NULL
  names <- if (is.null(by_name) && !is.null(named_ends(commented %||% ""))) commented
  ends <- requested_ends(reading, names %||% first)
  if (is.numeric(reading$columns)) ends <- ends - table$margin
  named <- by_name %||% named_ends(names %||% "")
  ends <- ends %||% named %||% if (isFALSE(reading$header)) 1:2 else leading_ends(cells)
  if (any(ends < 1 | ends > ncol(cells))) {
    abort_reading(
      reading, "`columns` is %s, but only columns %d to %d are filled.",
      toString(reading$columns), table$margin + 1L, table$margin + ncol(cells)
    )
  }
  header <- reading$header %||%
    if (is.character(reading$columns) && is.null(names)) TRUE else detect_header(cells, ends)
  if (is.null(reading$columns) && identical(header_key(first[1:2]), c("id", "label")) &&
    is.null(named)) {
    abort_reading(
      reading, "its columns Id and Label make it a table of nodes, not of links.",
      hint = "Read the file of links, or name the two ends with `columns`."
    )
  }
  list(ends = ends, header = header, first = first, names = names, named = !is.null(named))
}

# The ends as positions in `values`, after removing what is invisible around a name and a comment
# after a number.
tidy_ends <- function(fields, columns) {
  ends <- list(
    from = column_codes(fields, columns[[1]]), to = column_codes(fields, columns[[2]]),
    values = fields$values
  )
  odd <- which(!is_whole(ends$values))
  tidy <- trimws(ends$values[odd], whitespace = "[\\h\u200b]")
  tidy <- sub("^([0-9]+)\\s+[#%].*", "\\1", tidy, perl = TRUE)
  if (!identical(tidy, ends$values[odd])) {
    ends$values[odd] <- tidy
    first <- match(ends$values, ends$values)
    ends[c("from", "to")] <- list(first[ends$from], first[ends$to])
  }
  ends
}

names_in_use <- function(ends, rows) {
  size <- length(ends$values)
  used <- tabulate(ends$from[rows], size) > 0 | tabulate(ends$to[rows], size) > 0
  ends$values[used & nzchar(ends$values)]
}

# The rows that hold links. Tables that were joined repeat their header.
link_rows <- function(reading, ends, fields, header, skip_first) {
  rows <- seq_along(ends$from)
  if (header) {
    rows <- which(ends$from != ends$from[[1]] | ends$to != ends$to[[1]])
    repeats <- setdiff(which(ends$from == ends$from[[1]] & ends$to == ends$to[[1]]), 1)
    if (length(repeats) > 0) {
      note_assumption(reading, "Skipped %s, which repeats the header.", describe_lines(fields$line[repeats]))
    }
    first <- ends$values[c(ends$from[[1]], ends$to[[1]])]
    if (is.null(reading$header) && !any(is_number(first)) && any(first %in% names_in_use(ends, rows))) {
      note_assumption(
        reading, "Took line %d (%s) for a header; use `header = FALSE` if it is not.",
        fields$line[[1]], list_names(first)
      )
    }
  }
  if (skip_first) rows <- rows[-1]
  check_link_count(reading, length(rows), "has")
  rows
}

# What the columns besides the ends amount to.
extra_columns <- function(reading, table, fields, layout, declared) {
  others <- setdiff(seq_len(max(fields$width - table$margin, 0)), layout$ends)
  weight <- if (is.null(layout$names)) {
    if (3 %in% others && mean(is_number(table$cells[, min(3, ncol(table$cells))])) > 0.5) 3
  } else {
    utils::head(intersect(grep("^(weights?|value|w)$", header_key(layout$names)), others), 1)
  }
  if (length(weight) > 0) {
    zero <- column_codes(fields, weight + table$margin) %in% match("0", fields$values, 0)
    note_zero_weights(reading, fields$line[zero])
  }
  others <- length(others) - length(weight)
  list(
    weighted = length(weight) > 0, directed = isTRUE(declared$directed), format = declared$format,
    dropped = if (others > 0) count_of(others, "other column")
  )
}
