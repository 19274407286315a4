# Node-link JSON, as networkx, D3, Cytoscape.js, graphology, vis.js and the JSON Graph Format have
# it.

# jsonlite builds nested lists by recursion, on R's stack.
deepest_json <- 200

read_json_network <- function(reading, bytes) {
  graph <- json_graph(reading, parse_json_text(reading, whole_text(reading, bytes)))
  nodes <- json_records(graph$nodes, "id")
  links <- json_records(graph$links, c("source", "target"))
  check_link_count(reading, length(links), "has")
  keys <- unique(unlist(lapply(links, names)))
  ends <- keys[named_ends(keys)]
  if (length(links) > 0 && length(ends) == 0) {
    abort_reading(reading, "its links have no \"source\" and \"target\".")
  }
  ends <- list(json_field(links, ends[1], TRUE), json_field(links, ends[2], TRUE))
  labels <- json_field(nodes, c("label", "name"))
  own_ids <- json_field(nodes, c("id", "key"), TRUE)
  ids <- json_ids(reading, own_ids, labels, unlist(ends))
  labels <- if (length(nodes) == 0) ids else ifelse(is.na(labels), own_ids, labels)
  fields <- rlang::set_names(as.character(unique(unlist(lapply(nodes, names)))))
  weight <- json_field(links, c("weight", "value"))
  both_ways <- isFALSE(graph$directed) | json_field(links, "undirected") %in% "TRUE"
  found <- declared_links(
    reading, ids, labels, ends[[1]], ends[[2]], identity,
    attributes = lapply(fields, json_field, records = nodes),
    of_links = list(weight = given_weights(weight), both_ways = both_ways), unit = "link"
  )
  c(found, list(format = "node-link JSON", directed = isTRUE(graph$directed) && !all(both_ways)))
}

outside_json_strings <- function(pattern) {
  paste0("\"(?:[^\"\\\\]++|\\\\.)*+\"(*SKIP)(*FAIL)|", pattern)
}

parse_json_text <- function(reading, text) {
  brackets <- find_all(text, outside_json_strings("[\\[\\]{}]"))$text
  if (max(cumsum(ifelse(brackets %in% c("[", "{"), 1, -1)), 0) > deepest_json) {
    abort_reading(reading, "its JSON is nested more than %d levels deep.", deepest_json)
  }
  # Python writes these, although JSON does not have them.
  text <- gsub(outside_json_strings("NaN|-?Infinity"), "null", text, perl = TRUE, useBytes = TRUE)
  Encoding(text) <- "UTF-8"
  # The parser's own error takes the text for a C format, which can crash R.
  valid <- jsonlite::validate(text)
  if (!valid) {
    abort_reading(
      reading, "its JSON is damaged or cut short (%s).",
      trimws(sub("(?s)\n.*", "", printable_names(attr(valid, "err")), perl = TRUE))
    )
  }
  or_unreadable(reading, "its JSON is damaged", jsonlite::parse_json(text, bigint_as_char = TRUE))
}

json_member <- function(x, ...) {
  if (is.list(x)) Find(Negate(is.null), x[intersect(c(...), names(x))])
}

# The `nodes`, the `links`, and whether they are `directed` if the file says so.
json_graph <- function(reading, json) {
  graphs <- json_member(json, "graphs")
  if (length(graphs) > 0) {
    json <- graphs[[chosen_or_first_network(reading, as.character(seq_along(graphs)))]]
  }
  for (graph in list(json, json_member(json, "elements"), json_member(json, "graph", "data"))) {
    nodes <- json_member(graph, "nodes", "vertices")
    type <- json_member(json_member(json, "options"), "type")
    directed <- json_member(graph, "directed") %||% json_member(json, "directed") %||%
      if (is.character(type)) type != "undirected"
    links <- json_member(graph, "links", "edges") %||%
      json_adjacency(nodes, json_member(graph, "adjacency"), directed)
    if (is.list(links)) {
      return(list(nodes = nodes, links = links, directed = directed))
    }
  }
  items <- json_member(json, "elements") %||% json
  records <- if (is.null(names(items))) json_records(items, c("source", "target"))
  is_link <- vapply(records, function(record) !is.null(named_ends(names(record))), TRUE)
  if (!any(is_link)) {
    abort_reading(
      reading, "it is JSON without a list of \"links\" or \"edges\".",
      hint = "Node-link JSON can be read, as networkx's `node_link_data()` writes it."
    )
  }
  list(nodes = records[!is_link], links = records[is_link])
}

