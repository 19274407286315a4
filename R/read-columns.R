# Finds the columns of a table that hold the two ends of its links.

header_key <- function(names) gsub("[^a-z0-9]", "", tolower(names))

# Names of ends that are taken for a header wherever they stand.
plain_end_names <- list(c("source", "target"), c("from", "to"), c("fromnodeid", "tonodeid"))

other_end_names <- list(
  c("sourcetaxonname", "targettaxonname"),
  c("src", "dst"), c("src", "dest"), c("src", "tgt"), c("src", "trg"), c("source", "destination"),
  c("source", "dest"), c("origin", "destination"), c("origin", "dest"), c("sender", "receiver"),
  c("sender", "recipient"), c("send", "receive"), c("actor", "recipient"), c("i", "j"),
  c("subject", "object"),
  c("ego", "alter"), c("head", "tail"), c("parent", "child"),
  c("citing", "cited"), c("follower", "followee"), c("predator", "prey"), c("consumer", "resource"),
  c("bait", "prey"), c("exporter", "importer"), c("pre", "post"), c("von", "nach"),
  c("quelle", "ziel"), c("origen", "destino"), c("source", "cible")
)

column_words <- paste0(
  "^(node|vertex|id|name|label|user|item|person|people|friend|actor|author|character|member|",
  "student|gene|protein|interactor|species|plant|pollinator|host|country|city|airport|word|page|",
  "paper|movie|product|event|group|company|col|column|var|first|second|start|end|left|right|",
  "weight|value|count|type|time|date|year|rating|score)+s?[12ab]?$"
)

plain_ends <- function(names) match_end_names(header_key(names), plain_end_names)

match_end_names <- function(keys, pairs) {
  for (pair in pairs) {
    if (all(pair %in% keys)) {
      return(match(pair, keys))
    }
  }
}

# The columns that a header gives to the ends, or NULL.
named_ends <- function(names) {
  keys <- header_key(names)
  pairs <- c(plain_end_names, other_end_names)
  bare <- gsub("^(node|vertex|id)|(node|vertex|id|name|label|index|airport|col)+$", "", keys)
  # Among columns that go by the alphabet, "i" and "j" are no ends.
  if (all(c("g", "h") %in% keys)) pairs <- setdiff(pairs, list(c("i", "j")))
  # These name ends only as part of "start_node" or "a_id".
  parts <- list(c("start", "end"), c("a", "b"))
  match_end_names(keys, pairs) %||% match_end_names(bare, pairs) %||%
    match_end_names(replace(bare, bare == keys, ""), parts) %||% numbered_ends(keys)
}

# "node1" and "node2", "ProteinA" and "ProteinB"; not "x1", "x2", "x3".
numbered_ends <- function(keys) {
  for (suffixes in list(c("1", "2", "3"), c("a", "b", "c"))) {
    stems <- lapply(suffixes, function(suffix) sub(".$", "", keys[endsWith(keys, suffix)]))
    stems <- setdiff(intersect(stems[[1]], stems[[2]]), stems[[3]])
    stems <- grep("^[a-z]{2,}$", stems, value = TRUE)
    stems <- Filter(Negate(is_value_name), stems)
    if (length(stems) > 0) {
      return(match(paste0(stems[[1]], suffixes[1:2]), keys))
    }
  }
}

# Whether a row reads as column names, by its words alone.
sounds_like_header <- function(names) {
  keys <- header_key(names[nzchar(names)])
  length(keys) > 1 && !any(is_number(names)) && (
    !is.null(named_ends(names)) || sum(grepl(column_words, keys)) > 1 ||
      (name_two_kinds(keys[1:2]) && !any(grepl("[0-9]", keys))) ||
      paste(keys[1:2], collapse = " ") %in% c("v1 v2", "x1 x2", "u v", "i j")
  )
}

# The ends that the first row names, unless those names are nodes.
header_ends <- function(cells) {
  first <- cells[1, ]
  ends <- if (!any(is_number(first)) || !is.null(plain_ends(first))) named_ends(first)
  named <- !is.null(plain_ends(first)) || !any(first[ends] %in% cells[-1, ])
  if (named && !is_period(cells[-1, , drop = FALSE], ends)) ends
}

