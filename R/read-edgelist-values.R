# The columns of an edge list besides its ends.

# Those that unlinked_rows() takes. The `weight` among them is `kept` as one, unless its name is
# unknown.
other_columns <- function(reading, table, fields, layout) {
  weight <- c(layout$value, weight_column(reading, table, fields, layout))[1]
  sole <- if (length(layout$numeric_after) == 1) layout$numeric_after
  lapply(union(layout$numbers, layout$flags), function(column) {
    text <- if (column %in% layout$flags) column_text(fields, column + table$margin)
    values <- if (is.null(text)) kept_numbers(fields, column + table$margin) else as_flags(text)
    settle_flag(text = text, list(
      values = values %||% NA, after = column > max(layout$ends),
      name = layout$names[column] %||% mitab_name(column, ncol(table$cells)),
      title = column_names(column, layout$names, table$margin), asked = column %in% layout$value,
      weight = column %in% c(weight[!is.na(weight)], sole)[1], kept = column %in% weight
    ))
  })
}

# Without a header, the numbers right after the ends, unless they are times.
weight_column <- function(reading, table, fields, layout) {
  if (!is.null(layout$names)) {
    return(setdiff(weight_columns(layout$names), layout$ends)[1])
  }
  column <- intersect(min(layout$ends) + 2, layout$numeric_after)[1]
  values <- if (!is.na(column)) kept_numbers(fields, column + table$margin)
  values <- values[spread_rows(length(values), most_weighed_cells)]
  values <- values[is.finite(values)]
  if (length(layout$value) > 0 || length(values) < 2 || !is_clock(values, rises = FALSE)) {
    return(column)
  }
  if (is.null(reading$beside_ends)) {
    note_assumption(
      reading, "Took column %d for times, not weights; a third entry of `columns` reverses this.",
      column + table$margin
    )
  }
  NA
}

# The `weight` of the links, and phrases for what was `dropped`.
link_values <- function(fields, table, layout, others, unlinked, declared) {
  weight <- if (!isTRUE(declared$dynamic)) Find(function(column) column$kept, others)$values
  rest <- max(fields$width - table$margin, 2) - 2 - !is.null(weight)
  if (any(unlinked)) weight <- unless_all_one(weight[!unlinked])
  rows <- if (isTRUE(declared$dynamic)) "removed or superseded row" else "row of zero"
  list(weight = weight, dropped = c(
    if (any(unlinked)) count_of(sum(unlinked), rows, sub("row", "rows", rows)),
    if (rest > 0) count_of(rest, "other column")
  ))
}

# In KONECT's dynamic networks +1 adds a link and -1 removes it, at the time in the next column.
# Only a pair's last row counts.
superseded_rows <- function(ends, declared, others) {
  if (length(others) == 0) {
    return(FALSE)
  }
  pairs <- ends[c("from", "to")]
  if (declared$both_ways) pairs <- list(do.call(pmin, pairs), do.call(pmax, pairs))
  rows <- if (length(others) > 1) order(others[[2]]$values) else seq_along(ends$from)
  last <- rows[!duplicated(ordered_codes(pairs[[1]], pairs[[2]])[rows], fromLast = TRUE)]
  !seq_along(rows) %in% last | others[[1]]$values %in% -1
}

note_zero_weights <- function(reading, lines) {
  if (length(lines) > 0) {
    note_assumption(reading, "Kept the link on %s although its weight is 0.", describe_lines(lines))
  }
}
