# Graphviz's DOT language. Subgraphs, chains and lists of nodes give links; styles are ignored.

dot_token <- paste(
  "(?s)//[^\r\n]*+", "/[*].*?[*]/", "(?<![^\r\n])#[^\r\n]*+", "\"(?:[^\"\\\\]++|\\\\.)*+\"",
  "(<(?:[^<>]++|(?1))*+>)", "--", "->", "-?[\\w.\\x80-\\xff]++", "[^ \t\r\n]",
  sep = "|"
)
dot_keywords <- c("strict", "graph", "digraph", "subgraph", "node", "edge")

read_dot <- function(reading, bytes) {
  text <- whole_text(reading, bytes)
  fail <- function(tokens, bad) {
    if (any(bad)) {
      first <- which(bad)[[1]]
      abort_reading(
        reading, "line %d has %s where DOT does not allow it.",
        line_at(text, tokens$start[[first]]),
        describe_text(tokens$text[[first]])
      )
    }
  }
  tokens <- dot_graph(reading, dot_tokens(text), text, fail)
  directed <- "digraph" %in% tokens$kind[1:2]
  fail(tokens, tokens$kind == if (directed) "--" else "->")
  parts <- dot_statements(tokens, fail)
  ids <- unique(parts$tokens$text[parts$tokens$kind == "id"])
  links <- dot_links(reading, parts$tokens, fail)
  arrows <- dot_link_setting(parts, "dir", links$last)
  back <- directed & arrows %in% "back"
  attributes <- dot_node_attributes(parts, ids, links$last)
  # A label with an escape or with markup is a picture, not a name.
  labels <- sub("(?s).*[\\\\<].*", "", attributes[["label"]] %||% ids, perl = TRUE)
  found <- declared_links(
    reading, ids, labels, ifelse(back, links$to, links$from), ifelse(back, links$from, links$to),
    identity, attributes, list(
      weight = given_weights(dot_link_setting(parts, "weight", links$last)),
      both_ways = !directed | arrows %in% c("none", "both")
    )
  )
  c(found, list(format = "DOT", directed = directed))
}

some_tokens <- function(tokens, kept) lapply(tokens, `[`, kept)

shifted <- function(x, by) x[replace(seq_along(x) + by, seq_along(x) + by < 1, NA)]

# The `kind` of a token is "id", a keyword, or the mark itself.
dot_tokens <- function(text) {
  tokens <- find_all(text, dot_token)
  tokens <- some_tokens(tokens, !grepl("^(//|/[*]|#)", tokens$text))
  words <- tokens$text
  quoted <- startsWith(words, "\"") & nchar(words) > 1
  is_id <- quoted | grepl("^(<.|-?[\\w.]|-?[^\\x01-\\x7f])|^<\\s", words, perl = TRUE)
  keyword <- tolower(words) %in% dot_keywords
  tokens$kind <- ifelse(is_id & !keyword, "id", tolower(words))
  inner <- substr(words[quoted], 2, nchar(words[quoted]) - 1)
  tokens$text[quoted] <- gsub("\\\\(\r?\n|(\"))", "\\2", inner, perl = TRUE)
  plus <- which(tokens$kind == "+" & shifted(quoted, -1) & shifted(quoted, 1))
  for (at in rev(plus)) tokens$text[[at - 1]] <- paste(tokens$text[at + c(-1, 1)], collapse = "")
  some_tokens(tokens, !seq_along(words) %in% c(plus, plus + 1))
}

# The tokens of the chosen graph.
dot_graph <- function(reading, tokens, text, fail) {
  kind <- tokens$kind
  if (!any(kind %in% c("graph", "digraph"))) abort_reading(reading, "it has no DOT graph.")
  marks <- c("id", dot_keywords, "--", "->", "{", "}", "[", "]", "=", ";", ",", ":")
  depth <- cumsum((kind == "{") - (kind == "}"))
  in_list <- cumsum((kind == "[") - (kind == "]"))
  fail(tokens, !kind %in% marks | depth < 0 | !in_list %in% 0:1)
  fail(tokens, in_list == 1 & !kind %in% c("id", "[", "=", ";", ",", dot_keywords))
  ends <- which(kind == "}" & depth == 0)
  if (length(ends) == 0 || depth[[length(depth)]] > 0) {
    abort_reading(
      reading, "it ends at line %d inside a graph, so it is cut short.",
      line_at(text, max(tokens$start))
    )
  }
  chosen <- chosen_or_first_network(reading, as.character(seq_along(ends)))
  some_tokens(tokens, (c(0, ends)[[chosen]] + 1):ends[[chosen]])
}

