# Messages are cli templates written here. Users' text enters only as an interpolated value,
# which cli does not evaluate again.

abort_linklimit <- function(message, ..., class = NULL, call = user_call(), env = caller_env()) {
  cli::cli_abort(message, ..., class = c(class, "linklimit_error"), call = call, .envir = env)
}

warn_linklimit <- function(message, ..., class = NULL, env = caller_env()) {
  cli::cli_warn(
    message, ...,
    headline = cli::format_inline(message[[1]], .envir = env),
    class = c(class, "linklimit_warning"), .envir = env
  )
}

inform_linklimit <- function(message, ..., class = NULL, env = caller_env()) {
  cli::cli_inform(message, ..., class = c(class, "linklimit_message"), .envir = env)
}

# The frame of the outermost function of this package: the one that the user called.
user_call <- function() {
  namespace <- environment(user_call)
  for (frame in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(frame)), namespace)) {
      return(sys.frame(frame))
    }
  }
}

# What was found, for an error message.
describe <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.atomic(x) && length(x) == 1 && !is.object(x)) {
    if (is.character(x)) encodeString(x, quote = "\"") else format(x, digits = 15)
  } else if (is.matrix(x)) {
    sprintf("a %d x %d %s matrix", nrow(x), ncol(x), mode(x))
  } else if (is.atomic(x) && !is.object(x)) {
    sprintf("a %s vector of length %d", mode(x), length(x))
  } else {
    sprintf("an object of class <%s>", class(x)[[1]])
  }
}

format_count <- function(x) {
  format(x, big.mark = ",", scientific = FALSE, trim = TRUE)
}

# "1 loop", "2,000 loops".
count_of <- function(n, noun, plural = paste0(noun, "s")) {
  paste(format_count(n), if (n == 1) noun else plural)
}

# "a", "a and b", "a, b and c".
join_words <- function(words) {
  last <- length(words)
  if (last < 2) words else paste(paste(words[-last], collapse = ", "), "and", words[[last]])
}

# The `value` of `code`, and the text of the package's `warnings` in it, which still reach the user.
keep_warnings <- function(code) {
  warnings <- NULL
  value <- withCallingHandlers(code, linklimit_warning = function(warning) {
    # The lines after the first advise on the call, and do not belong in a summary.
    text <- cli::ansi_strip(warning$headline)
    warnings <<- c(warnings, gsub("\\s+", " ", text))
  })
  list(value = value, warnings = warnings)
}
