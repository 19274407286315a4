read_pajek <- function(reading, bytes) {
  fields <- split_fields(bytes, new_dialect())
  sections <- pajek_network(reading, pajek_sections(fields))
  vertices <- pajek_vertices(reading, sections[[1]], bytes, alone = length(sections) == 1)
  sections <- sections[-1]
  parts <- lapply(sections, function(section) {
    switch(section$keyword,
      arcs = ,
      edges = pajek_pairs(reading, section),
      arcslist = ,
      edgeslist = pajek_lists(section),
      matrix = pajek_matrix(reading, section, vertices),
      abort_reading(
        reading, "line %d starts the unknown section *%s.", section$line, section$keyword
      )
    )
  })
  gather <- function(name) unlist(lapply(parts, `[[`, name))
  of_each <- function(name) unlist(lapply(parts, \(part) rep_len(part[[name]], length(part$from))))
  # Ends are ids, in any spelling of the number, or else labels.
  resolve <- function(ends) {
    values <- unique(as.character(ends))
    position <- match(parse_numbers(values), as.numeric(vertices$ids))
    labels <- vertices$labels
    labels[labels %in% labels[duplicated(labels)]] <- ""
    by_label <- is.na(position) & nzchar(values) & !is_number(values)
    position[by_label] <- match(values[by_label], labels)
    ifelse(is.na(position), values, vertices$ids[position])[match(ends, values)]
  }
  links <- declared_links(
    reading, vertices$ids, vertices$labels, resolve(gather("from")), resolve(gather("to")),
    function(rows) gather("line")[rows],
    of_links = list(weight = unless_all_one(of_each("weight")), both_ways = of_each("both_ways"))
  )
  relations <- unique(unlist(lapply(sections, function(x) grep("^:", x$words, value = TRUE))))
  if (length(relations) > 1) note_assumption(reading, "Merged %d relations.", length(relations))
  if (vertices$first_mode > 0) {
    links$net$attributes$type <- seq_len(links$net$n) > vertices$first_mode
  }
  c(links, list(format = "Pajek", directed = any(gather("directed"))))
}

# Each line that starts with a star, with the `rows` below it.
pajek_sections <- function(fields) {
  starts <- which(startsWith(fields$values, "*")[column_codes(fields, 1)])
  Map(function(start, end) {
    line <- paste(row_text(fields, start), collapse = " ")
    rest <- trimws(sub("^[*] *[A-Za-z]*", "", line))
    list(
      keyword = tolower(sub("^[*] *([A-Za-z]*).*", "\\1", line)), title = rest,
      words = strsplit(rest, " ", fixed = TRUE)[[1]], line = fields$line[[start]],
      last_line = fields$line[[end]], rows = keep_rows(fields, start + seq_len(end - start))
    )
  }, starts, c(starts[-1] - 1, row_count(fields))[seq_along(starts)])
}

# The sections of one network, its vertices first. Partitions and vectors in a project file have
# a *Vertices line of their own.
pajek_network <- function(reading, sections) {
  keywords <- vapply(sections, `[[`, "", "keyword")
  others <- c("partition", "vector", "permutation", "cluster", "hierarchy")
  previous <- c("", keywords)[seq_along(keywords)]
  starts <- which(keywords == "vertices" & !previous %in% others)
  if (length(starts) == 0) abort_reading(reading, "it has no network with a *Vertices line.")
  names <- vapply(seq_along(starts), function(i) {
    if (previous[[starts[[i]]]] == "network") sections[[starts[[i]] - 1]]$title else as.character(i)
  }, "")
  start <- starts[[chosen_or_first_network(reading, names)]]
  ends <- which(keywords %in% c("network", "vertices", others))
  sections[start:(min(ends[ends > start], length(sections) + 1) - 1)]
}

