# Finds the titles and the header in the first rows of a table.

# The number of rows above the header or the first link; NA if there is no end to them. `usual`
# is the number of fields in most rows, and `spaced` says that spaces split them.
count_titles <- function(cells, usual, spaced) {
  rows <- seq_len(min(nrow(cells), max_title_rows))
  filled <- rowSums(cells != "")
  numeric <- is_number(cells[, 1]) & is_number(cells[, 2])
  # The words of a title do not come back as names.
  foreign <- function(row) {
    below <- cells[-seq_len(row), 1:2][filled[-seq_len(row)] <= usual]
    !numeric[[row]] && !any(setdiff(cells[row, 1:2], "") %in% below)
  }
  # The words of "Source Node Target Node" do not stand above their columns.
  wordy <- spaced & filled > usual
  header <- Find(function(row) !wordy[[row]] && !is.null(plain_ends(cells[row, ])), rows)
  unlike_links <- function(row) filled[[row]] != filled[[header]] || foreign(row)
  if (!is.null(header) && all(vapply(seq_len(header - 1), unlike_links, TRUE))) {
    return(header - 1L)
  }
  is_title <- function(row) {
    if (row == nrow(cells) || !foreign(row)) {
      return(FALSE)
    }
    # A row that is only one field short may name the columns of a matrix.
    short <- filled[[row]] < min(filled[-seq_len(row)]) - 1 &&
      (spaced || all(numeric[-seq_len(row)]))
    filled[[row]] == 1 || (wordy[[row]] || !sounds_like_header(cells[row, ])) &&
      (short || is_sentence(cells[row, ], usual) || above_header(cells, row, numeric))
  }
  Position(Negate(is_title), rows) - 1L
}

is_sentence <- function(row, usual) {
  words <- row[nzchar(row)]
  length(words) > usual && !all(is_number(words[-(1:2)])) && !any(startsWith(words, "{"))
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
  no_value <- c("", "NA", "NAN", "N/A", "NULL", "INF", "-", "?")
  numeric <- numeric | (colMeans(matrix(grepl(date_pattern, body, perl = TRUE), nrow(body))) > 0.9 &
    !grepl(date_pattern, first, perl = TRUE))
  words <- !is_number(first) & !toupper(first) %in% no_value
  if (any(words & numeric) && !all(first[ends] %in% body[, ends])) TRUE else NA
}

# Decides from all the names whether the first `row` is a header.
resolve_header <- function(reading, row, ends, line) {
  first <- first_ends(ends)
  names <- names_in_use(ends, -1)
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
  unlike <- length(names) > 4 && !any(shape(first) %in% shape(names))
  header <- header || (!related && (unlike || is_only_lone_pair(ends)))
  note_first_row(reading, line, first, header)
  header
}

# The one isolated link of a larger network would seldom stand first.
is_only_lone_pair <- function(ends) {
  degree <- tabulate(c(ends$from, ends$to))
  length(ends$from) > 30 && sum(degree[ends$from] == 1 & degree[ends$to] == 1) == 1
}

note_first_row <- function(reading, line, first, header) {
  note_assumption(
    reading, "Took line %d (%s) for %s; use `header = %s` if it is not.",
    line, list_names(first), if (header) "a header" else "a link", !header
  )
}
