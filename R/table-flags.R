# What a column of two values says of its rows.

plain_flags <- c("0" = 0, "1" = 1, "0.0" = 0, "1.0" = 1, false = 0, true = 1, no = 0, yes = 1)
# These are flags only in a column whose name makes it one.
letter_flags <- c(n = 0, y = 1)
# These are results of a test, whatever their column is called.
result_flags <- c(inactive = 0, active = 1, absent = 0, present = 1, refute = 0, support = 1)
undecided_words <- c("inconclusive", "unspecified", "undetermined", "untested", "not tested")
# These may also be the signs of links.
signed_flags <- c(negative = 0, positive = 1, neg = 0, pos = 1)

negation_words <- c(
  "negative", "negated", "negation", "refuted", "inactive", "absent", "not", "non"
)
result_words <- c("result", "outcome", "activity", "test", "assay", "binding")

# NULL unless the text is all 0 and 1, or the like.
as_flags <- function(text) {
  values <- unique(text)
  words <- flag_words(values)
  flags <- unname(c(plain_flags, letter_flags, result_flags, signed_flags)[words])
  unknown <- !is_flag_text(values)
  # "Inactive" means no link, whatever the other rows say.
  if (!any(unknown) || 0 %in% result_flags[words]) replace(flags, unknown, 1)[match(text, values)]
}

is_flag_text <- function(text) {
  words <- c(names(c(plain_flags, letter_flags, result_flags, signed_flags)), undecided_words)
  flag_words(text) %in% words | text %in% c(no_values, NA)
}

# GloBI gives a word as its address in a dictionary.
flag_words <- function(text) sub("^https?://.*/", "", tolower(text))

# A column of unlinked_rows(), whose values came from any `text`. If its name or its words say that
# it marks the links, it has a phrase for the rows `without` one, and those have 0. If its words may
# be signs, it `is_signed`.
settle_flag <- function(column, text = NULL) {
  if (!all(column$values %in% c(0, 1, NA))) {
    return(column)
  }
  word <- text[match(0, column$values)]
  words <- flag_words(unique(text))
  is_worded <- any(words %in% names(c(result_flags, signed_flags)))
  column$undecided <- if (any(words %in% undecided_words)) flag_words(text) %in% undecided_words
  if (!is_worded && is_negation_name(column$name)) {
    column[c("values", "without", "weight")] <- list(1 - column$values, "that it marks", FALSE)
  } else if (is_worded && !is.na(word)) {
    column$is_signed <- tolower(word) %in% names(signed_flags) && !is_mark_column(column) &&
      !is_named(column, result_words)
    if (!column$is_signed) column$without <- paste("with", describe_text(word), "there")
    column$doubtful <- if (!all(is_flag_text(unique(text)))) TRUE
  } else if (any(words %in% names(letter_flags)) && !is_mark_column(column)) {
    column$values <- NA
  }
  column
}

# "isNegated" or "not_linked", but not "negative_feedback".
is_negation_name <- function(name) {
  words <- if (!is.null(name)) setdiff(name_words(name), c("is", "has", "flag", result_words))
  others <- setdiff(words, negation_words)
  length(others) < length(words) && (length(others) == 0 || is_mark_name(toString(others)))
}

is_flag <- function(column) all(column$values %in% c(0, 1, NA)) && 1 %in% column$values

# In a table of tests, the flag that says which of them failed.
is_result_column <- function(column) {
  is_about_results <- is_mark_column(column) || isTRUE(column$is_signed) ||
    is_named(column, c(result_words, "active", "binds", "hit"))
  is_about_results && all(column$values %in% c(0, 1, NA)) && 0 %in% column$values
}

is_mark_column <- function(column) {
  !is.null(column$without) || (!is.null(column$name) && is_mark_name(column$name))
}

# PSI-MI TAB often has no header. From version 2.6 on it has one of these widths.
mitab_name <- function(column, width) if (column == 36 && width %in% c(36, 42, 46)) "Negative"
