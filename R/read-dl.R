# UCINET's DL language: a header of settings and labels, "data:", and then matrices or lists.
# igraph reads only three of its layouts, and none of the two-mode ones.

dl_size_word <- "n(?:r(?:ows?)?|c(?:ols?|olumns)?|m(?:ats?|atrices)?)?"
dl_keyword <- paste0(
  "(?i)\"[^\"\r\n]*+\"(*SKIP)(*FAIL)|(?<![^\\s,])(?:",
  "(?:(?:row|col|column|matrix|level)\\s+)?labels\\s*(?:=?\\s*embedded\\s*:?|:)|",
  dl_size_word, "\\s*=\\s*[0-9]+|format[\\s=]+\\w+|diagonal[\\s=]+(?:absent|present)|",
  "(?:comment|title)\\s*=\\s*(?:\"[^\"]*\"|[^\r\n]*))"
)
# UCINET writes 1E+38 for a missing value, which single precision may round to just below that.
dl_missing <- 1e37
dl_layouts <- c(
  fullmatrix = "full", fm = "full", upperhalf = "upper", uh = "upper", lowerhalf = "lower",
  lh = "lower", edgelist1 = "edges", edgelist = "edges", el1 = "edges", edgelist2 = "edges",
  el2 = "edges", nodelist1 = "lists", nodelist = "lists", nl1 = "lists", nodelist2 = "lists",
  nl2 = "lists"
)

read_dl <- function(reading, bytes) {
  text <- whole_text(reading, bytes)
  mark <- find_all(text, "(?i)(?<![^\\s,])data\\s*:")
  if (length(mark$start) == 0) abort_reading(reading, "it lacks the \"data:\" of a DL file.")
  start <- mark$start[[1]] - 1
  header <- dl_header(reading, rawToChar(byte_range(bytes, 0, start)))
  check_node_count(reading, max(header$size), bytes)
  # The header becomes blank, so that the lines keep their numbers.
  above <- seq_len(start + nchar(mark$text[[1]], "bytes"))
  bytes[above][!bytes[above] %in% charToRaw("\r\n")] <- charToRaw(" ")
  spaced <- gsub(
    "\"[^\"\r\n]*+\"(*SKIP)(*FAIL)|,", " ", rawToChar(bytes), perl = TRUE, useBytes = TRUE
  )
  fields <- split_fields(charToRaw(spaced), new_dialect(comment = character()))
  check_quotes_close(reading, fields)
  links <- if (header$layout %in% c("edges", "lists")) {
    dl_list_links(reading, header, fields)
  } else {
    dl_matrix_links(reading, header, fields)
  }
  c(links, format = "UCINET DL")
}

dl_header <- function(reading, text) {
  # Before any labels, a size needs no equals sign.
  bare_size <- sprintf("(?is)labels.*+(*SKIP)(*FAIL)|\\b(%s)\\s+(?=[0-9])", dl_size_word)
  text <- gsub(bare_size, "\\1=", text, perl = TRUE)
  found <- find_all(text, dl_keyword)
  keys <- tolower(gsub("[\\s=:]+", " ", found$text, perl = TRUE))
  keys <- sub("^(n[rcm])[a-z]+", "\\1", keys)
  value <- function(key) sub(".* ", "", grep(paste0("^", key, " "), keys, value = TRUE))[1]
  sizes <- as.numeric(vapply(c("nr", "nc", "n", "nm"), value, ""))
  size <- ifelse(is.na(sizes[1:2]), sizes[[3]], sizes[1:2])
  if (!isTRUE(all(size > 0))) abort_reading(reading, "its header gives no number of nodes.")
  format <- if (is.na(value("format"))) "fullmatrix" else value("format")
  if (!format %in% names(dl_layouts)) {
    abort_reading(
      reading, "it has the DL format %s.", describe_text(format),
      hint = "Export it as a full matrix, an edge list or a node list."
    )
  }
  bytes <- charToRaw(text)
  ends <- c(found$start[-1] - 1, length(bytes))
  labels <- function(kind, count) {
    at <- grep(sprintf("^%slabels $", kind), keys)[1]
    if (!is.na(at)) {
      after <- found$start[[at]] - 1 + nchar(found$text[[at]], "bytes")
      dl_labels(reading, rawToChar(byte_range(bytes, after, ends[[at]] - after)), count)
    }
  }
  embedded <- function(kind) any(grepl(sprintf("^%slabels embedded", kind), keys))
  sides <- c("(row )?", "(col |column )?")
  header <- list(
    size = size, layout = dl_layouts[[format]], matrices = max(sizes[[4]], 1, na.rm = TRUE),
    diagonal = !value("diagonal") %in% "absent", embedded = vapply(sides, embedded, TRUE),
    labels = unname(Map(labels, sides, size)), levels = labels("(matrix|level) ", NA)
  )
  header$two_mode <- size[[1]] != size[[2]] || endsWith(format, "2") ||
    dl_has_two_kinds(header$labels)
  header
}

