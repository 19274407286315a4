# Calls `work(runtime)`, which passes `runtime` to a C++ binding. Shows progress under `label`.
run_native <- function(work, threads = 1L, label = NULL) {
  threads <- min(check_count(threads), 256L)
  cpp_guard_forked_blas()
  if (!is.null(label)) local_progress(label)
  progress <- function(share) report_progress(if (is.null(label)) 0 else share)
  with_native_errors(work(list(threads = threads, progress = progress)))
}

# Turns C++ failures into the package's errors.
with_native_errors <- function(code) {
  tryCatch(
    code,
    "std::bad_alloc" = function(error) abort_linklimit("There is not enough memory for this."),
    "C++Error" = function(error) abort_linklimit("{conditionMessage(error)}")
  )
}

# Holds a threaded OpenBLAS to at most this many threads, until the caller returns.
local_blas_threads <- function(most, frame = caller_env()) {
  former <- cpp_blas_threads()
  if (former > most) {
    cpp_set_blas_threads(most)
    withr::defer(cpp_set_blas_threads(former), frame)
  }
}

max_links <- function() {
  check_positive(getOption("linklimit.max_links", 2e8), arg = "linklimit.max_links")
}
