# Calls `write()` on a file beside `path` and then renames it, so that `path` is never half
# written. `fail()` gets the complaints.
write_atomically <- function(path, write, fail) {
  partial <- tempfile(".linklimit-", dirname(path))
  on.exit(unlink(partial, expand = FALSE))
  problems <- character()
  record <- function(condition) problems <<- c(problems, conditionMessage(condition))
  # Leaving at a warning would keep a connection open, so the writer runs to its end.
  attempt <- function(code) {
    tryCatch(
      withCallingHandlers(code, warning = function(warning) {
        record(warning)
        invokeRestart("muffleWarning")
      }),
      error = record
    )
    if (length(problems) > 0) fail(paste(unique(problems), collapse = "; "))
  }
  attempt(write(partial))
  attempt(stopifnot(file.rename(partial, path)))
}

# A connection to the file's bytes, or NULL. Opening is the only sure test: file.access() can be
# wrong on network drives.
open_bytes <- function(path) {
  # A full path keeps file() from taking "stdin" or "clipboard" for something else.
  tryCatch(
    suppressWarnings(file(normalizePath(path), "rb", raw = TRUE)), error = function(error) NULL
  )
}