# UCINET ignores letter case.
dl_has_two_kinds <- function(labels) {
  are_two_kinds(labels[[1]], in_case_of(labels[[1]], labels[[2]]))
}

# Spaces part labels, unless that gives too many.
dl_labels <- function(reading, text, count) {
  for (pattern in c("\"[^\"]*+\"|[^ \t\r\n,]++", "\"[^\"]*+\"|[^ \t\r\n,][^\r\n,]*+")) {
    labels <- trimws(sub("(?s)^\"(.*)\"$", "\\1", find_all(text, pattern)$text, perl = TRUE))
    if (is.na(count) || length(labels) == count) {
      return(labels)
    }
  }
  abort_reading(reading, "it does not have one label for each of its %s.", count_of(count, "node"))
}

dl_relation <- function(reading, header, count) {
  named <- length(header$levels) == count
  chosen_or_first_network(reading, if (named) header$levels else as.character(seq_len(count)))
}

dl_names <- function(reading, labels, count) {
  ids <- as.character(seq_len(count))
  node_names(reading, ids, labels %||% ids)
}

# A matrix is a stream of values, whatever its lines.
dl_matrix_links <- function(reading, header, fields) {
  size <- header$size
  cells <- all_cells(fields)
  words <- fields$values[cells$code]
  rows <- seq_len(size[[1]])
  off <- !header$diagonal
  widths <- switch(header$layout,
    full = rep(size[[2]], size[[1]]), upper = size[[2]] - rows + 1, lower = rows
  ) - off
  if (header$layout != "full" && header$two_mode) {
    abort_reading(reading, "its half matrix is not square.")
  }
  top <- size[[2]] * header$embedded[[2]]
  each <- top + sum(widths + header$embedded[[1]])
  if (length(words) != each * header$matrices) {
    abort_reading(
      reading, "its header declares %s, but %s follow up to line %d.",
      count_of(each * header$matrices, "value"), format_count(length(words)), last_line(fields)
    )
  }
  before <- each * (dl_relation(reading, header, header$matrices) - 1)
  starts <- before + top + cumsum(widths + header$embedded[[1]]) - widths
  labels <- header$labels
  if (header$embedded[[1]]) labels[1] <- list(words[starts])
  if (header$embedded[[2]]) labels[2] <- list(words[before + seq_len(top)])
  row <- rep(rows, widths)
  place <- sequence(widths)
  at <- starts[row] + place
  column <- place + switch(
    header$layout, full = off * (place >= row), upper = row - 1 + off, lower = 0
  )
  values <- parse_numbers(words[at])
  bad <- is.na(values) & !toupper(words[at]) %in% unobserved_marks
  if (any(bad)) {
    abort_reading(
      reading, "line %d has %s where the matrix needs a number.",
      fields$line[[cells$row[[at[bad][[1]]]]]], describe_text(words[at][bad][[1]])
    )
  }
  if (header$layout != "full") {
    # A half matrix stands for a symmetric one.
    apart <- row != column
    values <- c(values, values[apart])
    mirrored <- c(row, column[apart])
    column <- c(column, row[apart])
    row <- mirrored
  }
  unknown <- is.na(values) | values >= dl_missing
  linked <- !unknown & values != 0
  entries <- list(
    row = row[linked], column = column[linked], value = values[linked],
    unobserved = list(from = row[unknown], to = column[unknown])
  )
  dl_entry_links(reading, header, labels, entries)
}

