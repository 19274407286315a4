# The path of a verified copy of the file that `source` describes.
paper_file <- function(source, dir) {
  if (!is.null(dir)) {
    path <- file.path(check_string(dir), source$file)
    if (has_checksum(path, source$sha256)) {
      return(path)
    }
    if (file.exists(path)) {
      abort_linklimit(c(
        "{describe(path)} is not the published file: its SHA-256 checksum differs.",
        i = "Remove it, or replace it with {source$url}"
      ))
    }
  }
  path <- file.path(tools::R_user_dir("linklimit", "cache"), source$file)
  if (!has_checksum(path, source$sha256)) download_paper_file(source, path)
  path
}

has_checksum <- function(path, sha256) {
  utils::file_test("-f", path) && file.access(path, 4) == 0 &&
    digest::digest(path, "sha256", file = TRUE) == sha256
}

download_paper_file <- function(source, path) {
  inform_linklimit(c(
    "Downloading {source$file} from {source$url}",
    i = "Source: {source$authors}.", i = "Terms: {source$terms}."
  ))
  fail <- function(problem) {
    abort_linklimit(
      c(
        "Could not download {source$file}: {problem}",
        i = "Get it from {source$url}",
        i = "Then save it as {describe(path)}, or give its folder as {.arg dir}."
      ),
      class = "linklimit_download_error"
    )
  }
  dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
  write_atomically(path, fail = fail, function(partial) {
    status <- utils::download.file(source$url, partial, mode = "wb", quiet = TRUE)
    if (status != 0) stop("the transfer ended with status ", status, ".")
    if (!has_checksum(partial, source$sha256)) {
      stop("what arrived has the wrong SHA-256 checksum, so it is incomplete or has changed.")
    }
  })
}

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