# networkx's adjacency_data() has a list of neighbours for each node, and so an undirected link in
# two of them.
json_adjacency <- function(nodes, lists, directed) {
  if (!is.list(lists) || length(lists) != length(nodes)) {
    return(NULL)
  }
  ids <- json_field(json_records(nodes, "id"), "id", TRUE)
  links <- as.list(do.call(c, unname(Map(function(id, neighbours) {
    records <- json_records(neighbours, "id")
    lapply(records, \(record) c(list(source = id, target = record[["id"]]), record))
  }, ids, lists))))
  ends <- lapply(c("source", "target"), \(end) match(json_field(links, end, TRUE), ids, 0))
  answered <- ordered_codes(ends[[2]], ends[[1]]) %in% ordered_codes(ends[[1]], ends[[2]])
  links[!(isFALSE(directed) & answered & ends[[1]] > ends[[2]])]
}

# Each item as one flat named list. An item without names has the `fields` in their order.
json_records <- function(items, fields) {
  keyed <- !is.null(names(items)) && identical(fields, "id")
  unname(Map(function(item, key) {
    if (!is.list(item) || (is.null(names(item)) && length(item) > 0)) {
      item <- as.list(item)[seq_along(fields)]
      return(rlang::set_names(item, fields))
    }
    inner <- json_member(item, "data", "attributes", "metadata")
    # In graphology the key is the id, whatever the attributes hold.
    is_graphology <- identical(fields, "id") && is.list(item[["attributes"]])
    id <- if (keyed) key else if (is_graphology) item[["key"]]
    own <- if (!is.null(id) && (keyed || is.null(item[["id"]]))) list(id = id)
    c(own, item, if (is.list(inner) && !is.null(names(inner))) inner)
  }, as.list(items), if (keyed) names(items) else seq_along(items)))
}

# As text, the first of these `keys` that any record has. NA where it is not a single value,
# unless it `is_node`.
json_field <- function(records, keys, is_node = FALSE) {
  text <- rep(NA_character_, length(records))
  for (key in keys[!is.na(keys)]) {
    values <- lapply(records, `[[`, key)
    nested <- vapply(values, is.list, TRUE)
    values[nested] <- lapply(values[nested], function(value) if (is_node) json_node_id(value))
    given <- lengths(values) == 1
    numeric <- given & vapply(values, is.numeric, TRUE)
    text[numeric] <- as_labels(as.double(unlist(values[numeric])))
    text[given & !numeric] <- vapply(values[given & !numeric], as.character, "")
    if (any(given)) break
  }
  compose_accents(printable_names(text))
}

# D3 replaces the ends by the nodes themselves, and networkx writes a tuple as a list.
json_node_id <- function(value) {
  if (!is.null(names(value))) {
    return(Find(is.atomic, value[names(value) == "id"]))
  }
  parts <- lapply(value, function(part) if (is.list(part)) json_node_id(part) else as_labels(part))
  sprintf("(%s)", toString(unlist(parts)))
}

# What the links call the nodes: their ids, their labels, or their positions from 0.
json_ids <- function(reading, ids, labels, ends) {
  ends <- unique(ends[!is.na(ends) & nzchar(ends)])
  if (length(ids) == 0) {
    return(sort_labels(ends))
  }
  positions <- as.character(seq_along(ids) - 1L)
  if (all(is.na(ids))) {
    return(if (any(ends %in% labels) && !all(ends %in% positions)) labels else positions)
  }
  if (all(ends %in% ids) || !all(ends %in% positions)) {
    return(if (!any(ends %in% ids) && any(ends %in% labels)) labels else ids)
  }
  note_assumption(reading, "Took the ends of the links for positions among the nodes, from 0.")
  positions
}
