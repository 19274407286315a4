# What one column, and a pair of them, tell about being the ends of links. See table-ends.R.

# Seconds since 1970, from 1980 to 2100.
clock_range <- c(3e8, 4.1e9)

# `code` places each cell among the table's values, which are `numbers` or `dates` or neither.
profile_column <- function(code, numbers, dates, name) {
  given <- code[!is.na(code)]
  count <- tabulate(given, length(numbers))
  number <- numbers[given]
  column <- list(
    code = as.double(code), count = as.double(count), distinct = sum(count > 0),
    numeric = length(given) > 0 && mean(!is.na(number)) > 0.9
  )
  column$repeats <- column$distinct < length(given)
  number <- number[is.finite(number)]
  column$numeric <- column$numeric && length(number) > 0
  column$rises <- column$numeric && length(number) >= fewest_telling_rows && !is.unsorted(number) &&
    column$distinct > 1
  column$as_record <- (!column$repeats) * (min(length(given) / 3, 2.5) + 3 * is_row_count(number))
  against <- c(
    empty = 12 * max(0.8 - length(given) / length(code), 0) / 0.8,
    date = 10 * (mean(dates[given]) > 0.5),
    measure = 8 * (column$numeric && mean(number != round(number) | number < 0) > 0.02),
    clock = 6 * (column$numeric && is_clock(number, column$rises)),
    # A relation, a layer or a rating.
    few_values = 5 / max(column$distinct, 1)^0.7,
    tally = 2 * (column$numeric && is_tally(number)),
    record_id = column$as_record,
    name = -name_evidence(name)
  )
  c(column, evidence = -sum(against, na.rm = TRUE))
}

# Seconds or milliseconds since 1970.
is_stamp <- function(values) {
  is.numeric(values) && !is.object(values) && isTRUE(
    all(values >= clock_range[[1]] & values <= clock_range[[2]]) ||
      all(values >= 1000 * clock_range[[1]] & values <= 1000 * clock_range[[2]])
  )
}

# Seconds, milliseconds, years, dates such as 20240131, or even steps of a rising time.
is_clock <- function(number, rises) {
  even <- function() max(number) < 2^53 && all(steps %% min(steps) == 0)
  within <- function(range) min(number) >= range[[1]] && max(number) <= range[[2]]
  steps <- diff(number)
  steps <- steps[steps > 0]
  narrow <- max(number) < 1.5 * min(number)
  (narrow && is_stamp(number)) || within(c(1900, 2050)) ||
    within(c(19000101, 20501231)) ||
    (rises && length(steps) > 3 && min(steps) >= 5 && even())
}

# Counts of events are mostly 1 or 2, with a long tail.
is_tally <- function(number) {
  length(number) > 20 && min(number) %in% 0:1 && mean(number <= 2) > 0.3 &&
    mean(number) < 0.4 * max(number)
}

is_row_count <- function(number) {
  length(number) >= fewest_telling_rows && number[[1]] %in% 0:1 && all(diff(number) == 1)
}

name_evidence <- function(name) {
  if (length(name) == 0) 0 else if (is_value_name(name)) -6 else if (is_node_name(name)) 1.5 else 0
}

weigh_pair <- function(a, b, numbers) {
  given <- !is.na(a$code) & !is.na(b$code)
  rows <- max(sum(given), 1)
  loops <- list(found = sum(a$code[given] == b$code[given]), chance = sum(a$count * b$count) / rows)
  shared <- shared_values(a, b, numbers)
  # Two columns of small numbers, or of the ends' classes, overlap too. But they also coincide.
  coincide <- loops$found > 0.3 * loops$chance && loops$found < 3 * loops$chance
  doubtful <- coincide && (!shared$telling || loops$found > 0.1 * rows)
  one_set <- shared$evidence * if (doubtful) 0.35 else 1
  # One of them is then a record's id, or a property of the other. That makes only stars.
  stars <- fixes(a, b) || fixes(b, a)
  # Many lists put the smaller id first. So do paths and trees, whose ids rise and never repeat.
  steps <- sign(numbers[a$code[given]] - numbers[b$code[given]])
  ordered <- one_set > 2 && rows > 7 && isTRUE(abs(mean(steps)) > 0.9 && loops$found == 0)
  excused <- if (ordered) 2 + a$as_record + b$as_record else -4 * (a$rises && b$rises)
  evidence <- a$evidence + b$evidence + one_set + excused + clamp(rarer_than_chance(loops),
    c(-1.5, 4)) -
    6 * max(loops$found / rows - 0.2, 0) - 2 * (a$numeric != b$numeric) +
    if (stars) -min(rows / 3, 4) * max(1 - one_set / 6, 0) else repeat_evidence(a, b, given)
  data.frame(
    evidence, one_set, names_shared = !a$numeric && one_set > 4,
    mere_stars = stars && !(one_set > 2 && (shared$telling || ordered))
  )
}

# The log of the likelihood ratio of a tenth of the rate of chance, for a Poisson count.
rarer_than_chance <- function(count) 0.9 * count$chance - log(10) * count$found

# A list of links has each pair once, or else has some pairs again and again.
repeat_evidence <- function(a, b, given) {
  code <- a$code[given] * (length(a$count) + 1) + b$code[given]
  twins <- function(count) sum(count * (count - 1) / 2)
  repeats <- list(
    found = twins(as.double(tabulate(match(code, code)))),
    chance = twins(a$count) * twins(b$count) / max(twins(length(code)), 1)
  )
  if (repeats$found > 2 * repeats$chance + 5) 2.5 else clamp(rarer_than_chance(repeats), c(0, 4))
}

# The `evidence` that two columns draw on one set of names. It is `telling` if they could not have
# shared those values by chance.
shared_values <- function(a, b, numbers) {
  shared <- sum(a$count > 0 & b$count > 0)
  by_names <- 8 * min(sqrt(2 * shared / max(min(a$distinct, b$distinct), 1)), 1) *
    min((shared + 1) / 4, 1)
  if (!a$numeric || !b$numeric) {
    return(list(evidence = by_names * (a$numeric == b$numeric), telling = TRUE))
  }
  ids <- lapply(list(a, b), function(column) numbers[column$count > 0 & is.finite(numbers)])
  common <- c(max(vapply(ids, min, 1)), min(vapply(ids, max, 1)))
  inside <- vapply(ids, function(id) sum(id >= common[[1]] & id <= common[[2]]), 1)
  ranges <- vapply(ids, stats::quantile, c(0, 0), c(0.1, 0.9), names = FALSE, type = 1)
  span <- diff(range(ranges)) + 1
  agreement <- max(min(ranges[2, ]) - max(ranges[1, ]) + 1, 0) / span
  if (!is.finite(span)) agreement <- 0
  # Heavy-tailed counts share their small values, whatever their range.
  telling <- shared > 2 * prod(inside) / max(diff(common) + 1, 1) + 1 && min(common) > 3
  by_ranges <- agreement * (2 + 4 * sqrt(shared / (a$distinct + b$distinct - shared))) *
    min(log(span) / log(8), 1)
  list(evidence = if (telling) by_names else by_ranges, telling = telling)
}
