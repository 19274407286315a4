# METIS: a line "nodes links [code [weights of a node]]", then the neighbours of each node on a line
# of its own, which may be empty. Nothing but those counts marks the format.

# With `named`, the file's name is a reason to expect it.
is_metis <- function(bytes, named) {
  sample <- split_fields(bytes, new_dialect(comment = "%"), max_rows = sample_rows)
  if (row_count(sample) < 3 || !all(is_whole(sample$values[-1]))) {
    return(FALSE)
  }
  header <- metis_header(row_text(sample, 1))
  if (is.null(header) || row_count(sample) - 1 > header$nodes) {
    return(FALSE)
  }
  if (named && length(unique(sample$width[-1])) > 2) {
    return(TRUE)
  }
  # A number and its space take at least two bytes, and seldom twenty.
  numbers <- 2 * header$links * header$step + header$nodes * header$skipped
  if (length(bytes) < 2 * numbers || length(bytes) > 20 * (numbers + header$nodes) + 2000) {
    return(FALSE)
  }
  lists <- metis_lists(bytes)
  length(lists$from) == 2 * header$links && lists_both_ways(lists, header$nodes)
}

# NULL if these fields cannot be one.
metis_header <- function(text) {
  code <- c(text, "0")[3]
  if (!length(text) %in% 2:4 || !all(is_whole(text)) || !grepl("^[01]{1,3}$", code)) {
    return(NULL)
  }
  # Its digits say whether a line starts with a size and with weights, and whether links have one.
  has <- as.numeric(code) %/% c(100, 10, 1) %% 10
  sizes <- as.numeric(text)
  list(
    nodes = sizes[[1]], links = sizes[[2]], step = 1 + has[[3]],
    skipped = has[[1]] + has[[2]] * if (length(sizes) == 4) sizes[[4]] else 1
  )
}

# The `header`, and for each neighbour its node, its weight and its line.
metis_lists <- function(bytes) {
  fields <- split_fields(bytes, new_dialect(quote = "\n", comment = character()))
  comment <- startsWith(column_text(fields, 1), "%")
  line <- (fields$line - cumsum(comment))[!comment]
  fields <- keep_rows(fields, !comment)
  header <- if (row_count(fields) > 0) metis_header(row_text(fields, 1))
  if (is.null(header)) {
    return(NULL)
  }
  cells <- all_cells(fields)
  place <- cells$column - header$skipped
  at <- which(cells$row > 1 & place > 0 & (place - 1) %% header$step == 0)
  numbers <- parse_numbers(fields$values)[cells$code]
  list(
    header = header, from = line[cells$row[at]] - line[[1]], to = numbers[at],
    weight = if (header$step == 2) numbers[at + 1], line = fields$line[cells$row[at]],
    first_line = fields$line[[1]], last_line = last_line(fields)
  )
}

lists_both_ways <- function(lists, n) {
  isTRUE(all(c(lists$from, lists$to) <= n & lists$to >= 1)) &&
    identical(sort(lists$from * n + lists$to), sort(lists$to * n + lists$from))
}

read_metis <- function(reading, bytes) {
  lists <- metis_lists(bytes)
  if (is.null(lists)) {
    abort_reading(reading, "it does not start with the numbers of nodes and links, as METIS does.")
  }
  n <- lists$header$nodes
  check_link_count(reading, lists$header$links)
  check_node_count(reading, n, bytes)
  outside <- !lists$to %in% seq_len(n) | lists$from > n
  if (any(outside)) {
    abort_reading(
      reading, "%s does not fit a METIS graph of %s.", describe_lines(unique(lists$line[outside])),
      count_of(n, "node"),
      hint = lists_advice(reading)
    )
  }
  check_declared_count(
    reading, lists$header$links, length(lists$from) %/% 2, "link", lists$first_line, lists$last_line
  )
  both_ways <- lists_both_ways(lists, n)
  if (!both_ways) report_damage(reading, "some link is listed from only one of its ends.")
  kept <- lists$from <= lists$to | !both_ways
  list(
    net = new_net(n, lists$from[kept], lists$to[kept], as.character(seq_len(n))),
    weight = lists$weight[kept], both_ways = TRUE, format = "METIS"
  )
}
