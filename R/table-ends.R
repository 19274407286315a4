# Finds the two columns of a table that hold the ends of its links, from what the columns hold.
# Files and R objects share it. Each piece of evidence is roughly a log of odds.

# In favour of the first two columns, and of any two neighbours.
position_evidence <- c(first = 3, adjacent = 1)
# The best pair must lead by the first number, and by the second to be taken without a word.
needed_lead <- 1.5
clear_lead <- 4
# A rival pair that scores no more than this does not contest the best.
least_convincing <- -2.5
# Fewer rows than this tell nothing by chance alone.
fewest_telling_rows <- 5
most_weighed_columns <- 12
most_weighed_cells <- 4e5

no_values <- c("", "NA", "NaN", "N/A", "NULL", "\\N", "-", "?")
date_pattern <- paste0(
  "^([0-9]{4}-[0-9]{1,2}(-[0-9]|$)|[0-9]{4}/[0-9]{1,2}/|",
  "[0-9]{1,2}[/.-][0-9]{1,2}[/.-][0-9]{2,4}( |$)|[0-9]{1,2}:[0-9]{2}(:|$))"
)

# `cells` is a matrix of text without the header, and `names` are those of its columns or NULL.
# Returns the `ends`, and whether the choice is `worth_a_word`.
choose_ends <- function(reading, cells, names, offset = 0) {
  if (ncol(cells) < 3 || nrow(cells) < 2) {
    return(list(ends = 1:2, worth_a_word = FALSE))
  }
  refuse_attribute_rows(reading, cells, names, offset)
  pairs <- weigh_pairs(cells, names)
  best <- pairs[1, ]
  rival <- pairs[2, ]
  lead <- if (nrow(pairs) > 1) best$score - rival$score else Inf
  first_two <- best$first == 1 && best$second == 2
  if (nrow(cells) < fewest_telling_rows && !isTRUE(best$one_set > 3 && lead > needed_lead)) {
    return(list(ends = 1:2, worth_a_word = FALSE))
  }
  # A tree or a star is believed only of the first two columns.
  if (!first_two && best$mere_stars) {
    return(list(ends = 1:2, worth_a_word = TRUE))
  }
  contested <- isTRUE(rival$score > least_convincing & !rival$mere_stars)
  # Three columns of the same names are unclear wherever they stand.
  alike <- isTRUE(rival$names_shared & rival$evidence > best$evidence - clear_lead)
  doubted <- contested || !first_two
  if (alike || (doubted && lead < needed_lead)) {
    close <- pairs$score > best$score - clear_lead | alike
    abort_unclear_ends(reading, pairs[close, ], cells, names, offset)
  }
  list(ends = c(best$first, best$second), worth_a_word = !first_two | contested & lead < clear_lead)
}

# A table of ids, attributes and values spreads each link over several rows. Two of its attributes
# name the ends, or else, unlike in a matrix in long form, the values of some attribute are words.
refuse_attribute_rows <- function(reading, cells, names, offset) {
  column <- 2 + (ncol(cells) > 3 && is_row_numbers(cells[, 1]))
  attributes <- unique(cells[, column])
  if (length(attributes) > nrow(cells) / 3) {
    return(invisible())
  }
  worded <- tapply(is_word(cells[, column + 1]), cells[, column], mean) > 0.9
  has_values <- !is.null(names) && has_word(names[[column + 1]], "value") && any(worded) &&
    (has_word(names[[column]], key_words) || !all(worded))
  if (has_values || !is.null(plain_ends(sub("^node[_. ]", "", attributes)))) {
    abort_reading(
      reading, "its rows are not links, but give the attributes %s in column %s.",
      list_names(attributes), column_names(column, names, offset),
      hint = "Reshape it to one row for each link, with a column for each attribute."
    )
  }
}

has_clear_ends <- function(cells) {
  best <- if (nrow(cells) >= fewest_telling_rows) weigh_pairs(cells, NULL)[1, ]
  isTRUE(best$one_set > 3 && best$score > clear_lead)
}

