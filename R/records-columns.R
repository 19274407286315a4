# Finds the counts among the further `columns` of a table of links, and the column of its rounds.

# From the finest to the coarsest, apart from the first: it says what it is.
round_words <- c(
  "round", "date", "datetime", "timestamp", "time", "t", "when", "survey", "census", "screen",
  "session", "occasion", "replicate", "wave", "period", "day", "week", "month", "season", "year"
)
# Each of these starts again within the next, as the days of a month do.
calendar_words <- c("time", "day", "week", "month", "season", "year")
tally_words <- c("event", "individual", "record", "observation", "sighting", "number", "num")
measure_words <- c(
  "rate", "percent", "percentage", "pct", "perc", "proportion", "prop", "share", "fraction", "per",
  "relative", "mean", "score", "strength", "probability", "confidence", "rating"
)

check_column_choice <- function(choice, arg = caller_arg(choice)) {
  if (!is.null(choice) && !isFALSE(choice) && !(rlang::is_string(choice) && nzchar(choice))) {
    abort_expected(arg, "the name of a column, FALSE or NULL", describe(choice))
  }
  choice
}

is_measure_name <- function(name) has_word(name, measure_words) || grepl("%", name, fixed = TRUE)

is_count_name <- function(name) {
  length(weight_columns(name)) > 0 ||
    (has_word(name, c(count_words, "number", "num")) && !has_word(name, c(round_words, "id"))) ||
    header_key(name) %in% paste0(tally_words, "s")
}

# The place of a column's name among the `round_words`, or NA.
round_rank <- function(name) {
  found <- match(sub("s$", "", name_words(name)), round_words)
  if (all(is.na(found)) || is_measure_name(name) || has_word(name, "n")) {
    NA
  } else {
    min(found, na.rm = TRUE)
  }
}

# The columns that cannot be ends, as their `names` give them to the counts or the rounds.
tally_columns <- function(names, asked) {
  given <- tolower(unlist(Filter(is.character, asked[c("count", "round")])))
  by_word <- vapply(names, function(name) is_count_name(name) || !is.na(round_rank(name)), NA)
  setdiff(which(tolower(names) %in% given | by_word), named_ends(names))
}

named_column <- function(reading, columns, name, arg) {
  found <- c(which(names(columns) == name), which(tolower(names(columns)) == tolower(name)))
  if (length(found) == 0) {
    others <- setdiff(names(columns), "")
    abort_reading(
      reading, "`%s` is %s, but %s.", arg, describe(name),
      if (length(others) > 0) {
        paste("its further columns are", list_names(others))
      } else {
        "it has no further named columns"
      }
    )
  }
  found[[1]]
}

column_title <- function(name) if (nzchar(name)) paste(
  "column", describe_text(name)
) else "a column without a name"

# NULL if there is none.
round_column <- function(reading, columns, asked) {
  if (!is.null(asked$round)) {
    return(if (!isFALSE(asked$round)) named_column(reading, columns, asked$round, "round"))
  }
  names <- rlang::names2(columns)
  rank <- vapply(names, round_rank, 1)
  rank[vapply(columns, holds_dates, NA) & !rank %in% 1] <- 1.5
  rank[names %in% asked$count] <- NA
  constant <- vapply(columns, function(values) all(values %in% values[1]), NA)
  if (any(!is.na(rank[!constant]))) rank[constant] <- NA
  if (all(is.na(rank))) {
    return(NULL)
  }
  best <- which(rank == min(rank, na.rm = TRUE))
  rivals <- if (round_words[rank[[best[[1]]]]] %in% calendar_words) which(!is.na(rank)) else best
  if (length(rivals) > 1 && !any(constant[rivals])) {
    abort_reading(
      reading, "its rounds could be the columns %s.", list_names(names[rivals]),
      hint = "Name one as `round`, after joining them into a date if they are its parts."
    )
  }
  best[[1]]
}

