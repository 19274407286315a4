# Lists with a node and then its neighbours on each line. In Cytoscape's SIF the kind of their
# relation stands between.

# Rows of many lengths, which each start with another node, and whose other fields are those nodes.
is_adjacency_list <- function(reading, bytes) {
  dialect <- detect_dialect(rlang::env_clone(reading), list(bytes = bytes))
  sample <- split_fields(bytes, dialect, max_rows = sample_rows)
  if (length(unique(sample$width[-1])) < 3 || length(unique(sample$written[-1])) < 3) {
    return(FALSE)
  }
  owners <- sub(":$", "", column_text(sample, 1))
  if (anyDuplicated(owners) || all(diff(sample$written[-1]) %in% c(-1, 1))) {
    return(FALSE)
  }
  fields <- split_fields(bytes, dialect)
  cells <- all_cells(fields)
  owners <- sub(":$", "", column_text(fields, 1))
  !anyDuplicated(owners) && mean(fields$values[cells$code[cells$column > 1]] %in% owners) > 0.9
}

read_adjacency_list <- function(reading, content, relations = FALSE) {
  if (!relations && is_metis(content$bytes, named = FALSE)) {
    abort_reading(
      reading, "it is a METIS file, whose lines do not start with their own node.",
      hint = "Leave out `format`."
    )
  }
  dialect <- list_dialect(reading, content, relations)
  fields <- split_fields(content$bytes, dialect, reading$skip + 1)
  check_quotes_close(reading, fields)
  if (row_count(fields) > 0 && (reading$header %||% starts_with_header(fields))) {
    if (is.null(reading$header)) {
      note_first_row(reading, fields$line[[1]], row_text(fields, 1), TRUE)
    }
    fields <- keep_rows(fields, -1)
  }
  cells <- all_cells(fields)
  values <- fields$values
  # As in "a: b c" and "a : b c".
  if (!relations && all(endsWith(column_text(fields, 1), ":") | column_text(fields, 2) == ":")) {
    values <- sub(":$", "", values)
    cells$code <- match(values, values)[cells$code]
  }
  owner <- cells$code[cells$column == 1]
  report_missing_ends(reading, fields$line[owner == 1L | (relations & fields$width == 2)])
  filled <- cells$code != 1L & owner[cells$row] != 1L & !(relations & cells$column == 2)
  link <- filled & cells$column > 1
  check_link_count(reading, sum(link) / 2, "has")
  check_neighbours(reading, values, cells$code[link], fields$line[cells$row[link]])
  ends <- list(from = owner[cells$row[link]], to = cells$code[link], values = values)
  place <- function(end, nodes) match(values, nodes)[end]
  nodes_of <- function(kept) side_nodes(reading, cells$code[kept], values, NULL)
  net <- if (has_two_sets_of_names(reading, ends)) {
    left <- nodes_of(filled & !link)
    right <- nodes_of(link)
    join_sides(left, right, place(ends$from, left), place(ends$to, right))
  } else {
    nodes <- nodes_of(filled)
    new_net(length(nodes), place(ends$from, nodes), place(ends$to, nodes), nodes)
  }
  list(
    net = net, both_ways = FALSE, by_columns = TRUE,
    format = if (relations) "SIF" else "adjacency list"
  )
}

starts_with_header <- function(fields) {
  first <- row_text(fields, 1)
  sounds_like_header(first) && !any(first %in% fields$values[fields$cells[-seq_along(first)]])
}

# A SIF file is split at tabs if it has any.
list_dialect <- function(reading, content, relations) {
  dialect <- detect_dialect(reading, content)
  if (relations && is.null(reading$sep) && !isTRUE(content$sheet)) {
    dialect$sep <- if (any(grepl("\t", leading_lines(content$bytes), fixed = TRUE))) "\t" else " "
  }
  dialect
}

# A name such as "2,7" is a neighbour with a weight, or several neighbours.
check_neighbours <- function(reading, values, codes, lines) {
  joined <- grepl("^[0-9]+ *[,:;(] *[0-9]|^[{\\[]", values, perl = TRUE)[codes]
  if (any(joined)) {
    abort_reading(
      reading, "%s has %s where a list needs one neighbour.", describe_lines(unique(lines[joined])),
      describe_text(values[[codes[joined][[1]]]]),
      hint = "Part all fields with one separator, and leave out any weights."
    )
  }
}
