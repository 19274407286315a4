# libxml2 lists at most this many elements at a time. Asking for more can crash R.
most_xml_elements <- 1e7

read_xml_network <- function(reading, bytes) {
  text <- whole_text(reading, bytes)
  root <- xml2::xml_root(parse_xml(reading, bytes, text))
  kind <- tolower(xml2::xml_name(root))
  if (!kind %in% c("graphml", "gexf")) {
    abort_reading(reading, "it is XML with the root %s, not GraphML or GEXF.", describe_text(kind))
  }
  find_elements <- element_finder(reading, text)
  graphs <- find_elements(root, "./", "graph")
  if (length(graphs) == 0) abort_reading(reading, "it has no <graph> element.")
  names <- xml2::xml_attr(graphs, "id")
  names[is.na(names)] <- which(is.na(names))
  graph <- graphs[[chosen_or_first_network(reading, names)]]
  if (length(find_elements(graph, "./descendant::", "hyperedge")) > 0) {
    abort_reading(reading, "it has hyperedges, which are not links between two nodes.")
  }
  nodes <- find_elements(graph, "./descendant::", "node")
  edges <- find_elements(graph, "./descendant::", "edge")
  check_link_count(reading, length(edges), "has")
  details <- if (kind == "gexf") {
    gexf_details(reading, graph, nodes, edges, text, find_elements)
  } else {
    graphml_details(find_elements(root, "./", "key"), graph, nodes, edges)
  }
  links <- declared_links(
    reading, xml2::xml_attr(nodes, "id"), details$labels,
    xml2::xml_attr(edges, "source"), xml2::xml_attr(edges, "target"),
    function(rows) {
      earlier <- length(find_elements(graph, "./preceding::", "edge"))
      element_lines(text, "edge")[earlier + rows]
    },
    details$attributes, details[c("weight", "both_ways")]
  )
  c(links, list(format = details$format, directed = !all(links$both_ways)))
}

parse_xml <- function(reading, bytes, text) {
  # Entities can pull in other files or swell without bound, and no network needs them.
  if (grepl("<!ENTITY", text, fixed = TRUE, useBytes = TRUE)) {
    abort_reading(reading, "it defines XML entities, which are not read for safety.")
  }
  start <- regexpr("<", text, fixed = TRUE, useBytes = TRUE)[[1]]
  if (start > 1) bytes <- bytes[-seq_len(start - 1)]
  # libxml2 warns about the odd namespaces that Gephi writes.
  tryCatch(
    suppressWarnings(xml2::read_xml(bytes, encoding = "UTF-8", options = c("NONET", "IGNORE_ENC"))),
    error = function(error) {
      abort_reading(
        reading, "its XML, which ends at line %d, is damaged or cut short (%s).",
        line_at(text, nchar(text, "bytes")), trimws(conditionMessage(error))
      )
    }
  )
}

# Returns function(node, axis, name). Files differ in their namespaces, so elements go by their
# local names. That lists all elements first. If they are too many, only those in the namespace of
# `node` are taken.
element_finder <- function(reading, text) {
  too_many <- function(start) {
    pattern <- paste0("<", start)
    nchar(text, "bytes") > 4 * most_xml_elements &&
      length(gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)[[1]]) > most_xml_elements
  }
  if (!too_many("[^/]")) {
    return(function(node, axis, name) {
      xml2::xml_find_all(node, sprintf("%s*[local-name() = '%s']", axis, name), ns = character())
    })
  }
  function(node, axis, name) {
    if (too_many(sprintf("(?:[\\w.-]+:)?%s[\\s/>]", name))) {
      abort_reading(
        reading, "it has more than %s XML elements of one kind.", format_count(most_xml_elements),
        hint = "Write the network as an edge list or as GML."
      )
    }
    uri <- xml2::xml_find_chr(node, "namespace-uri(.)", ns = character())
    xml2::xml_find_all(node, paste0(axis, if (nzchar(uri)) "own:", name), ns = c(own = uri))
  }
}

element_lines <- function(text, name) {
  tags <- find_all(text, sprintf("(?s)<!--.*?-->|<(\\w+:)?%s[\\s/>]", name))
  line_at(text, tags$start[!startsWith(tags$text, "<!--")])
}

# The elements at `path` below each of the `parents`, with the position of its `owner`.
children_of <- function(parents, path) {
  counts <- xml2::xml_find_num(parents, sprintf("count(%s)", path), ns = character())
  list(
    elements = xml2::xml_find_all(parents, path, ns = character()),
    owner = rep(seq_along(parents), counts)
  )
}

