# The user's own ids, where nodes had to be called otherwise: in a two-mode net whose sides use the
# same ids, and in one from a matrix without names. `x` is a net or a model.

side_prefixes <- c("left_", "right_")

has_prefixed_sides <- function(x) {
  if (!is_two_mode(x) || is.null(x$nodes)) {
    return(FALSE)
  }
  prefixed <- startsWith(x$nodes, side_prefixes[node_sides(x)])
  all(prefixed) || anyDuplicated(without_prefix(x$nodes[prefixed], node_sides(x)[prefixed])) > 0
}

without_prefix <- function(nodes, side) {
  prefix <- side_prefixes[side]
  substring(nodes, 1 + nchar(prefix) * startsWith(nodes, prefix))
}

is_unnamed_web <- function(x) is_two_mode(x) && is.null(x$nodes)

is_unnamed_matrix <- function(x) is_unnamed_web(x) && !is.null(layout_ends(x))

# The nodes of one side under their own ids, as a net, with their `positions` in `x`.
side_of <- function(x, side) {
  positions <- which(node_sides(x) == side)
  ids <- x$nodes[positions]
  if (has_prefixed_sides(x)) ids <- without_prefix(ids, side)
  list(n = length(positions), nodes = ids, positions = positions)
}

find_on_side <- function(ids, x, side) {
  own <- side_of(x, side)
  own$positions[find_nodes(ids, own)]
}

# For a table of `pairs`: the id of each one's row and column, named and typed as in the user's own
# table. NULL if the nodes are called by those ids anyway. The names that are `taken` are avoided.
id_columns <- function(x, pairs, taken) {
  if (!has_prefixed_sides(x) && !is_unnamed_matrix(x)) {
    return(NULL)
  }
  columns <- Map(function(end, side) {
    own <- side_of(x, side)
    numbers_if_whole(node_labels(own))[match(end, own$positions)]
  }, canonical_pairs(x, pairs)[c("from", "to")], 1:2)
  names <- layout_ends(x)
  usable <- length(unique(names)) == 2 && !any(names %in% taken)
  rlang::set_names(columns, if (usable) names else c("from_id", "to_id"))
}

numbers_if_whole <- function(ids) {
  if (is.character(ids) && all(grepl("^(0|-?[1-9][0-9]{0,14})$", ids))) {
    ids <- as.double(ids)
    if (all(abs(ids) <= .Machine$integer.max)) ids <- as.integer(ids)
  }
  ids
}

# The positions of the `ends` of some pairs, with NA for a node that `x` lacks. `titles` name their
# columns.
find_ends <- function(reading, x, ends, titles) {
  pairs <- lapply(ends, find_nodes, x)
  if (is_unnamed_web(x)) {
    return(cells_or_nodes(reading, x, pairs, Map(find_on_side, ends, list(x), 1:2), titles))
  }
  if (anyNA(pairs, recursive = TRUE) && has_prefixed_sides(x)) {
    or_by_id <- function(found, end, side) ifelse(is.na(found), find_on_side(end, x, side), found)
    return(Map(or_by_id, pairs, ends, 1:2))
  }
  if (all(is.na(unlist(pairs, use.names = FALSE)))) lapply(ends, find_by_file_id, x) else pairs
}

# A file that has ids and labels leaves the ids in a node attribute.
find_by_file_id <- function(ids, x) {
  own <- x[["attributes"]][["id"]]
  usable <- is.atomic(own) && !is.null(x$nodes) && !anyDuplicated(own)
  match(as_labels(ids), if (usable) as_labels(own))
}

# Without names, two numbers may be nodes, among which the columns come after the rows, or the row
# and the column of a cell.
cells_or_nodes <- function(reading, x, nodes, cells, titles) {
  if (identical(column_key(titles), c("row", "col"))) {
    return(cells)
  }
  if (!is_unnamed_matrix(x) || anyNA(cells, recursive = TRUE) || length(cells$from) == 0) {
    return(nodes)
  }
  across <- all(in_space(x, nodes))
  as_results <- identical(titles, c("from", "to"))
  # Only a score can be asked of two nodes on one side.
  if (!across && !(as_results && reading$arg == "pairs")) {
    note_assumption(reading, "Took the numbers in `%s` for rows and columns.", reading$arg)
    return(cells)
  }
  if (!across || !as_results) {
    warn_assumption(
      reading, "Took the numbers for nodes, among which the matrix's columns start at %d. %s",
      side_of(x, 2)$positions[[1]],
      "Call them `row` and `col` if they are its cells, and else `from` and `to`."
    )
  }
  nodes
}

column_key <- function(names) sub("^column$", "col", header_key(names))

side_titles <- function(net) layout_ends(net) %||% c("row", "col")

# The argument `nodes`: a vector, or a list or table with one column, whose name may give the side.
resolve_asked_nodes <- function(net, nodes) {
  if (inherits(nodes, "igraph.vs")) nodes <- igraph::as_ids(nodes)
  side <- named_side(net, nodes)
  if (is.list(nodes) && (length(nodes) == 1 || !is.null(side))) {
    key <- column_key(side_titles(net))[side %||% 0][1]
    nodes <- nodes[[match(key, column_key(names(nodes)), nomatch = 1)]]
  }
  if (!is.atomic(nodes) || is.logical(nodes) || length(nodes) == 0 || anyNA(nodes)) {
    abort_expected("nodes", "one or more node names or ids, without NA", describe(nodes))
  }
  unique(check_found(find_asked_nodes(net, nodes, side), nodes, net, "nodes", "at position"))
}

# The side that the names of `nodes` give, or NULL.
named_side <- function(net, nodes) {
  keys <- column_key(names(nodes))
  side <- which(column_key(side_titles(net)) %in% keys)
  neutral <- !is.list(nodes) || all(keys %in% c("node", "nodes", "name", "id", "from", "to"))
  unclear <- length(side) > 1 || (length(side) == 0 && !neutral)
  if (unclear && (has_prefixed_sides(net) || is_unnamed_web(net))) {
    abort_linklimit(
      "{.arg nodes} can name one side: {.field {side_titles(net)[[1]]}} or
       {.field {side_titles(net)[[2]]}}."
    )
  }
  if (length(side) == 1) side
}

find_asked_nodes <- function(net, nodes, side) {
  found <- find_nodes(nodes, net)
  if (!is.null(side) && (is_unnamed_web(net) || (anyNA(found) && has_prefixed_sides(net)))) {
    return(find_on_side(nodes, net, side))
  }
  if (!all(is.na(found))) {
    return(found)
  }
  if (!has_prefixed_sides(net)) {
    return(find_by_file_id(nodes, net))
  }
  found <- lapply(1:2, find_on_side, ids = nodes, x = net)
  side <- if (anyNA(found[[1]]) && !anyNA(found[[2]])) 2 else 1
  if (!anyNA(found[[side]]) && !all(is.na(found[[3 - side]]))) {
    inform_linklimit(
      "Took {.arg nodes} for ids of {.field {side_titles(net)[[side]]}}. For those of the other
       side, give a list with the element {.field {side_titles(net)[[3 - side]]}}."
    )
  }
  found[[side]]
}