# "From" and "to" may be the dates of a link.
is_period <- function(cells, columns) {
  words <- sum(colSums(!is_number(cells)) > nrow(cells) / 2)
  years <- words > 1 & grepl("^(1[89]|20)[0-9]{2}$", cells[, columns])
  ncol(cells) > 3 && isTRUE(mean(years | grepl(date_pattern, cells[, columns], perl = TRUE)) > 0.5)
}

# SNAP and Netzschleuder name the columns in the last comment above the links.
commented_header <- function(sample, dialect) {
  above <- sample$comments[sample$comment_line < sample$line[[1]]]
  if (length(above) > 0) {
    dialect$comment <- character()
    fields <- split_fields(charToRaw(sub("^[#%]+ *", "", above[[length(above)]])), dialect)
    names <- if (identical(fields$width, max(sample$width))) row_text(fields, 1)
    # Any remark has words, but few have the separators of the table.
    tabular <- dialect$sep != " " && length(names) > 2 && !any(is_number(names))
    if (length(names) > 0 && (tabular || !is.null(named_ends(names)))) names
  }
}

# write.table() gives no name to its column of row numbers.
has_unnamed_row_numbers <- function(table) {
  cells <- table$cells
  width <- table$sample$width
  # An unquoted decimal comma makes the rows longer than the header too.
  split_weight <- table$dialect$sep == "," && any(grepl("weight", tolower(cells[1, ])))
  length(width) > 1 && all(width[-1] == table$sample$written[[1]] + 1) && !split_weight &&
    sounds_like_header(cells[1, ]) && is_row_numbers(cells[-1, 1])
}

is_row_numbers <- function(text) {
  length(text) > 0 && all(is_whole(text)) && !anyDuplicated(text)
}

# The columns of the ends as the user gave them, by number or by name.
requested_ends <- function(reading, remarked, names, table) {
  columns <- reading$columns
  if (is.null(columns)) {
    return(NULL)
  }
  if (is.numeric(columns)) {
    if (!all((columns - table$margin) %in% seq_along(names))) {
      abort_reading(
        reading, "`columns` is %s, but only columns %d to %d are filled.",
        join_words(columns), table$margin + 1L, table$margin + length(names)
      )
    }
    return(columns - table$margin)
  }
  if (all(tolower(columns) %in% tolower(remarked))) names <- remarked
  ends <- match(columns, names)
  ends[is.na(ends)] <- match(tolower(columns), tolower(names))[is.na(ends)]
  if (anyNA(ends)) {
    abort_reading(
      reading, "`columns` names %s, but the header has %s.",
      describe(columns[is.na(ends)][[1]]), list_names(names)
    )
  }
  ends
}

# The first two columns, after one that numbers the rows.
leading_ends <- function(reading, cells) {
  keys <- header_key(cells[1, ])
  refuse_other_tables(reading, cells, keys)
  weighted <- grepl("^(weight|value|count)", keys[3])
  if (ncol(cells) < 3 || weighted || !is_row_numbers(cells[-1, 1])) {
    return(1:2)
  }
  # pandas calls its columns 0 and 1; other numbers after an empty cell are a broken link.
  named <- !any(is_number(cells[1, 2:3])) || identical(keys[1:3], c("", "0", "1"))
  if (named && keys[[1]] %in% c("", "id", "index", "row", "no", "edge", "edgeid")) 2:3 else 1:2
}

# Headers which show that the first two columns are not the links.
refuse_other_tables <- function(reading, cells, keys) {
  refuse <- function(problem, hint = "Name the two ends with `columns`.") {
    abort_reading(reading, "its columns %s %s.", list_names(cells[1, ]), problem, hint = hint)
  }
  if (keys[[1]] %in% c("id", "name") && keys[[2]] == "label") {
    refuse("make it a table of nodes, not of links")
  }
  if (keys[[2]] == "weight" && all(is_number(cells[-1, 2]))) {
    refuse("show that one end of the links is missing")
  }
  stem <- sub("1$", "", keys[[2]])
  if (nchar(stem) > 1 && nzchar(keys[[1]]) && identical(keys[2:4], paste0(stem, 1:3))) {
    refuse(
      "suggest that a row lists a node's neighbours",
      c(if_it_works(
        reading, "Use `format = \"adjlist\", header = TRUE`.", format = "adjlist", header = TRUE
      ), "If two columns hold the ends, name them with `columns`.")
    )
  }
}