# The text of each declaration's <default>, by its name, where it has one.
default_values <- function(declarations, names) {
  found <- xml2::xml_find_first(declarations, "./*[local-name() = 'default']", ns = character())
  values <- rlang::set_names(xml2::xml_text(found), replace(names, is.na(names), ""))
  values[!is.na(values)]
}

gexf_details <- function(reading, graph, nodes, edges, text, find_elements) {
  for (part in list(list("nodes", "node", length(nodes)), list("edges", "link", length(edges)))) {
    count <- parse_numbers(xml2::xml_attr(find_elements(graph, "./", part[[1]]), "count"))[1]
    check_declared_count(
      reading, count, part[[3]], part[[2]], element_lines(text, part[[1]])[[1]],
      line_at(text, nchar(text, "bytes"))
    )
  }
  values <- function(items, class) {
    declared <- find_elements(graph, sprintf("./*[@class = '%s']/", class), "attribute")
    gexf_values(declared, items)
  }
  of_edges <- values(edges, "edge")
  weight <- unlist(of_edges[tolower(names(of_edges)) == "weight"][1], use.names = FALSE)
  own <- xml2::xml_attr(edges, "weight")
  weight <- ifelse(is.na(own), weight %||% NA, own)
  type <- xml2::xml_attr(edges, "type", default = xml2::xml_attr(graph, "defaultedgetype"))
  list(
    format = "GEXF", labels = xml2::xml_attr(nodes, "label"), both_ways = !type %in% "directed",
    weight = unless_all_one(parse_numbers(replace(weight, is.na(weight), "1"))),
    attributes = values(nodes, "node")
  )
}

# The <attvalues> of some nodes or edges, by the titles that are `declared` for them.
gexf_values <- function(declared, items) {
  if (length(declared) == 0 || length(items) == 0) {
    return(list())
  }
  ids <- xml2::xml_attr(declared, "id")
  titles <- ifelse(ids %in% "weight", ids, xml2::xml_attr(declared, "title"))
  values <- children_of(items, "./*[local-name() = 'attvalues']/*")
  # GEXF 1.0 says `id` for `for`.
  key <- xml2::xml_attr(values$elements, "for")
  key[is.na(key)] <- xml2::xml_attr(values$elements, "id")[is.na(key)]
  gathered_attributes(
    length(items), values$owner, titles[match(key, ids)], xml2::xml_attr(values$elements, "value"),
    default_values(declared, titles)
  )
}

# The values of the <data> of some nodes or edges, by the names of the `keys` for that `domain`.
graphml_data <- function(keys, items, domain) {
  keys <- keys[xml2::xml_attr(keys, "for", default = "all") %in% c(domain, "all")]
  if (length(keys) == 0 || length(items) == 0) {
    return(list())
  }
  names <- xml2::xml_attr(keys, "attr.name")
  data <- children_of(items, "./*[local-name() = 'data']")
  name <- names[match(xml2::xml_attr(data$elements, "key"), xml2::xml_attr(keys, "id"))]
  gathered_attributes(
    length(items), data$owner, name, xml2::xml_text(data$elements), default_values(keys, names)
  )
}

graphml_details <- function(keys, graph, nodes, edges) {
  attributes <- graphml_data(keys, nodes, "node")
  named <- stats::na.omit(match(c("name", "label"), tolower(names(attributes))))
  labels <- if (length(named) > 0) attributes[[named[[1]]]]
  if (is.null(labels) && any(xml2::xml_has_attr(keys, "yfiles.type"))) {
    path <- "./*[local-name() = 'data']//*[local-name() = 'NodeLabel']"
    labels <- trimws(xml2::xml_text(xml2::xml_find_first(nodes, path, ns = character())))
  }
  weight_keys <- keys[tolower(xml2::xml_attr(keys, "attr.name")) %in% "weight"]
  weight <- unlist(graphml_data(weight_keys, edges, "edge")[1], use.names = FALSE)
  by_default <- if (xml2::xml_attr(graph, "edgedefault") %in% "directed") "true" else "false"
  list(
    format = "GraphML", labels = labels %||% xml2::xml_attr(nodes, "id"),
    attributes = lapply(attributes, trimws),
    both_ways = !xml2::xml_attr(edges, "directed", default = by_default) %in% c("true", "1"),
    weight = if (!is.null(weight)) parse_numbers(trimws(weight))
  )
}