pajek_vertices <- function(reading, section, bytes, alone) {
  if (!isTRUE(is_whole(section$words[1]))) {
    abort_reading(reading, "line %d should give the number of vertices.", section$line)
  }
  n <- as.numeric(section$words[[1]])
  check_node_count(reading, n, bytes)
  rows <- section$rows
  listed <- column_numbers(rows, 1)
  # Pajek counts from 1, but some programs write other ids.
  ids <- if (length(listed) == n) sort(listed) else seq_len(n) - (0 %in% listed)
  bad <- which(!listed %in% ids | duplicated(listed) | listed != round(listed))
  if (length(bad) > 0) {
    abort_reading(
      reading, "%s has the vertex %s, which is repeated or not among the %s declared.",
      describe_lines(rows$line[bad]), describe_text(row_text(rows, bad[[1]])[[1]]), format_count(n)
    )
  }
  # Vertices need not be listed, so a short list shows damage only if no links follow.
  if (alone) {
    check_declared_count(reading, n, length(listed), "node", section$line, section$last_line)
  }
  labels <- character(n)
  labels[match(listed, ids)] <- trimws(column_text(rows, 2))
  first_mode <- if (isTRUE(is_whole(section$words[2]))) as.numeric(section$words[[2]]) else 0
  list(ids = as_labels(ids), labels = labels, first_mode = if (first_mode < n) first_mode else 0)
}

pajek_pairs <- function(reading, section) {
  rows <- section$rows
  if (length(section$words) == 1 && is_whole(section$words)) {
    count <- as.numeric(section$words)
    check_link_count(reading, count)
    check_declared_count(reading, count, row_count(rows), "link", section$line, section$last_line)
  }
  # "2: 5 7" is a link from 5 to 7 in relation 2.
  tagged <- grepl("^[0-9]+:$", rows$values)[column_codes(rows, 1)]
  rows$offset <- rows$offset + tagged
  rows$width <- rows$width - tagged
  weights <- column_numbers(rows, 3)
  note_zero_weights(reading, rows$line[weights %in% 0])
  list(
    from = column_text(rows, 1), to = column_text(rows, 2), line = rows$line,
    directed = section$keyword == "arcs" && row_count(rows) > 0,
    both_ways = section$keyword == "edges", weight = replace(weights, is.na(weights), 1)
  )
}

pajek_lists <- function(section) {
  rows <- section$rows
  cells <- all_cells(rows)
  row <- cells$row[cells$column > 1]
  # A minus sign marks a negative link.
  values <- sub("^-([0-9]+)$", "\\1", rows$values)
  list(
    from = values[column_codes(rows, 1)[row]], to = values[cells$code[cells$column > 1]],
    line = rows$line[row], directed = section$keyword == "arcslist" && length(row) > 0,
    both_ways = section$keyword == "edgeslist", weight = 1
  )
}

# A long row may run over several lines. A two-mode matrix has rows for the first mode only.
pajek_matrix <- function(reading, section, vertices) {
  cells <- all_cells(section$rows)
  lines <- section$rows$line[cells$row]
  values <- parse_numbers(section$rows$values)[cells$code]
  if (anyNA(values)) {
    abort_reading(
      reading, "line %d has text where the matrix needs a number.", lines[is.na(values)][[1]]
    )
  }
  n <- as.double(length(vertices$ids))
  before <- if (length(values) == n^2) 0 else vertices$first_mode
  size <- if (before > 0) before * (n - before) else n^2
  if (length(values) > size) {
    abort_reading(
      reading, "the matrix at line %d has more than %s.", section$line, count_of(size, "value")
    )
  }
  check_declared_count(
    reading, size, length(values), "matrix element", section$line, section$last_line
  )
  position <- which(values != 0) - 1
  links <- entry_links(n, list(
    row = position %/% (n - before) + 1, column = position %% (n - before) + 1 + before
  ))
  links$net$weight <- values[position + 1]
  net <- if (is.null(links$mirror)) links$net else upper_triangle(links$net)
  list(
    from = vertices$ids[net$from], to = vertices$ids[net$to], weight = net$weight,
    line = rep(section$line, link_count(net)), directed = links$directed,
    both_ways = !is.null(links$mirror)
  )
}
