# Links from a data frame with a row for each.

# Besides the fields of graph-links.R, the links have the `rows` that they come from, and the
# columns of their `ends`.
table_links <- function(reading, x, nodes = NULL) {
  arg <- reading$arg
  if (ncol(x) < 2) {
    abort_expected(arg, "a table with two columns of nodes", count_of(ncol(x), "column"))
  }
  choice <- frame_ends(reading, x)
  rows <- rows_above_totals(reading, x[choice$ends])
  if (length(rows) < nrow(x)) x <- x[rows, , drop = FALSE]
  ends <- checked_ends(x[choice$ends], arg)
  net <- if (is.null(nodes)) net_of_ends(ends, arg) else links_among(ends, nodes, arg)
  others <- frame_others(reading, x, choice$ends)
  linked <- !unlinked_rows(reading, net, others, rows)
  names <- if (all(nzchar(names(x)))) names(x)
  codes <- list(from = net$from, to = net$to, values = net$nodes)
  shared <- is.null(nodes) && is.null(sides_by_columns(net))
  if (!is.null(nodes)) doubt_one_set_of_nodes(reading, net, names[choice$ends])
  if (shared && has_two_sets_of_names(reading, codes, list(), names[choice$ends], linked)) {
    sides <- lapply(codes[c("from", "to")], function(end) sort(unique(end)))
    net <- join_sides(
      net$nodes[sides$from], net$nodes[sides$to], match(net$from, sides$from),
      match(net$to, sides$to)
    )
    if (isTRUE(reading$two_mode)) {
      note_assumption(
        reading, "Took a name in both columns for two nodes, as in \"left_1\" and \"right_1\"."
      )
    }
  }
  weight <- c(reading$columns[-(1:2)], setdiff(weight_columns(names(x)), choice$ends))
  links <- list(
    net = net, weight = if (length(weight) > 0) x[[weight[[1]]]], rows = rows, ends = choice$ends,
    both_ways = FALSE,
    by_columns = TRUE, layout = table_layout(names, choice$ends, others, !linked)
  )
  if (!all(linked)) {
    links[c("net", "listed", "rows")] <- list(keep_links(net, linked), net, rows[linked])
    links$weight <- unless_all_one(links$weight[linked])
    links$dropped <- count_of(sum(!linked), "row of zero", "rows of zero")
  }
  if (!choice$named && is.null(nodes)) {
    chosen <- column_names(choice$ends, names)
    if (choice$worth_a_word) note_ends(reading, chosen)
    check_shape(reading, links$net, chosen)
  }
  links
}

# The `ends`, whether they were `named`, and else whether their choice is `worth_a_word`.
frame_ends <- function(reading, x) {
  if (!is.null(reading$columns)) {
    asked <- requested_ends(reading, NULL, names(x), list(margin = 0L))
    return(list(ends = asked[1:2], named = TRUE))
  }
  plain <- which(vapply(x, is_plain_column, TRUE))
  cells <- function(most) frame_cells(x[plain], spread_rows(nrow(x), most))
  named <- named_ends(names(x))
  if (ncol(x) == 2) {
    return(list(ends = named %||% 1:2, named = !is.null(named), worth_a_word = FALSE))
  }
  if (!is.null(named) && !is_period(cells(10), match(named, plain, 0))) {
    if (length(plain) == ncol(x)) {
      doubt_named_ends(reading, cells(sample_rows), \() cells(2000), names(x), named)
    }
    return(list(ends = named, named = TRUE))
  }
  if (length(plain) < 3) {
    ends <- if (length(plain) == 2) unname(plain) else 1:2
    return(list(ends = ends, named = FALSE, worth_a_word = FALSE))
  }
  names <- if (all(nzchar(names(x)))) names(x)[plain]
  choice <- choose_ends(reading, cells(most_weighed_cells / length(plain)), names)
  list(ends = unname(plain[choice$ends]), named = FALSE, worth_a_word = choice$worth_a_word)
}

