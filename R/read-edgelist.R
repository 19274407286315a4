read_edge_list <- function(reading, table) {
  declared <- declared_sizes(reading, table)
  layout <- edge_list_layout(reading, table, declared)
  # link_records() needs the text of the other columns.
  further <- if (!is.null(reading$beside_ends)) setdiff(seq_len(ncol(table$cells)), layout$ends)
  fields <- split_all_fields(
    reading, table$bytes, table$dialect,
    first_line = table$sample$line[[1]],
    columns = unique(c(layout$ends, layout$flags, further)) + table$margin,
    number_columns = layout$numbers + table$margin
  )
  check_quotes_close(reading, fields)
  ends <- tidy_ends(fields, layout$ends + table$margin)
  mark <- mark_in_names(reading, table, fields, ends)
  if (!is.null(mark)) {
    content <- table[intersect(names(table), c("bytes", "sheet", "node_table"))]
    return(read_table(reading, content, allow_in_names(reading, table$dialect, mark)))
  }
  header <- layout$header
  if (is.na(header)) header <- resolve_header(reading, layout$first, ends, fields$line[[1]])
  if (header) layout$names <- layout$first
  counts <- if (!header && is.null(reading$header)) count_line(reading, table, ends, fields)
  declared <- counts %||% declared
  rows <- if (header) rows_below_header(reading, ends, fields$line) else seq_along(ends$from)
  if (!is.null(counts)) rows <- rows[-seq_len(counts$rows)]
  if (header && has_row_of_units(table$cells, layout$ends, ends)) {
    note_assumption(reading, "Skipped line %d, which describes the columns.", fields$line[[2]])
    rows <- setdiff(rows, 2)
  }
  rows <- without_total_row(reading, ends, rows, fields$line)
  check_declared_count(
    reading, declared$links, length(rows), "link", declared$line, last_line(fields)
  )
  guessed <- !layout$named && is.null(reading$columns) && ncol(table$cells) > 2
  rows <- rows_with_both_ends(reading, ends, rows, fields$line, if (!header) table$lone, guessed)
  fields <- keep_rows(fields, rows)
  if (length(rows) < length(ends$from)) ends[1:2] <- list(ends$from[rows], ends$to[rows])
  check_row_widths(reading, table, fields, layout, declared)
  check_names(reading, ends, fields$line)
  others <- other_columns(reading, table, fields, layout)
  unlinked <- if (isTRUE(declared$dynamic)) {
    superseded_rows(ends, declared, others)
  } else {
    unlinked_rows(reading, ends, others, fields$line)
  }
  links <- edge_list_links(reading, table, layout, ends, declared, !unlinked, fields$line)
  if (!is.null(further)) {
    columns <- lapply(further + table$margin, \(column) column_text(fields, column)[!unlinked])
    names <- (layout$names %||% layout$remarked)[further] %||%
      default_names(max(further, 0))[further]
    links$columns <- rlang::set_names(columns, replace(names, is.na(names), ""))
  }
  c(links, link_values(fields, table, layout, others, unlinked, declared), list(
    directed = declared$directed, both_ways = declared$both_ways %||% FALSE, by_columns = TRUE,
    format = declared$format,
    layout = table_layout(layout$names, layout$ends, others, unlinked)
  ))
}

edge_list_links <- function(reading, table, layout, ends, declared, linked, lines) {
  names <- layout$names %||% layout$remarked
  nodes <- node_table(reading, table)
  sided <- (is.null(nodes) || !is.null(reading$two_mode) || !is.null(declared$format)) &&
    has_two_sets_of_names(reading, ends, declared, names[layout$ends], linked)
  links <- if (sided) {
    list(net = two_mode_net(reading, ends, declared))
  } else {
    one_mode_links(reading, ends, declared, nodes, lines)
  }
  if (!all(linked)) links <- list(net = keep_links(links$net, linked), listed = links$net)
  if (!layout$named && is.null(reading$columns) && is.null(declared$format)) {
    chosen <- column_names(layout$ends, names, table$margin)
    tallies <- if (!is.null(reading$beside_ends)) reading$beside_ends(as.character(layout$names))
    if (layout$worth_a_word || sum(nzchar(layout$names)) - length(tallies) > 2) {
      note_ends(reading, chosen)
    }
    check_shape(reading, links$net, chosen)
  }
  links
}