dl_entry_links <- function(reading, header, labels, entries) {
  two_mode <- header$two_mode || dl_has_two_kinds(labels)
  if (!two_mode) labels[2] <- list(in_case_of(labels[[1]], labels[[2]]))
  names <- Map(dl_names, list(reading), labels, header$size)
  if (two_mode || isTRUE(reading$two_mode) && is.null(unlist(labels))) {
    return(sided_entry_links(names[[1]], names[[2]], entries))
  }
  if (setequal(names[[1]], names[[2]])) {
    entries$column <- match(names[[2]], names[[1]])[entries$column]
    entries$unobserved$to <- match(names[[2]], names[[1]])[entries$unobserved$to]
  }
  nodes <- names[[if (is.null(labels[[1]])) 2 else 1]]
  c(entry_links(length(nodes), entries, nodes), entries["unobserved"])
}

# A line "!" parts the lists of several relations.
dl_list_links <- function(reading, header, fields) {
  parting <- column_text(fields, 1) %in% c("!", "|")
  relation <- cumsum(parting) + 1
  chosen <- dl_relation(reading, header, max(relation[!parting], 1))
  fields <- keep_rows(fields, !parting)
  cells <- all_cells(fields)
  if (header$layout == "edges") {
    report_missing_ends(reading, fields$line[fields$width < 2])
    cells <- lapply(cells, `[`, cells$column <= 2)
  }
  words <- fields$values[cells$code]
  first <- cells$column == 1
  sides <- if (header$two_mode) list(first, !first) else list(TRUE)
  position <- integer(length(words))
  names <- list()
  for (side in seq_along(sides)) {
    own <- rep_len(sides[[side]], length(words))
    found <- dl_positions(reading, header, side, words[own], fields$line[cells$row[own]])
    position[own] <- found$position
    names[[side]] <- found$names
  }
  weight <- rep(1, length(words))
  if (header$layout == "edges") {
    weight <- ifelse(fields$width > 2, column_numbers(fields, 3), 1)[cells$row]
  }
  listed <- !first & !weight %in% 0 & relation[!parting][cells$row] == chosen
  check_link_count(reading, sum(listed), "has")
  from <- position[first][cells$row[listed]]
  net <- if (header$two_mode) {
    join_sides(names[[1]], names[[2]], from, position[listed])
  } else {
    new_net(length(names[[1]]), from, position[listed], names[[1]])
  }
  unknown <- (weight[listed] >= dl_missing) %in% TRUE
  list(
    net = keep_links(net, !unknown), weight = unless_all_one(weight[listed][!unknown]),
    both_ways = FALSE, unobserved = keep_links(net, unknown)[c("from", "to")]
  )
}

# The `names` of one side, and the `position` of each of the `words` among them.
dl_positions <- function(reading, header, side, words, lines) {
  count <- header$size[[side]]
  labels <- header$labels[[side]]
  if (header$embedded[[side]] || !all(is_whole(words))) {
    labels <- c(labels, words[!duplicated(toupper(words)) & !toupper(words) %in% toupper(labels)])
    position <- match(toupper(words), toupper(labels))
    if (length(labels) < count) note_nameless(reading, count, length(labels))
    names <- dl_names(reading, labels, length(labels))
  } else {
    position <- match(as.numeric(words), seq_len(count))
    names <- dl_names(reading, labels, count)
  }
  outside <- is.na(position) | position > count
  if (any(outside)) {
    abort_reading(
      reading, "%s links to %s, which is not among its %s.", describe_lines(unique(lines[outside])),
      describe_text(words[outside][[1]]), count_of(count, "node")
    )
  }
  list(names = names, position = position)
}
