# Which column of an edge list holds what.

# `ends`, the columns of the two ends; `value`, the user's third column; `header`, TRUE, FALSE or
# NA until all names are known; `first`, the first row; `names`, those of the columns, which may
# instead be `remarked` in a comment; and the columns to keep as `flags` and as `numbers`.
edge_list_layout <- function(reading, table, declared) {
  cells <- table$cells
  if (!isFALSE(reading$header) && has_unnamed_row_numbers(table)) cells <- with_corner(cells)
  first <- cells[1, ]
  if (nrow(cells) == 1) refuse_lone_header(reading, first)
  named <- if (!isFALSE(reading$header)) header_ends(cells)
  remarked <- if (is.null(named)) commented_header(table$sample, table$dialect)
  names <- if (!is.null(named_ends(remarked))) remarked
  if (!is.null(names)) named <- named_ends(names)
  ends <- requested_ends(reading, remarked, first, table) %||% named
  if (!is.null(named) && is.null(reading$columns)) {
    all_rows <- function() spread_cells(table)[-1, , drop = FALSE]
    doubt_named_ends(reading, cells[-1, , drop = FALSE], all_rows, names %||% first, named)
  }
  choice <- if (is.null(ends)) unnamed_ends(reading, table, cells, remarked, declared)
  ends <- ends %||% choice$ends
  by_name <- is.character(reading$columns) && all(tolower(reading$columns) %in% tolower(first))
  # A column's name, unlike a node's, does not come again below.
  tallies <- if (!is.null(reading$beside_ends)) reading$beside_ends(first)
  by_name <- by_name || (nrow(cells) > 1 && !all(first[tallies] %in% cells[-1, ]))
  layout <- list(
    ends = ends[1:2], value = ends[-(1:2)], first = first, names = names, remarked = remarked,
    header = reading$header %||% (by_name || detect_header(cells, ends[1:2])),
    named = !is.null(named), worth_a_word = isTRUE(choice$worth_a_word)
  )
  c(layout, value_columns(cells, layout))
}

unnamed_ends <- function(reading, table, cells, remarked, declared) {
  leading <- if (isFALSE(reading$header)) 1:2 else leading_ends(reading, cells)
  columns <- leading[[1]]:ncol(cells)
  beside <- if (!is.null(reading$beside_ends)) reading$beside_ends(cells[1, ])
  if (length(beside) > 0 && length(setdiff(columns, beside)) >= 2) {
    columns <- setdiff(columns, beside)
    leading <- columns[1:2]
  }
  if (length(columns) < 3 || !is.null(declared$format) || has_attribute_dictionaries(table)) {
    return(list(ends = leading))
  }
  body <- spread_cells(table)[, columns, drop = FALSE]
  first <- cells[1, columns]
  headed <- reading$header %||% (!any(is_number(first)) && !any(setdiff(first, "") %in% body[-1, ]))
  choice <- choose_ends(
    reading, if (headed) body[-1, , drop = FALSE] else body,
    if (headed) first else remarked[columns], table$margin + leading[[1]] - 1
  )
  choice$ends <- columns[choice$ends]
  choice
}

# A file is sampled in this many pieces of this size, since its first rows may all be of one node.
sampled_pieces <- c(count = 32, bytes = 2^15)

spread_cells <- function(table) {
  bytes <- table$bytes
  first_line <- table$sample$line[[1]]
  width <- table$margin + ncol(table$cells)
  cells_of <- function(fields) {
    cells <- field_matrix(fields, width)
    cells <- cbind(cells, matrix("", nrow(cells), width - ncol(cells)))
    cells[, table$margin + seq_len(ncol(table$cells)), drop = FALSE]
  }
  if (length(bytes) <= 2 * prod(sampled_pieces)) {
    rows <- max(most_weighed_cells / width, sample_rows)
    fields <- split_fields(bytes, table$dialect, first_line)
    return(cells_of(keep_rows(fields, spread_rows(row_count(fields), rows))))
  }
  size <- sampled_pieces[["bytes"]]
  starts <- floor(seq(0, length(bytes) - size, length.out = sampled_pieces[["count"]]))
  pieces <- lapply(starts[-1], function(start) {
    piece <- byte_range(bytes, start, size)
    breaks <- c(0, which(piece == 10 | piece == 13))
    after <- breaks[[min(2, length(breaks))]]
    lines <- byte_range(piece, after, max(breaks) - after)
    cells_of(split_fields(lines, table$dialect, max_rows = most_weighed_cells %/% width))
  })
  do.call(rbind, c(list(table$cells), pieces))
}

refuse_lone_header <- function(reading, first) {
  words <- first[nzchar(first)]
  said <- isFALSE(reading$header) || !is.null(reading$columns)
  if (!said && length(words) > 3 && !any(is_number(words)) && !any(startsWith(words, "{"))) {
    abort_reading(
      reading, "it has only a header, and holds no links.",
      hint = if_it_works(reading, "Use `header = FALSE` if that line is a link.", header = FALSE)
    )
  }
}

# The columns besides the ends that may be a weight, or may mark rows as unlinked. It is not yet
# known whether the first row is a header.
value_columns <- function(cells, layout) {
  body <- cells[if (nrow(cells) > 1) -1 else 1, , drop = FALSE]
  others <- utils::head(setdiff(seq_len(ncol(cells)), layout$ends), 50)
  numeric <- Filter(function(column) mean(is_number(body[, column])) > 0.5, others)
  flags <- Filter(function(column) {
    !is.null(as_flags(body[, column])) && !all(body[, column] %in% no_values)
  }, others)
  named <- c(weight_columns(layout$names), weight_columns(layout$first))
  after <- numeric[numeric > max(layout$ends)]
  with_zeros <- Filter(function(column) 0 %in% parse_numbers(body[, column]), numeric)
  list(
    flags = setdiff(flags, numeric),
    numbers = unique(c(
      layout$value, intersect(named, others), utils::head(after, 2), intersect(flags, numeric),
      with_zeros
    )),
    numeric_after = after
  )
}
