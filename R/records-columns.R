# Finds the rounds and the counts among the further `columns` of a table of links. A name must say
# as a whole what its column is: "plot_number" counts nothing, and "handling_time" is no round.

round_words <- c(
  "round", "date", "datetime", "timestamp", "time", "t", "when", "survey", "census", "screen",
  "session", "occasion", "replicate", "rep", "wave", "period", "day", "doy", "week", "month",
  "season", "year"
)
round_fillers <- c("sampling", "sample", "collection", "julian", "of", "id", "no", "num", "number")
event_words <- c(
  "event", "individual", "record", "observation", "obs", "sighting", "interaction", "contact",
  "message"
)
count_fillers <- c("of", "no", "num", "number", "total")
ratio_words <- c(
  "rate", "percent", "percentage", "pct", "perc", "proportion", "prop", "share", "fraction", "per",
  "relative", "mean"
)
score_words <- c("score", "strength", "probability", "confidence", "rating")

check_column_choice <- function(choice, arg = caller_arg(choice)) {
  if (!is.null(choice) && !isFALSE(choice) && !(rlang::is_string(choice) && nzchar(choice))) {
    abort_expected(arg, "the name of a column, FALSE or NULL", describe(choice))
  }
  choice
}

# Whether a name has one of the `words`, and else only `fillers`.
is_made_of <- function(name, words, fillers = NULL) {
  all_words <- c(words, fillers)
  has_word(name, words) && all(name_words(name) %in% c(all_words, paste0(all_words, "s")))
}

is_ratio_name <- function(name) has_word(name, ratio_words) || grepl("%", name, fixed = TRUE)

is_round_name <- function(name) is_made_of(name, round_words, round_fillers)

is_count_name <- function(name) {
  words <- name_words(name)
  # "visit_number" and "visit" may say which visit it was.
  plural <- any(
    words %in% c(paste0(c(count_words, event_words), "s"), setdiff(count_words, "visit"))
  )
  header_key(name) %in% c("number", "num", "total") || identical(utils::tail(words, 1), "count") ||
    (plural && is_made_of(name, c(count_words, event_words), count_fillers))
}

# The columns that cannot be ends, as their `names` give them to the counts or the rounds.
tally_columns <- function(names, asked) {
  given <- tolower(unlist(Filter(is.character, asked[c("count", "round")])))
  by_word <- vapply(names, function(name) {
    is_count_name(name) || is_weight_name(name) || is_round_name(name)
  }, NA)
  setdiff(which(tolower(names) %in% given | by_word), named_ends(names))
}

named_column <- function(reading, columns, name, arg) {
  found <- c(which(names(columns) == name), which(tolower(names(columns)) == tolower(name)))
  if (length(found) == 0) {
    others <- setdiff(names(columns), "")
    abort_reading(
      reading, "`%s` is %s, but beside the ends it has %s.", arg, describe(name),
      if (length(others) > 0) list_names(others) else "no named column"
    )
  }
  found[[1]]
}

column_title <- function(name) paste("column", describe_text(name))

# NULL if there is none.
round_column <- function(reading, columns, asked) {
  if (!is.null(asked$round)) {
    return(if (!isFALSE(asked$round)) named_column(reading, columns, asked$round, "round"))
  }
  dated <- vapply(columns, holds_dates, NA)
  usable <- !names(columns) %in% asked$count & !vapply(columns, is_time_of_day, NA)
  found <- which(usable & (dated | vapply(names(columns), is_round_name, NA)))
  # A column of nothing but NA is what tidy() gives for records without rounds.
  found <- Filter(function(i) !all(is.na(columns[[i]])), found)
  if (any(dated[found])) found <- found[dated[found]]
  # The weeks of several years are no rounds, unless each has a number of its own.
  finest <- Find(function(i) all(vapply(columns[found], is_fixed_by, NA, columns[[i]])), found)
  if (length(found) > 0 && is.null(finest)) {
    abort_reading(
      reading, "its rounds could be the columns %s.", list_names(names(columns)[found]),
      hint = "Name one as `round`, after joining them if each is a part of the round."
    )
  }
  finest
}

is_fixed_by <- function(values, by) identical(values, values[match(by, by)])

is_time_of_day <- function(values) {
  first <- utils::head(values, sample_rows)
  inherits(values, "difftime") || all(grepl("^[0-9]{1,2}:[0-9]{2}", first))
}

# The column with the counts, or NULL. `repeats()` tells whether a pair has several rows in a round,
# as it does in a list of events.
count_column <- function(reading, columns, name, repeats) {
  if (!is.null(name)) {
    return(named_column(reading, columns, name, "count"))
  }
  names <- names(columns)
  named <- function(test, ...) which(vapply(names, test, NA, ...))
  # write.csv() leaves the rows' numbers in a column without a name.
  numeric <- which(vapply(columns, holds_numbers, NA) & !grepl("^(X|[.]{3}1|)$", names))
  measures <- named(is_made_of, c(ratio_words, score_words), c(count_words, event_words, "hour"))
  found <- Find(length, list(named(is_count_name), named(is_weight_name), measures))
  if (length(found) == 1 || length(c(found, numeric)) == 0) {
    return(found)
  }
  if (is.null(found)) {
    return(count_column_by_values(reading, columns, numeric, repeats))
  }
  abort_unclear_counts(reading, names[found])
}

# Among the `numeric` columns, none of whose names says that it counts.
count_column_by_values <- function(reading, columns, numeric, repeats) {
  names <- names(columns)[numeric]
  values <- lapply(columns[numeric], numbers_in)
  if (length(numeric) >= 3 && all(vapply(values, function(own) 0 %in% own, NA))) {
    abort_reading(
      reading, "its columns %s look like counts, for several nodes or rounds.", list_names(names),
      hint = "Give a row for each pair and round, a matrix for each round, or `count = FALSE`."
    )
  }
  other <- vapply(names, has_word, NA, c(setdiff(context_words, "rating"), "id", "no", "number"))
  if (length(numeric) == 1 && !any(other) && is_weight_of_rows(values[[1]], repeats)) {
    return(numeric)
  }
  open <- is_default_name(names) | header_key(names) == "visit"
  if (any(open)) abort_unclear_counts(reading, names[open])
  note_assumption(reading, "Took none of %s for counts; `count` names one.", list_names(names))
  NULL
}

# The least of a study's counts is small, unlike that of years or times.
largest_least_count <- 10

# One value for each pair is its weight, unless it is an id or a time.
is_weight_of_rows <- function(values, repeats) {
  whole <- isTRUE(all(values == round(values)))
  is_label <- whole && (min(values) > largest_least_count ||
    (length(values) >= 2 * fewest_telling_rows && !anyDuplicated(values)))
  !is_label && !repeats()
}

abort_unclear_counts <- function(reading, names) {
  abort_reading(
    reading, "its counts could be in %s, which may also hold rounds or something else.",
    list_names(names),
    hint = "Name them as `count` and `round`. Use `count = FALSE` if each row is one event."
  )
}

holds_numbers <- function(values) {
  first <- utils::head(values, sample_rows)
  !is.logical(first) && mean(is.finite(numbers_in(first))) > 0.5 && !holds_dates(first)
}