# "Source" may say where a row came from. The `first` rows show whether to look at all `cells()`.
doubt_named_ends <- function(reading, first, cells, names, ends) {
  few <- function(rows) min(apply(rows[, ends], 2, function(end) length(unique(end)))) <= 5
  if (ncol(first) < 3 || nrow(first) < 4 * fewest_telling_rows || !few(first) || !few(cells())) {
    return(invisible())
  }
  best <- weigh_pairs(cells(), NULL)[1, ]
  others <- c(best$first, best$second)
  if (!setequal(others, ends) && !best$mere_stars &&
    !any(is_number(first[, setdiff(others, ends)]))) {
    warn_assumption(
      reading, "Took the columns %s for the ends by their names, but %s look more like ends. %s",
      column_names(ends, names), column_names(others, names), ends_advice(reading)
    )
  }
}

abort_unclear_ends <- function(reading, pairs, cells, names, offset) {
  options <- vapply(seq_len(min(nrow(pairs), 3)), function(row) {
    ends <- c(pairs$first[[row]], pairs$second[[row]])
    sprintf("%s (as in %s)", column_names(ends, names, offset), list_names(cells[1, ends]))
  }, "")
  abort_reading(
    reading, "the ends of its links could be the columns %s.", paste(options, collapse = ", or "),
    hint = ends_advice(reading)
  )
}

note_ends <- function(reading, columns) {
  note_assumption(
    reading, "Took the columns %s for the ends; %s others.", columns,
    advice(reading, "`columns` chooses", "the names `from` and `to` choose")
  )
}

column_names <- function(columns, names, offset = 0) {
  if (is.null(names) || !all(nzchar(names[columns]))) {
    return(join_words(as_labels(columns + offset)))
  }
  list_names(names[columns])
}

# A row for each pair of columns, the best first. Pairs that only restate the best are left out.
weigh_pairs <- function(cells, names) {
  cells <- cells[spread_rows(nrow(cells), most_weighed_cells / ncol(cells)), , drop = FALSE]
  cells[] <- sub("^([0-9]+)[.]0+$", "\\1", cells, perl = TRUE)
  values <- setdiff(cells, no_values)
  numbers <- parse_numbers(values)
  dates <- grepl(date_pattern, values, perl = TRUE)
  columns <- lapply(seq_len(ncol(cells)), function(column) {
    profile_column(match(cells[, column], values), numbers, dates, names[column])
  })
  own <- vapply(columns, `[[`, 1, "evidence")
  kept <- sort(union(1:2, utils::head(order(-own), most_weighed_columns)))
  pairs <- rlang::set_names(as.data.frame(t(utils::combn(kept, 2))), c("first", "second"))
  pairs <- cbind(pairs, do.call(rbind, Map(function(first, second) {
    weigh_pair(columns[[first]], columns[[second]], numbers)
  }, pairs$first, pairs$second)))
  pairs$score <- pairs$evidence + ifelse(
    pairs$second == 2, position_evidence[["first"]],
    position_evidence[["adjacent"]] * (pairs$second == pairs$first + 1)
  )
  without_restatements(pairs[order(-pairs$score), ], columns)
}

spread_rows <- function(count, most) {
  if (count <= most) seq_len(count) else unique(round(seq(1, count, length.out = max(most, 100))))
}

# Whether the column `a` fixes `b`, as a node fixes its name or its class. Real tables have slips.
fixes <- function(a, b) {
  given <- !is.na(a$code) & !is.na(b$code)
  pairs <- length(unique(a$code[given] * (length(a$count) + 1) + b$code[given]))
  distinct <- length(unique(a$code[given]))
  pairs - distinct <= 0.05 * (sum(given) - distinct)
}

# An id and a name may stand for the same node. Of such twins the earliest columns are kept.
without_restatements <- function(pairs, columns) {
  follows <- function(ends, row) {
    others <- c(pairs$first[[row]], pairs$second[[row]])
    by <- function(end, other) {
      end == other || (columns[[end]]$repeats && fixes(columns[[end]], columns[[other]]))
    }
    all(mapply(by, ends, others)) || all(mapply(by, ends, rev(others)))
  }
  ends_of <- function(row) c(pairs$first[[row]], pairs$second[[row]])
  close <- which(pairs$score > pairs$score[[1]] - clear_lead)
  restating <- Filter(function(row) follows(ends_of(1), row), close)
  twins <- Filter(function(row) follows(ends_of(row), 1), restating)
  twins <- twins[pairs$evidence[twins] > pairs$evidence[[1]] - needed_lead]
  earliest <- twins[[which.min(pairs$first[twins] + pairs$second[twins])]]
  pairs[1, c("first", "second")] <- as.list(ends_of(earliest))
  pairs[c(1, setdiff(seq_len(nrow(pairs)), restating)), ]
}