spreadsheet_error <- "^#(N/A\\b|(REF|VALUE|DIV/0|NUM|NULL)!|NAME[?])"

# The ends as positions in `values`, without what is invisible around a name, a comment after a
# number, or what a failed formula left.
tidy_ends <- function(fields, columns) {
  ends <- list(
    from = column_codes(fields, columns[[1]]), to = column_codes(fields, columns[[2]]),
    values = fields$values
  )
  odd <- grep("^#|[^!-~]", ends$values, perl = TRUE)
  tidy <- trimws(ends$values[odd], whitespace = "[\\h\u200b]")
  tidy <- sub("^([0-9]+)\\s+[#%].*", "\\1", tidy, perl = TRUE)
  # East Asian keyboards type digits of full width.
  wide <- grepl("^[0-9\uff10-\uff19]+$", tidy, perl = TRUE)
  tidy[wide] <- utf8::utf8_normalize(tidy[wide], map_compat = TRUE)
  tidy[grepl(spreadsheet_error, tidy, perl = TRUE)] <- ""
  if (!identical(tidy, ends$values[odd])) {
    ends$values[odd] <- tidy
    first <- match(ends$values, ends$values)
    ends[c("from", "to")] <- list(first[ends$from], first[ends$to])
  }
  ends
}

names_in_use <- function(ends, rows) {
  size <- length(ends$values)
  count <- function(codes) tabulate(if (isTRUE(rows)) codes else codes[rows], size)
  used <- count(ends$from) > 0 | count(ends$to) > 0
  ends$values[used & nzchar(ends$values)]
}

# Tables that were joined repeat their header.
rows_below_header <- function(reading, ends, lines) {
  headers <- which(ends$from == ends$from[[1]])
  headers <- headers[ends$to[headers] == ends$to[[1]]]
  repeats <- lines[headers[-1]]
  if (length(repeats) > 0) {
    note_assumption(reading, "Skipped %s, which repeats the header.", describe_lines(repeats))
  }
  first <- first_ends(ends)
  codes <- c(ends$from[[1]], ends$to[[1]])
  uses <- tabulate(ends$from, max(codes))[codes] + tabulate(ends$to, max(codes))[codes]
  in_links <- uses > length(headers) * (1 + (codes[[1]] == codes[[2]]))
  if (is.null(reading$header) && any(in_links & nzchar(first) & !is_number(first))) {
    note_first_row(reading, lines[[1]], first, header = TRUE)
  }
  seq_along(ends$from)[-headers]
}

first_ends <- function(ends) ends$values[c(ends$from[[1]], ends$to[[1]])]

# `lone` are the titles of one field. One that is a node, or a number that counts nothing, is
# what remains of a link. The columns of the ends may have been `guessed`.
rows_with_both_ends <- function(reading, ends, rows, lines, lone, guessed) {
  blank <- if (min(ends$from, ends$to, 2L) == 1L) which(ends$from == 1L | ends$to == 1L)
  if (length(blank) > 0) blank <- intersect(blank, rows)
  lines <- lines[blank]
  if (length(lone$text) > 0) {
    names <- names_in_use(ends, rows)
    counts <- as_labels(c(length(rows), length(names)))
    remains <- (lone$text %in% names | is_whole(lone$text)) & !lone$text %in% counts
    lines <- c(lone$line[remains], lines)
  }
  many <- length(lines) > max(length(rows) / 3, 2)
  report_missing_ends(reading, lines, guessed && (many || isTRUE(reading$may_be_matrix)))
  if (length(blank) > 0) setdiff(rows, blank) else rows
}

# A second row of the header, such as "(id), (id), (kg)".
has_row_of_units <- function(cells, columns, ends) {
  if (nrow(cells) < 4 || length(ends$from) < 4) {
    return(FALSE)
  }
  row <- cells[2, ]
  if (any(is_number(row)) || any(row[columns] %in% names_in_use(ends, -(1:2)))) {
    return(FALSE)
  }
  numeric <- colMeans(is_number(cells[-(1:2), , drop = FALSE])) > 0.9
  any(numeric & !row %in% no_values) || all(grepl("^([\\[(].*[\\])]|-*)$", row, perl = TRUE))
}
