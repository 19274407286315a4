read_xml_network <- function(reading, bytes) {
  text <- whole_text(reading, bytes)
  root <- xml2::xml_root(parse_xml(reading, bytes, text))
  kind <- tolower(xml2::xml_name(root))
  if (!kind %in% c("graphml", "gexf")) {
    abort_reading(reading, "it is XML with the root %s, not GraphML or GEXF.", describe_text(kind))
  }
  graphs <- find_elements(root, "./", "graph")
  if (length(graphs) == 0) abort_reading(reading, "it has no <graph> element.")
  names <- xml2::xml_attr(graphs, "id")
  names[is.na(names)] <- which(is.na(names))
  graph <- graphs[[chosen_or_first_network(reading, names)]]
  if (length(find_elements(graph, ".//", "hyperedge")) > 0) {
    abort_reading(reading, "it has hyperedges, which are not links between two nodes.")
  }
  nodes <- find_elements(graph, "./descendant::", "node")
  edges <- find_elements(graph, "./descendant::", "edge")
  check_link_count(reading, length(edges), "has")
  details <- if (kind == "gexf") {
    gexf_details(reading, graph, nodes, edges, text)
  } else {
    graphml_details(root, graph, nodes)
  }
  links <- declared_links(
    reading, xml2::xml_attr(nodes, "id"), details$labels,
    xml2::xml_attr(edges, "source"), xml2::xml_attr(edges, "target"),
    function(rows) {
      earlier <- length(find_elements(graph, "./preceding::", "edge"))
      element_lines(text, "edge")[earlier + rows]
    }
  )
  c(links, details[c("format", "directed", "weighted")])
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

# Files differ in their namespaces, so elements go by their local names.
find_elements <- function(node, axis, name, condition = "") {
  path <- sprintf("%s*[local-name() = '%s']%s", axis, name, condition)
  xml2::xml_find_all(node, path, ns = character())
}

element_lines <- function(text, name) {
  tags <- find_all(text, sprintf("(?s)<!--.*?-->|<(\\w+:)?%s[\\s/>]", name))
  line_at(text, tags$start[!startsWith(tags$text, "<!--")])
}

has_edge <- function(graph, condition) {
  path <- sprintf("boolean(./descendant::*[local-name() = 'edge'][%s])", condition)
  xml2::xml_find_lgl(graph, path, ns = character())
}

gexf_details <- function(reading, graph, nodes, edges, text) {
  for (part in list(list("nodes", "node", length(nodes)), list("edges", "link", length(edges)))) {
    count <- parse_numbers(xml2::xml_attr(find_elements(graph, "./", part[[1]]), "count"))[1]
    check_declared_count(
      reading, count, part[[3]], part[[2]], element_lines(text, part[[1]])[[1]],
      line_at(text, nchar(text, "bytes"))
    )
  }
  list(
    format = "GEXF", labels = xml2::xml_attr(nodes, "label"),
    directed = xml2::xml_attr(graph, "defaultedgetype") %in% "directed" ||
      has_edge(graph, "@type = 'directed'"),
    weighted = has_edge(graph, "@weight != 1")
  )
}

graphml_details <- function(root, graph, nodes) {
  keys <- find_elements(root, "./", "key")
  keys_called <- function(name, domain) {
    called <- tolower(xml2::xml_attr(keys, "attr.name")) %in% name
    applies <- xml2::xml_attr(keys, "for", default = "all") %in% c(domain, "all")
    xml2::xml_attr(keys, "id")[called & applies]
  }
  ids <- xml2::xml_attr(nodes, "id")
  text_by_node <- function(path) xml2::xml_text(xml2::xml_find_first(nodes, path, ns = character()))
  # A key's id goes into a query only if it cannot end the quoted text there.
  key <- grep(
    "'", c(keys_called("name", "node"), keys_called("label", "node")),
    value = TRUE, invert = TRUE
  )
  labels <- if (length(key) > 0) {
    text_by_node(sprintf("./*[local-name() = 'data'][@key = '%s']", key[[1]]))
  } else if (any(xml2::xml_has_attr(keys, "yfiles.type"))) {
    trimws(text_by_node("./*[local-name() = 'data']//*[local-name() = 'NodeLabel']"))
  }
  list(
    format = "GraphML", labels = labels %||% ids,
    directed = xml2::xml_attr(graph, "edgedefault") %in% "directed" ||
      has_edge(graph, "@directed = 'true'"),
    weighted = length(keys_called("weight", "edge")) > 0
  )
}
