# One reading of one file: its name for messages, the user's arguments, and the assumptions made.
# For link_records(), `beside_ends(names)` gives the columns with the counts and the rounds.
# Readers write their messages with sprintf(), so nothing from a file is ever a cli template.
new_reading <- function(file, ..., strict = TRUE) {
  rlang::new_environment(
    list(
      file = file, name = basename(file), strict = strict, notes = character(), unit = "line",
      arg = "file", ...
    )
  )
}

# The same for a table or a matrix that is the argument `arg` of some call.
object_reading <- function(arg, two_mode = NULL, directed = NULL, absent = NULL) {
  rlang::new_environment(list(
    arg = arg, strict = TRUE, notes = character(), unit = "row", two_mode = two_mode,
    directed = directed, absent = absent
  ))
}

# Only read_network() has arguments that say how to read.
advice <- function(reading, for_file, for_object) {
  if (is.null(reading[["file"]])) for_object else for_file
}

describe_source <- function(reading) {
  advice(reading, describe(reading$name), paste0("`", reading$arg, "`"))
}

note_assumption <- function(reading, template, ...) {
  reading$notes <- union(reading$notes, sprintf(template, ...))
}

# For an assumption that may well be wrong.
warn_assumption <- function(reading, template, ...) {
  warn_linklimit(
    "In {describe_source(reading)}: {doubt}",
    class = "linklimit_warning_reading", env = rlang::env(doubt = sprintf(template, ...))
  )
}

abort_reading <- function(reading, template, ..., hint = NULL) {
  abort_linklimit(
    c("Cannot read {describe_source(reading)}: {problem}", i = if (!is.null(hint)) "{joined}"),
    class = "linklimit_read_error",
    env = rlang::env(problem = sprintf(template, ...), joined = paste(hint, collapse = " "))
  )
}

# Damage that the user may choose to read past.
report_damage <- function(reading, template, ...) {
  problem <- sprintf(template, ...)
  if (reading$strict) {
    hint <- if_it_works(reading, "Use `strict = FALSE` to read what is there.", strict = FALSE)
    abort_reading(reading, "%s", problem, hint = hint)
  }
  note_assumption(reading, "Read only what is there: %s", problem)
}

# Where the ends are `in_doubt`, reading past such rows may give another graph.
report_missing_ends <- function(reading, lines, in_doubt = FALSE, unit = "line") {
  if (reading$strict && length(lines) > 0 && in_doubt) {
    abort_reading(
      reading, "%s has a link with a missing end, so these may not be the columns of the ends.",
      describe_lines(lines), hint = ends_advice(reading)
    )
  }
  if (length(lines) > 0) {
    report_damage(reading, "%s has a link with a missing end.", describe_lines(lines, unit))
  }
}

# `line` and `last_line` are evaluated only if the file is short.
check_declared_count <- function(reading, declared, found, noun, line, last_line) {
  if (isTRUE(found < declared)) {
    report_damage(
      reading, "line %d declares %s, but only %s up to the end at line %d.",
      line, count_of(declared, noun), count_of(found, "follows", "follow"), last_line
    )
  }
}

# "line 7", "line 7 (like 2 more)".
describe_lines <- function(lines, unit = "line") {
  more <- if (length(lines) > 1) sprintf(" (like %s more)", format_count(length(lines) - 1))
  paste0(unit, " ", lines[[1]], more)
}

describe_text <- function(text) {
  describe(if (nchar(text) > 60) paste0(substr(text, 1, 57), "...") else text)
}

abort_too_large <- function(reading, what, limit) {
  abort_reading(
    reading, "%s, and the limit is %s.", what, format_count(floor(limit)),
    hint = "If the file is sound, raise the limit with `options(linklimit.max_links = )`."
  )
}

check_link_count <- function(reading, count, verb = "declares") {
  if (isTRUE(count > max_links())) {
    abort_too_large(reading, paste("it", verb, count_of(count, "link")), max_links())
  }
}

# Declared nodes cost memory even if the file never mentions them, so a small file may declare
# only so many.
check_node_count <- function(reading, count, bytes) {
  limit <- min(max(length(bytes), max_links() / 100, 1e4), .Machine$integer.max)
  if (count > limit) abort_too_large(reading, paste("it declares", count_of(count, "node")), limit)
}

max_bytes <- function() max(64 * max_links(), 2^24)

# Real networks shrink about fivefold when packed; only nearly empty matrices pass a hundredfold.
max_unpacked_bytes <- function(packed) min(max_bytes(), max(100 * packed, max_links(), 2^24))

check_byte_count <- function(reading, count, limit, verb) {
  if (count > limit) abort_too_large(reading, paste("it", verb, count_of(count, "byte")), limit)
}

# The position of the network that the user asked for among `names`, or NULL if none was.
chosen_network <- function(reading, names) {
  wanted <- reading$network
  if (is.null(wanted)) {
    return(NULL)
  }
  position <- if (is.numeric(wanted)) wanted else match(wanted, names)
  if (is.na(position)) position <- match(wanted, basename(names))
  if (!position %in% seq_along(names)) {
    abort_reading(
      reading, "`network` is %s, but the file holds %s.", describe(wanted), list_names(names)
    )
  }
  # The choice is spent: it does not apply again inside the chosen member.
  reading$network <- NULL
  position
}

chosen_or_first_network <- function(reading, names) {
  position <- chosen_network(reading, names)
  if (is.null(position) && length(names) > 1) {
    note_assumption(
      reading, "Read the first of %d networks (%s); `network` chooses another.",
      length(names), list_names(names)
    )
  }
  position %||% 1L
}

list_names <- function(names) {
  shown <- vapply(utils::head(names, 8), describe_text, character(1))
  join_words(c(shown, if (length(names) > 8) paste(length(names) - 8, "more")))
}
