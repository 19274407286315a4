# igraph's GML reader takes only whole numbers as ids, and in 1.3.5 can abort R on a bad file.
read_gml <- function(reading, bytes) {
  text <- whole_text(reading, bytes)
  pairs <- gml_pairs(reading, text)
  graphs <- which(pairs$depth == 0 & pairs$key == "graph" & pairs$opens)
  if (length(graphs) == 0) abort_reading(reading, "it has no GML graph.")
  graph <- graphs[[chosen_or_first_network(reading, as.character(seq_along(graphs)))]]
  # The list at each depth that a pair lies in is the last pair of that depth before it.
  enclosing <- function(depth) cummax(seq_along(pairs$key) * (pairs$depth == depth))
  inside <- enclosing(0) == graph
  parent <- enclosing(1)
  items <- function(key) which(inside & pairs$depth == 1 & pairs$key == key)
  value_of <- function(items, key) {
    found <- which(pairs$depth == 2 & pairs$key == key & !pairs$opens)
    gml_text(pairs$value[found[match(items, parent[found])]])
  }
  nodes <- items("node")
  edges <- items("edge")
  check_link_count(reading, length(edges), "has")
  labels <- value_of(nodes, "label")
  labels[is.na(labels)] <- value_of(nodes, "name")[is.na(labels)]
  keys <- unique(pairs$key[pairs$depth == 2 & !pairs$opens & parent %in% nodes])
  weight <- value_of(edges, "weight")
  if (all(is.na(weight))) weight <- value_of(edges, "value")
  ids <- gml_ids(value_of(nodes, "id"))
  # Ids are integers, so 01 is 1.
  end <- function(key) {
    text <- value_of(edges, key)
    other <- which(!text %in% ids)
    found <- ids[match(whole_ids(text[other]), whole_ids(ids))]
    replace(text, other[!is.na(found)], found[!is.na(found)])
  }
  links <- declared_links(
    reading, ids, labels, end("source"), end("target"),
    function(rows) line_at(text, pairs$start[edges[rows]]),
    attributes = lapply(rlang::set_names(keys), value_of, items = nodes),
    of_links = list(weight = given_weights(weight))
  )
  directed <- any(gml_text(pairs$value[items("directed")]) %in% c("1", "true"))
  c(links, list(format = "GML", directed = directed, both_ways = !directed))
}

# An isolated node needs no id. It gets one that no link can name.
gml_ids <- function(ids) replace(ids, is.na(ids), paste("node", which(is.na(ids))))

# Without its closing brackets, GML is keys and values in turn; a value "[" opens a list.
gml_pairs <- function(reading, text) {
  tokens <- find_all(text, "\"[^\"]*+\"|#[^\r\n]*+|[\\[\\]\"]|[^ \t\r\n\\[\\]\"]++")
  tokens <- lapply(tokens, `[`, !startsWith(tokens$text, "#"))
  opens <- tokens$text == "["
  closes <- tokens$text == "]"
  depth <- cumsum(opens - closes)
  is_key <- !closes & cumsum(!closes) %% 2 == 1
  keys <- which(is_key)
  words <- unique(tokens$text[keys])
  bad <- tokens$text == "\"" | depth < 0 | (closes & c(FALSE, is_key)[seq_along(closes)]) |
    (is_key & tokens$text %in% words[!grepl("^[^\"[0-9-]", words)])
  if (any(bad)) {
    abort_reading(
      reading, "line %d has %s where GML needs a key and its value.",
      line_at(text, tokens$start[bad][[1]]), describe_text(tokens$text[bad][[1]])
    )
  }
  if (length(depth) > 0 && (depth[[length(depth)]] > 0 || is_key[[length(depth)]])) {
    abort_reading(
      reading, "it ends at line %d inside an open list, so it is cut short.",
      line_at(text, max(tokens$start))
    )
  }
  list(
    key = tolower(words)[match(tokens$text[keys], words)], value = tokens$text[keys + 1],
    opens = opens[keys + 1], depth = depth[keys], start = tokens$start[keys]
  )
}

gml_text <- function(values) {
  quoted <- which(startsWith(values, "\""))
  values[quoted] <- substr(values[quoted], 2, nchar(values[quoted]) - 1)
  coded <- grep("&#?\\w+;", values, perl = TRUE)
  if (length(coded) > 0) {
    text <- values[coded]
    found <- gregexpr("&#?\\w+;", text, perl = TRUE)
    entities <- regmatches(text, found)
    known <- unique(unlist(entities))
    # libxml2 knows the names that HTML gives to letters.
    letters <- vapply(known, function(entity) {
      xml2::xml_text(xml2::read_html(charToRaw(paste0("<p>|", entity, "|</p>"))))
    }, "")
    letters <- substr(letters, 2, nchar(letters) - 1)
    regmatches(text, found) <- lapply(entities, function(x) letters[match(x, known)])
    values[coded] <- text
  }
  values
}