rows_above_totals <- function(reading, ends) {
  rows <- seq_len(nrow(ends))
  if (nrow(ends) < 2 || !all(vapply(ends, is_plain_column, TRUE)) ||
    !any(is_total_name(frame_cells(ends, nrow(ends))))) {
    return(rows)
  }
  cells <- frame_cells(ends, rows)
  values <- unique(c(cells))
  codes <- list(from = match(cells[, 1], values), to = match(cells[, 2], values), values = values)
  without_total_row(reading, codes, rows, rows)
}

net_of_ends <- function(ends, arg) {
  numeric <- all(vapply(ends, function(end) is.numeric(end) && !is.object(end), logical(1)))
  if (!numeric) ends <- lapply(ends, as_labels)
  values <- unique(c(ends$from, ends$to))
  values <- if (numeric) sort(values) else sort_labels(values)
  nodes <- check_node_names(as_labels(values), arg)
  new_net(length(values), match(ends$from, values), match(ends$to, values), nodes)
}

# The columns that unlinked_rows() takes.
frame_others <- function(reading, x, ends) {
  values <- lapply(seq_along(x), function(position) {
    column <- x[[position]]
    if (position %in% ends || !is_plain_column(column)) {
      NULL
    } else if (is.numeric(column) || is.logical(column)) {
      as.double(column)
    } else if (!is.null(as_flags(frame_cells(list(column), seq_len(min(nrow(x), sample_rows)))))) {
      as_flags(as.character(column))
    }
  })
  kept <- which(lengths(values) > 0)
  names <- if (all(nzchar(names(x)))) names(x)
  after <- kept[kept > max(ends)]
  weight <- c(
    reading$columns[-(1:2)], intersect(weight_columns(names), kept), if (length(after) == 1) after
  )
  lapply(kept, function(column) {
    is_text <- is.character(x[[column]]) || is.factor(x[[column]])
    settle_flag(text = if (is_text) as.character(x[[column]]), list(
      name = (if (is.null(names) || names[[column]] == "V36") mitab_name(column, ncol(x))) %||%
        names[column],
      values = values[[column]], title = column_names(column, names),
      after = column %in% after, weight = column %in% weight[1],
      asked = column %in% reading$columns[-(1:2)]
    ))
  })
}

links_among <- function(ends, nodes, arg) {
  attributes <- NULL
  if (is.data.frame(nodes)) {
    if (ncol(nodes) == 0) abort_expected("nodes", "a table with a column of names", "empty")
    column <- column_of_names(nodes, ends)
    attributes <- as.list(nodes)[-column]
    nodes <- nodes[[column]]
  }
  nodes <- check_node_names(nodes, "nodes")
  ends <- lapply(ends, resolve_nodes, x = new_net(length(nodes), NULL, NULL, nodes), arg = arg)
  new_net(length(nodes), ends$from, ends$to, nodes, attributes[names(attributes) != "name"])
}

# The first column of a table of nodes, unless only one that is called so holds the `ends`.
column_of_names <- function(nodes, ends) {
  called_so <- which(header_key(names(nodes)) %in% c("name", "id", "node", "nodeid", "vertex"))
  used <- as_labels(unique(ends$from))
  holds_ends <- function(column) {
    is_plain_column(column) && !anyDuplicated(column) && all(used %in% as_labels(column))
  }
  Find(function(i) holds_ends(nodes[[i]]), unique(c(1L, called_so))) %||% 1L
}

# A list of nodes has each id once, so it cannot keep user 1 apart from item 1.
doubt_one_set_of_nodes <- function(reading, net, names) {
  if (is.null(reading$two_mode) && name_two_kinds(names) && any(net$from %in% net$to)) {
    warn_assumption(
      reading, "Took equal ids under %s for the same one of the `nodes`. %s", list_names(names),
      "If they are not, give them different names; `two_mode = FALSE` ends this warning."
    )
  }
}
