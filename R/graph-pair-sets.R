# The arguments `missing`, `negatives`, `absent` and `candidates`: sets of pairs that a net does not
# link.

# `given` is a table or a graph. Returns a net with those pairs as its links. Where a table marks
# some rows with 0, those are negative or absent, and the others are missing; all are candidates.
resolve_pair_set <- function(net, given, arg) {
  reading <- object_reading(arg)
  tabled <- is_table_for(net, given, reading)
  read <- if (tabled) read_pairs(reading, net, given) else pairs_of_graph(reading, net, given)
  pairs <- if (arg == "missing") on_their_sides(net, read) else known_pairs(read, net, arg)
  noun <- if (arg == "missing") "links" else "pairs"
  if (length(pairs$from) == 0) abort_expected(arg, paste("a table of", noun), "empty")
  zero <- if (tabled && arg != "candidates") zero_rows(reading, net, read)
  if (arg == "missing" && any(zero) && all(zero)) {
    abort_linklimit("Every row of {.arg missing} is marked with 0, so none is a link.")
  }
  if (any(zero)) pairs <- lapply(pairs, `[`, zero == (arg != "missing"))
  if (any(zero) && arg != "missing") {
    note_assumption(reading, "So `%s` has only %s.", arg, count_of(sum(zero), "row"))
  }
  new_links_only(net, pairs, sprintf("the %s in `%s`", noun, arg), reading$notes)
}

# A matrix of the net's own shape, and a data frame that holds a matrix, are graphs.
is_table_for <- function(net, given, reading) {
  if (is.data.frame(given)) {
    frame <- pair_frame(reading, given)
    return(!is.null(columns_by_name(net, frame)) || is.null(matrix_in_frame(reading, given)))
  }
  is_pair_table(given) && (!has_shape_of(given, net) || is_edge_table(given))
}

has_shape_of <- function(matrix, net) {
  identical(dim(matrix), if (is_two_mode(net)) tabulate(node_sides(net), 2) else rep(net$n, 2))
}

# The `ends` and `pairs` of read_pairs(), for the links of a graph or a matrix.
pairs_of_graph <- function(reading, net, graph) {
  two_mode <- if (is_two_mode(net) && has_shape_of(graph, net)) TRUE
  other <- suppressMessages(as_net(graph, reading$arg, is_ordered(net), two_mode))
  if (is.null(other$nodes)) {
    return(pairs_by_position(net, other, reading$arg))
  }
  ends <- lapply(other[c("from", "to")], node_labels, x = other)
  # Without sides, a graph does not say whether an id is a row's or a column's.
  if (!is_two_mode(other) || !is_two_mode(net)) {
    return(list(ends = ends, pairs = lapply(ends, find_nodes, net)))
  }
  ids <- id_columns(other, other, taken = NULL) %||% ends
  ends[] <- if (are_turned(layout_ends(other), net)) rev(ids) else ids
  on_sides <- has_prefixed_sides(other) || (has_prefixed_sides(net) && !any(ends$to %in% net$nodes))
  pairs <- if (on_sides) Map(find_on_side, ends, list(net), 1:2) else lapply(ends, find_nodes, net)
  list(ends = ends, pairs = pairs)
}

pairs_by_position <- function(net, other, arg) {
  place <- seq_len(other$n)
  if (is_unnamed_matrix(other)) {
    if (!identical(tabulate(node_sides(other), 2), tabulate(node_sides(net), 2))) {
      abort_linklimit(
        "{.arg {arg}} must have the graph's {describe_nodes(net)}, not {describe_nodes(other)}."
      )
    }
    # A matrix has its rows first, wherever they stand in the net.
    place <- order(node_sides(net))
  } else if (!is.null(net$nodes)) {
    match_nodes(net, NULL, other$n, arg)
  }
  ends <- lapply(other[c("from", "to")], function(end) node_labels(net, place[end]))
  list(ends = ends, pairs = lapply(ends, find_nodes, net))
}

