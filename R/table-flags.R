# What a column of two values says of its rows.

plain_flags <- c("0" = 0, "1" = 1, "0.0" = 0, "1.0" = 1, false = 0, true = 1, no = 0, yes = 1)
# These are results of a test, whatever their column is called.
result_flags <- c(inactive = 0, active = 1, absent = 0, present = 1)
# These may also be the signs of links.
signed_flags <- c(negative = 0, positive = 1, neg = 0, pos = 1)

negation_words <- c(
  "negative", "negated", "negation", "refuted", "inactive", "absent", "not", "non"
)
result_words <- c("result", "outcome", "activity", "test", "assay", "binding")

# NULL unless the text is all 0 and 1, or the like.
as_flags <- function(text) {
  values <- unique(text)
  flags <- unname(c(plain_flags, result_flags, signed_flags)[tolower(values)])
  if (!anyNA(flags[!values %in% c(no_values, NA)])) flags[match(text, values)]
}

# A column of unlinked_rows(), whose values came from any `text`. If its name or its words say that
# it marks the links, it has a phrase for the rows `without` one, and those have 0. If its words may
# be signs, it `is_signed`.
settle_flag <- function(column, text = NULL) {
  if (!all(column$values %in% c(0, 1, NA))) {
    return(column)
  }
  word <- text[match(0, column$values)]
  is_worded <- any(tolower(unique(text)) %in% names(c(result_flags, signed_flags)))
  if (!is_worded && is_negation_name(column$name)) {
    column[c("values", "without", "weight")] <- list(1 - column$values, "that it marks", FALSE)
  } else if (is_worded && !is.na(word)) {
    column$is_signed <- tolower(word) %in% names(signed_flags) && !is_mark_column(column) &&
      !is_named(column, result_words)
    if (!column$is_signed) column$without <- paste("with", describe_text(word), "there")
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
