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

# digest() would ask file.access() about a file, so it gets the bytes.
has_checksum <- function(path, sha256) {
  connection <- if (utils::file_test("-f", path)) open_bytes(path)
  if (is.null(connection)) {
    return(FALSE)
  }
  on.exit(close(connection))
  digest::digest(readBin(connection, "raw", file.size(path)), "sha256", serialize = FALSE) == sha256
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
