# Finds the rows of a table that are no links: those marked with 0, and those that count nothing.

# A column of weights counts something if it is 0 this often, and far more often than anything else.
share_of_zero_counts <- 0.2

# `ends` has the codes `from` and `to`. Each of the `columns` has its `values` as numbers, its
# `name` or NULL, a `title` for messages, and whether it is the `weight`, stands `after` the ends or
# was `asked` for. Returns a logical vector, or FALSE.
unlinked_rows <- function(reading, ends, columns, lines) {
  # Records read their own counts, and may have any number of flags that describe an event.
  if (!is.null(reading$beside_ends)) columns <- Filter(is_mark_column, columns)
  weight <- Find(function(column) column$weight, columns)
  if (!is.null(reading$columns)) {
    return(if (isTRUE(weight$asked)) rows_without_link(reading, weight$values) else FALSE)
  }
  if (all(weight$values %in% c(-1, 1)) && any(weight$values < 0)) {
    note_assumption(reading, "Kept the rows with -1 in column %s as links.", weight$title)
  }
  with_zeros <- Filter(function(column) 0 %in% column$values, columns)
  if (length(with_zeros) == 0) {
    return(FALSE)
  }
  open <- Filter(\(own) !is.null(own$without) || !is_named(own, context_words), with_zeros)
  open <- without_signs(reading, open)
  found <- marked_rows(ends, columns, open, weight, isTRUE(reading$absent))
  keep <- advice(reading, "`columns` with only the ends keeps them", "leave it out to keep them")
  if (!is.null(found)) {
    say <- if (isTRUE(found$doubtful)) warn_assumption else note_assumption
    if (all(found$values %in% 0) && !reading$arg %in% c("missing", "negatives", "absent")) {
      abort_reading(reading, "column %s marks every row as no link.", found$title)
    }
    rows <- found$without %||% "with 0 there"
    if (!is.null(found$undecided)) rows <- paste(rows, "or without a result")
    say(reading, "%s, so rows %s are not links; %s.", found$reason, rows, keep)
    return(rows_without_link(reading, found$values) | (found$undecided %||% FALSE))
  }
  for (column in Filter(function(column) column$weight || is_flag(column), open)) {
    note_assumption(
      reading, "Kept the link on %s although %s is 0%s.",
      describe_lines(lines[column$values %in% 0], reading$unit),
      if (column$weight) "its weight" else paste("column", column$title),
      advice(reading, "; a third entry of `columns` drops such rows", "")
    )
  }
  FALSE
}

# Rows that say "negative" are links, unless the user has said that the table marks absent pairs.
without_signs <- function(reading, columns) {
  is_signed <- vapply(columns, \(column) isTRUE(column$is_signed) && !isTRUE(reading$absent), NA)
  for (column in columns[is_signed]) {
    warn_assumption(
      reading, "Took the negative rows of column %s for links with a sign. %s", column$title,
      "If they are tests that found no link, say `absent = TRUE`."
    )
  }
  columns[!is_signed]
}

# In a table of tests, a row without a result is neither a link nor absent.
rows_without_link <- function(reading, values) {
  if (isTRUE(reading$absent)) reading$untested <- is.na(values)
  values %in% 0 | (reading$untested %||% FALSE)
}

is_named <- function(column, words) !is.null(column$name) && has_word(column$name, words)

# NULL, or `values` that are 0 for the rows that are no links, with the `reason` and whether it is
# `doubtful`. The `open` columns have zeros, and no name that rules them out. The user may have said
# that the table `has_marks`.
marked_rows <- function(ends, columns, open, weight, has_marks) {
  by_column <- function(column, reason, ...) {
    if (!is.null(column$without)) reason <- "Column %s gives a result"
    c(column, list(reason = sprintf(reason, column$title), ...))
  }
  binary <- "Column %s holds only 0 and 1"
  flags <- Filter(\(column) is_flag(column) || !is.null(column$without), open)
  marks <- marking_flags(flags, has_marks)
  if (length(marks) == 1) {
    return(by_column(marks[[1]], binary))
  }
  long <- unlinked_in_long_form(ends, columns, weight)
  if (!is.null(long)) {
    return(long)
  }
  counts <- Find(
    function(column) (is.null(weight) || column$weight) && is_count_column(column), open
  )
  if (!is.null(counts)) {
    return(by_column(counts, if (is_flag(counts)) binary else "Column %s holds counts"))
  }
  # Among other columns, a name of its own or a pair with both values shows that it marks something
  # else.
  if (length(flags) == 1 && (length(columns) == 1 || is.null(flags[[1]]$name)) &&
    !has_both_flags(ends, flags[[1]]$values)) {
    by_column(flags[[1]], binary, doubtful = length(columns) > 1)
  }
}

marking_flags <- function(flags, has_marks) {
  marks <- if (has_marks && length(flags) == 1) flags else Filter(is_mark_column, flags)
  # A column that says "no" outweighs one that may be a count.
  Find(length, list(Filter(\(column) !is.null(column$without), marks), marks))
}

unlinked_in_long_form <- function(ends, columns, weight) {
  values <- if (is.null(weight)) Filter(function(column) column$after, columns) else list(weight)
  zero <- Reduce(`&`, lapply(values, function(column) column$values %in% 0))
  if (any(zero) && !all(zero) && lists_every_pair(ends)) {
    titles <- join_words(vapply(values, `[[`, "", "title"))
    where <- if (length(values) > 1) "all of columns" else "column"
    list(
      values = Reduce(`+`, lapply(values, \(column) abs(column$values))),
      reason = paste("Every pair is listed with a value in", where, titles)
    )
  }
}

is_count_column <- function(column) {
  values <- column$values[!is.na(column$values)]
  if (!all(values >= 0 & values == round(values)) || !any(values > 0)) {
    return(FALSE)
  }
  commonest <- max(tabulate(match(values, unique(values[values != 0]))), 1)
  often_zero <- length(values) > fewest_telling_rows && is.unsorted(values) &&
    sum(values == 0) >= max(share_of_zero_counts * length(values), 1.5 * commonest)
  is_named(column, count_words) || (column$weight && (is_flag(column) || often_zero))
}

ordered_codes <- function(from, to) as.double(from) * (max(from, to, 0) + 1) + to

has_both_flags <- function(ends, flags) {
  code <- ordered_codes(ends$from, ends$to)
  any(code[flags %in% 0] %in% code[flags %in% 1])
}

# Whether the table is a matrix in long form. Three nodes are linked all round too often to count.
lists_every_pair <- function(ends) {
  count_nodes <- function(codes) as.double(sum(tabulate(codes) > 0))
  pairs <- choose(count_nodes(c(ends$from, ends$to)), 2)
  cells <- count_nodes(ends$from) * count_nodes(ends$to)
  # Counting the distinct rows is slow, and most tables have far too few.
  if (length(ends$from) < min(pairs, cells)) {
    return(FALSE)
  }
  count <- function(x) length(unique(x))
  apart <- ends$from != ends$to
  low <- pmin(ends$from, ends$to)
  unordered <- count(ordered_codes(low, ends$from + ends$to - low)[apart])
  unordered > 3 && (unordered == pairs || count(ordered_codes(ends$from, ends$to)) == cells)
}