# A whole number for each of the `links`.
event_counts <- function(reading, links, columns, asked) {
  rows <- link_count(links$net)
  if (isFALSE(asked$count) || rows == 0) {
    return(rep(1, rows))
  }
  if (is.null(links[["columns"]]) && is.null(asked$count)) {
    check_not_percentages(reading, links)
    return(checked_counts(reading, links$weight %||% rep(1, rows), "a cell or a link"))
  }
  column <- count_column(reading, columns, asked$count)
  if (is.null(column)) {
    note_assumption(reading, "Took each row for one event.")
    return(rep(1, rows))
  }
  title <- column_title(rlang::names2(columns)[[column]])
  if (is_measure_name(rlang::names2(columns)[[column]])) refuse_weights(reading, title, "measures")
  if (is.null(asked$count)) note_assumption(reading, "Took %s for the counts.", title)
  checked_counts(reading, columns[[column]], title)
}

count_column <- function(reading, columns, name) {
  if (!is.null(name)) {
    return(named_column(reading, columns, name, "count"))
  }
  names <- rlang::names2(columns)
  measured <- vapply(names, is_measure_name, NA)
  named <- which(vapply(names, is_count_name, NA) & !measured)
  # "weight" and "value" may be anything, so a name that says "count" comes first.
  plain <- setdiff(named, grep("^(weights?|value|w)$", header_key(names)))
  unnamed <- which(vapply(seq_along(columns), \(i) may_be_counts(columns[[i]], names[[i]]), NA))
  found <- Find(length, list(plain, named, unnamed))
  if (length(found) > 1) {
    abort_reading(
      reading, "its counts could be the columns %s.", list_names(names[found]),
      hint = "Name one as `count`, or use `count = FALSE` if each row is one event."
    )
  }
  found
}

# For a column whose name does not call it a count. It may be a weight that is then refused.
may_be_counts <- function(values, name) {
  numbers <- numbers_in(utils::head(values, sample_rows))
  numbers <- numbers[is.finite(numbers)]
  unnamed <- grepl("^([VX]?[0-9]*)$", name)
  length(numbers) > 0.5 * min(length(values), sample_rows) &&
    (is_measure_name(name) || (unnamed && !is_row_count(numbers) && !holds_dates(values)))
}

numbers_in <- function(values) {
  if (is.numeric(values) || is.logical(values)) {
    return(as.double(values))
  }
  text <- as.character(values)
  distinct <- unique(text)
  # A count has no decimals, so a mark before three digits groups thousands.
  plain <- trimws(distinct)
  grouped <- grepl("^[1-9][0-9]{0,2}([, '\u00a0][0-9]{3})+$", plain, perl = TRUE)
  plain[grouped] <- gsub("[^0-9]", "", plain[grouped])
  parse_numbers(plain)[match(text, distinct)]
}

checked_counts <- function(reading, values, title) {
  counts <- numbers_in(values)
  bad <- which(!is.finite(counts) | counts < 0 | abs(counts - round(counts)) > 1e-8 | counts > 2^53)
  if (length(bad) > 0) {
    value <- values[[bad[[1]]]]
    shown <- if (is.na(value) || identical(value, "")) {
      "a gap"
    } else {
      describe_text(as.character(value))
    }
    refuse_weights(reading, title, shown)
  }
  round(counts)
}

refuse_weights <- function(reading, title, found) {
  abort_reading(
    reading, "%s has %s, where counts of events are needed: whole numbers from 0.", title, found,
    hint = paste(
      "Rates, percentages and scores do not say how often a link was seen. Give the raw counts,",
      "or rounds with `count = FALSE`."
    )
  )
}

# Rounded percentages are whole numbers too.
check_not_percentages <- function(reading, links) {
  if (!is.numeric(links$weight) || anyNA(links$weight)) {
    return(invisible())
  }
  for (end in links$net[c("from", "to")]) {
    sums <- rowsum(cbind(as.double(links$weight), 1), end)
    # Each cell may be off by a half.
    if (nrow(sums) >= 3 && all(abs(sums[, 1] - 100) <= sqrt(sums[, 2]))) {
      refuse_weights(reading, "every row or every column", "a sum of 100")
    }
  }
}