# The `tokens` that name nodes and link them, and the `settings` in brackets. The `owner` of each is
# the start of the token before its brackets.
dot_statements <- function(tokens, fail) {
  kind <- tokens$kind
  in_list <- cumsum((kind == "[") - (kind == "]")) == 1 | kind == "]"
  equals <- kind == "="
  words <- c("id", dot_keywords)
  fail(tokens, equals & !(shifted(kind, -1) %in% words & shifted(kind, 1) %in% words))
  fail(tokens, kind == ":" & !shifted(kind, 1) %in% "id")
  port <- kind == ":" | shifted(kind, -1) %in% ":"
  title <- kind == "id" & shifted(kind, -1) %in% c("graph", "digraph", "subgraph")
  assigned <- equals | shifted(equals, 1) %in% TRUE | shifted(equals, -1) %in% TRUE
  kept <- !(in_list | port | title | assigned | kind == "subgraph")
  set <- which(equals & in_list)
  list(
    tokens = some_tokens(tokens, kept),
    settings = data.frame(
      key = tokens$text[set - 1], value = tokens$text[set + 1],
      owner = cummax(tokens$start * kept)[set]
    )
  )
}

# The names `from` and `to`, and the position of the `last` token of each link's statement.
dot_links <- function(reading, tokens, fail) {
  kind <- tokens$kind
  arrows <- which(kind %in% c("--", "->"))
  fail(tokens, kind %in% c("--", "->") & !(
    shifted(kind, -1) %in% c("id", "}") & shifted(kind, 1) %in% c("id", "{")
  ))
  spans <- dot_operands(kind)
  ids <- tokens$text[kind == "id"]
  # Each operand is a run of those ids.
  before <- cumsum(kind == "id") - (kind == "id")
  run <- function(at) {
    skipped <- before[spans$first[at]]
    list(first = skipped + 1, size = cumsum(kind == "id")[spans$last[at]] - skipped)
  }
  left <- run(arrows - 1)
  right <- run(arrows + 1)
  counts <- as.double(left$size) * right$size
  check_link_count(reading, sum(counts), "has")
  last <- spans$last[arrows + 1]
  repeat {
    further <- last[match(last + 1, arrows)]
    if (all(is.na(further))) break
    last[!is.na(further)] <- further[!is.na(further)]
  }
  arrow <- rep(seq_along(arrows), counts)
  place <- sequence(counts) - 1
  list(
    from = ids[left$first[arrow] + place %/% right$size[arrow]],
    to = ids[right$first[arrow] + place %% right$size[arrow]], last = last[arrow]
  )
}

# For each token, the `first` and `last` of its subgraph if it is a brace, or of its list of nodes.
dot_operands <- function(kind) {
  position <- seq_along(kind)
  comma <- kind == "," & shifted(kind, -1) %in% "id" & shifted(kind, 1) %in% "id"
  group <- cumsum(!(comma | shifted(comma, -1) %in% TRUE))
  first <- match(group, group)
  last <- first + tabulate(group)[group] - 1
  braces <- position[kind %in% c("{", "}")]
  level <- cumsum((kind == "{") - (kind == "}"))[braces] + (kind[braces] == "}")
  pairs <- matrix(braces[order(level)], 2)
  first[pairs[2, ]] <- pairs[1, ]
  last[pairs[1, ]] <- pairs[2, ]
  list(first = first, last = last)
}

# For the links whose statements end at the tokens `last`: their own value of `key`, or else that of
# the latest statement `edge [key = ]` within braces that are still open.
dot_link_setting <- function(parts, key, last) {
  kind <- parts$tokens$kind
  given <- parts$settings[parts$settings$key == key, ]
  owner <- match(given$owner, parts$tokens$start)
  depth <- cumsum((kind == "{") - (kind == "}"))
  is_default <- kind[owner] %in% "edge"
  values <- rep(NA_character_, length(last))
  for (level in sort(unique(depth[owner[is_default]]))) {
    defaults <- which(is_default & depth[owner] == level)
    latest <- c(NA, defaults)[findInterval(last, owner[defaults]) + 1]
    closed <- cumsum(depth < level)
    open <- which(closed[owner[latest]] == closed[last])
    values[open] <- given$value[latest[open]]
  }
  own <- rev(given$value)[match(last, rev(owner))]
  ifelse(is.na(own), values, own)
}

dot_node_attributes <- function(parts, ids, link_ends) {
  tokens <- parts$tokens
  owner <- match(parts$settings$owner, tokens$start)
  own <- tokens$kind[owner] %in% "id" & !owner %in% link_ends
  gathered_attributes(
    length(ids), match(tokens$text[owner[own]], ids), parts$settings$key[own],
    parts$settings$value[own]
  )
}
