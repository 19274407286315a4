# Finds, in the first rows of a table, its titles, its header and the columns of the two ends.

header_key <- function(names) gsub("[^a-z0-9]", "", tolower(names))

# Names of ends that are taken for a header wherever they stand.
plain_end_names <- list(c("source", "target"), c("from", "to"), c("fromnodeid", "tonodeid"))

other_end_names <- list(
  c("src", "dst"), c("src", "dest"), c("src", "tgt"), c("src", "trg"), c("source", "destination"),
  c("source", "dest"), c("origin", "destination"), c("origin", "dest"), c("sender", "receiver"),
  c("sender", "recipient"), c("ego", "alter"), c("head", "tail"), c("parent", "child"),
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
  bare <- gsub("^(node|vertex|id)|(node|vertex|id|name|label|index|airport)+$", "", keys)
  match_end_names(keys, pairs) %||%
    match_end_names(bare, c(pairs, if (any(bare != keys)) list(c("start", "end")))) %||%
    numbered_ends(keys)
}

# "node1" and "node2", "ProteinA" and "ProteinB"; not "x1", "x2", "x3".
numbered_ends <- function(keys) {
  for (suffixes in list(c("1", "2", "3"), c("a", "b", "c"))) {
    stems <- lapply(suffixes, function(suffix) sub(".$", "", keys[endsWith(keys, suffix)]))
    stems <- grep("^[a-z]{2,}$", setdiff(intersect(stems[[1]], stems[[2]]), stems[[3]]), value = TRUE)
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
      paste(keys[1:2], collapse = " ") %in% c("v1 v2", "x1 x2", "u v", "i j")
  )
}

# The number of rows above the header or the first link.
count_titles <- function(cells) {
  rows <- seq_len(min(nrow(cells), max_title_rows))
  filled <- rowSums(cells != "")
  usual <- most_common(rev(filled))
  numeric <- is_number(cells[, 1]) & is_number(cells[, 2])
  # The words of a title do not come back as names.
  foreign <- vapply(rows, function(row) {
    !any(setdiff(cells[row, 1:2], "") %in% cells[-seq_len(row), 1:2]) && !numeric[[row]]
  }, logical(1))
  header <- Find(function(row) !is.null(plain_ends(cells[row, ])), rows)
  if (!is.null(header) && all((foreign | filled[rows] != filled[[header]])[seq_len(header - 1)])) {
    return(header - 1L)
  }
  is_title <- function(row) {
    if (row == nrow(cells) || (!foreign[[row]] && !is_sentence(cells[row, ], usual))) {
      return(FALSE)
    }
    if (filled[[row]] == 1) {
      return(usual > 1)
    }
    !sounds_like_header(cells[row, ]) && (
      is_sentence(cells[row, ], usual) || above_header(cells, row, numeric) ||
        (filled[[row]] < usual && all(numeric[-seq_len(row)]) && nrow(cells) - row != filled[[row]])
    )
  }
  (Position(Negate(is_title), rows) %||% NA) - 1L
}

is_sentence <- function(row, usual) {
  words <- row[nzchar(row)]
  length(words) > usual && !any(is_number(words[1:2])) && !all(is_number(words[-(1:2)])) &&
    nzchar(row[[1]]) && length(words) > usual + 1
}

above_header <- function(cells, row, numeric) {
  below <- cells[-seq_len(row + 1), , drop = FALSE]
  following <- cells[row + 1, ]
  nrow(below) > 0 && !any(following[1:2] %in% below[, 1:2]) && (
    sounds_like_header(following) ||
      (!any(is_number(following[1:2])) && mean(numeric[-seq_len(row + 1)]) > 0.9)
  )
}

# TRUE or FALSE if the first rows settle whether the first is a header, else NA.
detect_header <- function(cells, ends) {
  first <- cells[1, ]
  body <- cells[-1, , drop = FALSE]
  if (!is.null(plain_ends(first))) {
    return(TRUE)
  }
  if (nrow(body) == 0) {
    return(NA)
  }
  numeric <- colSums(is_number(body)) > 0.9 * colSums(body != "")
  # pandas numbers the columns that have no names.
  counted <- identical(first[nzchar(first)], as.character(seq_len(sum(nzchar(first))) - 1))
  if (counted && (!nzchar(first[[1]]) || !any(is_number(body[, ends])))) {
    return(TRUE)
  }
  if (any(is_number(first[ends]))) {
    return(FALSE)
  }
  words <- !is_number(first) & !toupper(first) %in% c("", "NA", "NAN", "N/A", "NULL", "INF", "-", "?")
  if (any(words & numeric) && !all(first[ends] %in% body[, ends])) TRUE else NA
}

# Decides from all the names whether the first row, with the ends `first`, is a header.
resolve_header <- function(reading, row, first, names, line) {
  if (any(first %in% names)) {
    return(FALSE)
  }
  stem <- function(x) sub("([0-9]+|(?<=[a-z_ ])[A-Z]|(?<=[_ ])[a-z])$", "", x, perl = TRUE)
  shape <- function(x) {
    x <- gsub("\\p{Lu}+", "A", gsub("\\p{Ll}+", "a", x, perl = TRUE), perl = TRUE)
    gsub("[0-9]+", "9", x)
  }
  names <- utils::head(names, 1e4)
  related <- any(stem(first) %in% stem(names))
  header <- !related && sounds_like_header(row) && (length(names) > 0 || !is.null(named_ends(row)))
  if (header && !is.null(named_ends(row))) {
    return(TRUE)
  }
  header <- header || (!related && length(names) > 4 && !any(shape(first) %in% shape(names)))
  note_assumption(
    reading, "Took line %d (%s) for %s; use `header = %s` if it is not.",
    line, list_names(first), if (header) "a header" else "a link", !header
  )
  header
}

# SNAP and Netzschleuder name the columns in the last comment above the links.
commented_header <- function(sample, dialect) {
  above <- sample$comments[sample$comment_line < sample$line[[1]]]
  if (length(above) > 0) {
    dialect$comment <- character()
    fields <- split_fields(charToRaw(sub("^[#%]+ *", "", above[[length(above)]])), dialect)
    if (identical(fields$width, max(sample$width))) row_text(fields, 1)
  }
}

# The columns of the ends as the user gave them, by number or by name.
requested_ends <- function(reading, names) {
  columns <- reading$columns
  if (!is.character(columns)) {
    return(columns)
  }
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
leading_ends <- function(cells) {
  numbers <- parse_numbers(cells[-1, 1])
  labelled <- header_key(cells[1, 1]) %in% c("", "id", "index", "row", "no", "x", "edge", "edgeid")
  indexed <- ncol(cells) > 2 && labelled && !is_number(cells[1, 1]) && length(numbers) > 0 &&
    !anyNA(numbers) && !anyDuplicated(numbers) && all(nzchar(cells[1, 2:3])) &&
    !grepl("^(weight|value|count)", header_key(cells[1, 3]))
  unnamed <- indexed && !nzchar(cells[1, 1])
  # Under an empty first cell, a first row of links would have lost its end.
  if (unnamed && all(is_number(cells[1, 2:3])) && !identical(cells[1, 2:3], c("0", "1"))) {
    return(1:2)
  }
  if (indexed) 2:3 else 1:2
}
