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

# In UTF-8. Text is quoted, and gets an apostrophe in front where a spreadsheet would run it as a
# formula, or where it has one already, so that a reader can always take one away.
write_csv <- function(table, path) {
  as_text <- function(text) {
    text <- sub("^(\\s*[-=+@]|['\t\r])", "'\\1", enc2utf8(as.character(text)), perl = TRUE)
    sprintf("\"%s\"", gsub("\"", "\"\"", text, fixed = TRUE))
  }
  cells <- lapply(table, function(column) {
    plain <- is.logical(column) || is.numeric(column)
    ifelse(is.na(column), "", if (plain) as.character(column) else as_text(column))
  })
  header <- ifelse(grepl("^[a-z_0-9]+$", names(table)), names(table), as_text(names(table)))
  lines <- c(paste(header, collapse = ","), do.call(paste, c(unname(cells), sep = ",")))
  write_text(lines, path)
}

write_text <- function(lines, path) {
  write_atomically(
    path, function(partial) writeLines(lines, partial, useBytes = TRUE),
    fail = function(problem) abort_linklimit("Could not write {.file {path}}: {problem}")
  )
}