# Under columns such as `user` and `item`, a user with the id of an item is a new node.
on_their_sides <- function(net, read) {
  names <- names(read$table)[read$columns]
  if (!is_two_mode(net) || !name_two_kinds(names) ||
    !identical(column_key(names), column_key(layout_ends(net)))) {
    return(read$pairs)
  }
  Map(function(end, side) replace(end, !node_sides(net)[end] %in% side, NA), read$pairs, 1:2)
}

# The rows that are no links, as a logical vector or FALSE.
zero_rows <- function(reading, net, read) {
  table <- read$table
  # In a result of this package, zeros are scores, or say what the graph at hand links.
  if ("score" %in% names(table) && any(c("rank", "linked") %in% names(table))) {
    return(FALSE)
  }
  layout <- layout_of(net)
  others <- Filter(function(column) {
    !identical(column$name, layout$kept %||% NA) && !(column$weight && 0 %in% net$weight)
  }, frame_others(reading, table, read$columns))
  mark <- Find(function(column) identical(column$name, layout$mark %||% NA), others) %||%
    Find(function(column) is_mark_column(column) && all(column$values %in% 0), others) %||%
    if (reading$arg == "absent") Find(is_result_column, others)
  if (is.null(mark)) {
    warn_about_worded_marks(reading, table, read$columns)
    # A table of negatives needs no mark, so a flag with a name of its own says something else.
    if (reading$arg != "missing") others <- Filter(may_mark_links, others)
    ends <- net_of_ends(read$ends, reading$arg)
    return(unlinked_rows(reading, ends, others, seq_len(nrow(table))))
  }
  if (0 %in% mark$values) {
    marked <- if (is.null(mark$without)) "with 0" else "that are marked negative"
    note_assumption(reading, "Rows %s in column %s are not links.", marked, mark$title)
  }
  mark$values %in% 0
}

may_mark_links <- function(column) {
  is.null(column$name) || is_default_name(column$name) || is_mark_column(column) ||
    length(weight_columns(column$name)) > 0
}

warn_about_worded_marks <- function(reading, table, ends) {
  for (name in Filter(is_mark_name, names(table)[-ends])) {
    column <- table[[name]]
    words <- if (is.character(column) || is.factor(column)) unique(as.character(column))
    if (length(words) == 2 && is.null(as_flags(words))) {
      warn_assumption(
        reading, "Took every row, whether its %s is %s. Write 1 and 0 if that marks the links.",
        describe_text(name), paste(vapply(words, describe_text, ""), collapse = " or ")
      )
    }
  }
}

# Of the `pairs`, in which a node that the net lacks is NA, those that are candidates in it. One
# message counts the others, after any `notes`.
new_links_only <- function(net, pairs, subject, notes = NULL) {
  new_node <- is.na(pairs$from + pairs$to)
  links <- with_links(net, lapply(pairs, `[`, !new_node))
  possible <- in_space(net, links)
  known <- possible & are_links(net, links)
  absent <- possible & are_absent(net, links)
  kept <- first_occurrences(net, links) & !known & !absent
  loops <- sum(links$from == links$to)
  counts <- c(
    "with a new node" = sum(new_node), "already known" = sum(known),
    "known to be absent" = sum(absent),
    "repeated" = sum(possible & !known & !absent & !kept), "from a node to itself" = loops,
    "within one side" = sum(!possible) - loops
  )
  dropped <- join_words(paste(format_count(counts), names(counts))[counts > 0])
  if (!any(kept)) abort_linklimit("None of {subject} can be predicted: {dropped}.")
  if (length(dropped) > 0) {
    count <- format_count(sum(kept))
    notes <- c(notes, sprintf("Of %s, kept %s and dropped %s.", subject, count, dropped))
  }
  links <- keep_links(links, kept)
  report_settled(list(
    net = if (is_two_mode(net)) with_links(net, canonical_pairs(net, links)) else links,
    notes = notes
  ))
}
