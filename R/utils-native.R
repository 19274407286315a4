# Calls `work(runtime)`, which passes `runtime` to a C++ binding. Shows progress under `label`
# and turns C++ failures into the package's errors.
run_native <- function(work, threads = 1L, label = NULL) {
  threads <- min(check_count(threads), 256L)
  frame <- current_env()
  bar <- NULL
  progress <- function(share) {
    if (!is.null(label) && share > 0) {
      bar <<- bar %||% cli::cli_progress_bar(label, total = 1000, .envir = frame)
      cli::cli_progress_update(set = min(floor(1000 * share), 999), id = bar, .envir = frame)
    }
  }
  tryCatch(
    work(list(threads = threads, progress = progress)),
    "std::bad_alloc" = function(error) abort_linklimit("There is not enough memory for this."),
    "C++Error" = function(error) abort_linklimit("{conditionMessage(error)}")
  )
}

max_links <- function() {
  check_positive(getOption("linklimit.max_links", 2e8), arg = "linklimit.max_links")
}
