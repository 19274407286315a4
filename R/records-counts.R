# The number of events in each row of some links, and the refusal of weights that are not counts.

# `columns` are the further ones but that of the `rounds`, whose values are given, or NULL.
event_counts <- function(reading, links, columns, rounds, asked) {
  rows <- link_count(links$net)
  if (isFALSE(asked$count) || rows == 0) {
    return(rep(1, rows))
  }
  if (is.null(links[["columns"]]) && is.null(asked$count)) {
    counts <- checked_counts(reading, links$weight %||% rep(1, rows), "a cell or a link")
    return(check_not_percentages(reading, links$net, counts))
  }
  repeats <- function() {
    pairs <- ordered_codes(links$net$from, links$net$to)
    anyDuplicated(ordered_codes(match(pairs, pairs), match(rounds %||% 1, rounds %||% 1))) > 0
  }
  column <- count_column(reading, columns, asked$count, repeats)
  if (is.null(column)) {
    note_assumption(reading, "Took each row for one event.")
    return(rep(1, rows))
  }
  name <- names(columns)[[column]]
  title <- column_title(name)
  if (is_ratio_name(name) || (is.null(asked$count) && has_word(name, score_words))) {
    refuse_weights(reading, title, "rates or scores, by its name")
  }
  if (is.null(asked$count)) note_assumption(reading, "Took %s for the counts.", title)
  check_not_percentages(reading, links$net, checked_counts(reading, columns[[column]], title))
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
check_not_percentages <- function(reading, net, counts) {
  for (end in net[c("from", "to")]) {
    sums <- rowsum(cbind(counts, 1), end)
    if (nrow(sums) >= 3 && any(counts > 1) && all(abs(sums[, 1] - 100) <= sqrt(sums[, 2]))) {
      refuse_weights(reading, "every row or every column", "a sum of about 100")
    }
  }
  counts
}
