# GUESS's GDF: a table of nodes and a table of links, each under a line that defines its columns.
read_gdf <- function(reading, bytes) {
  dialect <- new_dialect(",", detect_quote(leading_lines(bytes)), comment = character())
  fields <- split_fields(bytes, dialect)
  check_quotes_close(reading, fields)
  first <- tolower(column_text(fields, 1))
  starts <- c(
    match(TRUE, startsWith(first, "nodedef>")), match(TRUE, startsWith(first, "edgedef>"))
  )
  if (!isTRUE(starts[[1]] < starts[[2]])) {
    abort_reading(reading, "it lacks a line \"nodedef>\" with a line \"edgedef>\" after it.")
  }
  section <- function(start, end) {
    names <- sub("^(\\w+>)?\\s*['\"]?([^\\s'\"]*).*", "\\2", row_text(fields, start), perl = TRUE)
    rows <- keep_rows(fields, start + seq_len(end - start))
    long <- rows$width > length(names)
    if (any(long)) {
      abort_reading(
        reading, "%s has more fields than the %d that line %d defines.",
        describe_lines(rows$line[long]), length(names), fields$line[[start]],
        hint = "Quote names that hold a comma."
      )
    }
    columns <- lapply(seq_len(max(length(names), 2)), column_text, fields = rows)
    list(
      columns = rlang::set_names(columns, tolower(c(names, ""))[seq_along(columns)]),
      line = rows$line
    )
  }
  nodes <- section(starts[[1]], starts[[2]] - 1)$columns
  links <- section(starts[[2]], row_count(fields))
  check_link_count(reading, length(links$line), "has")
  ends <- links$columns[named_ends(names(links$columns)) %||% 1:2]
  ids <- nodes[["name"]] %||% nodes[[1]]
  if (length(ids) == 0) {
    ids <- sort_labels(setdiff(unlist(ends), ""))
    nodes <- list()
  }
  directed <- links$columns[["directed"]]
  weight <- links$columns[["weight"]]
  found <- declared_links(
    reading, ids, nodes[["label"]] %||% ids, ends[[1]], ends[[2]], \(rows) links$line[rows], nodes,
    list(
      weight = if (!is.null(weight)) parse_numbers(weight),
      both_ways = if (!is.null(directed)) tolower(directed) != "true"
    )
  )
  c(found, list(format = "GDF", directed = any(tolower(directed) == "true")))
}
