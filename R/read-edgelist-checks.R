# Signs that the rows of an edge list do not mean what they were read as.

# A comment mark that also starts names, so that the lines which start with it are links.
mark_in_names <- function(reading, table, fields, ends) {
  if (!is.null(reading$comment)) {
    return(NULL)
  }
  comments <- c(table$sample$comments, fields$comments)
  lines <- c(table$sample$comment_line, fields$comment_line)
  failed <- grepl(spreadsheet_error, comments, perl = TRUE)
  report_missing_ends(reading, unique(lines[failed]))
  comments <- comments[!failed]
  lines <- lines[!failed]
  for (mark in intersect(c("#", "%"), table$dialect$comment)) {
    tight <- grepl(sprintf("^%1$s[^%1$s\\s]", mark), comments, perl = TRUE) & !duplicated(lines)
    if (!any(tight)) next
    dialect <- new_dialect(table$dialect$sep, table$dialect$quote, character())
    rows <- lapply(comments[tight], function(line) split_fields(charToRaw(line), dialect))
    alike <- vapply(rows, function(row) identical(row$width, most_common(fields$width)), TRUE)
    if (!any(alike)) next
    if (any(startsWith(ends$values, mark))) {
      return(mark)
    }
    linked <- vapply(rows, function(row) column_text(row, 2)[[1]], "") %in% ends$values
    doubtful <- lines[tight][alike & (linked | lines[tight] > fields$line[[1]])]
    if (length(doubtful) > 0) {
      note_assumption(
        reading, "Skipped %s as a comment; if \"%s\" starts a name, use `comment = \"\"`.",
        describe_lines(doubtful), mark
      )
    }
  }
}

# Rows of unequal length come from names that hold the separator, or from lists of neighbours.
check_row_widths <- function(reading, table, fields, layout, declared) {
  if (row_count(fields) == 0 || !is.null(reading$columns) || has_attribute_dictionaries(table)) {
    return(invisible())
  }
  width <- fields$width - table$margin
  expected <- if (is.null(layout$names)) min(width) else max(which(nzchar(layout$names)))
  long <- width > expected
  # No name spills over in a sheet, and KONECT allows a weight and a time on any row.
  harmless <- isTRUE(table$sheet) && !is.null(layout$names) ||
    identical(declared$format, "KONECT edge list")
  if (any(long) && !harmless) check_long_rows(reading, table, fields$line[long], layout, expected)
  if (table$dialect$sep == " " && min(width) < max(width)) {
    usual <- most_common(width)
    note_assumption(
      reading, "Most lines have %d fields but %s has %d; the ends were taken from the same places.",
      usual, describe_lines(fields$line[width != usual]), width[width != usual][[1]]
    )
  }
}

# networkx writes `a b {'weight': 2}`.
has_attribute_dictionaries <- function(table) {
  ncol(table$cells) > 2 && all(startsWith(table$cells[, 3], "{"))
}

check_long_rows <- function(reading, table, lines, layout, expected) {
  rows <- split_fields(table$bytes, table$dialect, lines[[1]], max(lines) - lines[[1]] + 1)
  rows <- keep_rows(rows, rows$line %in% lines)
  cells <- all_cells(rows)
  # A name that was split pushes text into the columns after the ends. One more number is a
  # weight, or its decimals.
  start <- table$margin + max(layout$ends, expected - 1)
  text <- !(is_number(rows$values) | grepl("^$|^[#%]", rows$values))[cells$code]
  bad <- rows$width - table$margin > expected + 1
  bad[cells$row[cells$column > start & text]] <- TRUE
  # Empty fields at the end of the other rows show that a column is merely optional.
  if (is.null(layout$names)) bad <- bad & rows$width > min(table$sample$written)
  if (any(bad)) {
    first <- which(bad)[[1]]
    abort_reading(
      reading, "%s has %d fields where %d are expected: %s.", describe_lines(rows$line[bad]),
      rows$width[[first]] - table$margin, expected, list_names(row_text(rows, first)),
      hint = c(
        "Quote names that hold the separator, or set `sep` or `skip`. Use `columns` to ignore",
        "the other fields.", if (length(unique(table$sample$width)) > 2) lists_advice(reading)
      )
    )
  }
  if (table$dialect$sep != " " && any(rows$width > min(table$sample$written))) {
    note_assumption(
      reading, "Ignored the numbers that %s has beyond %d fields.", describe_lines(lines), expected
    )
  }
}

check_names <- function(reading, ends, lines) {
  names <- names_in_use(ends, TRUE)
  lines_with <- function(names) {
    codes <- match(names, ends$values)
    lines[ends$from %in% codes | ends$to %in% codes]
  }
  text <- names[!is_whole(names)]
  broken <- text[grepl("[\r\n]", text, perl = TRUE)]
  if (length(broken) > 0) {
    abort_reading(
      reading, "a quoted name runs from line %d into the next; a quote may be missing.",
      lines_with(broken)[[1]]
    )
  }
  words <- text[!is_number(text)]
  if (length(words) > 0 && length(words) <= min(0.2 * length(names), 5)) {
    note_assumption(
      reading, "Kept %s on %s as a node, although the other names are numbers.",
      describe_text(words[[1]]), describe_lines(lines_with(words[[1]]))
    )
  }
  twins <- twin_names(names, text)
  if (length(twins) > 0) {
    note_assumption(
      reading, "Names are text, so %s on %s and %s are different nodes.", describe_text(twins[[2]]),
      describe_lines(lines_with(twins[[2]])), describe_text(twins[[1]])
    )
  }
}

# Two names that differ only in letter case, width, spacing or a full stop, or as "2" and "2.0" do.
# `text` are the names that are not whole numbers.
twin_names <- function(names, text) {
  # The other names are their own keys.
  changed <- grep("[^a-z0-9_-]", text, perl = TRUE)
  keys <- utf8::utf8_normalize(text[changed], map_case = TRUE, map_compat = TRUE)
  keys <- sub("(?<=\\p{L})[.]$", "", gsub("\\h+", " ", keys, perl = TRUE), perl = TRUE)
  keys <- replace(text, changed, keys)
  second <- anyDuplicated(keys)
  if (second > 0) {
    return(text[c(match(keys[[second]], keys), second)])
  }
  decimal <- text[grepl("^[0-9]+[.]0+$|^[0-9.]+[eE][+][0-9]+$", text, perl = TRUE)]
  whole <- as_labels(parse_numbers(decimal))
  first <- match(TRUE, whole %in% names)
  if (!is.na(first)) c(whole[[first]], decimal[[first]])
}
