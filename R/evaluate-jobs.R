# Jobs are the pieces of one fit: a family on a fold, a run of its sampler, a training graph. They
# spread over the `future` plan as a study's batches do.

# For each of the `jobs`, the value of work(shared, job, threads) on the stream of the job's `key`.
# `work` is a function of this package. A `store` keeps each value under the job's name. The users'
# functions are among the `methods`, and `label` titles the progress bar.
run_jobs <- function(jobs, work, shared, threads, label, store = NULL, methods = list()) {
  files <- sprintf("step-%s", rlang::names2(jobs))
  results <- lapply(files, read_checkpoint, store = store)
  pending <- which(vapply(results, is.null, logical(1)))
  frame <- current_env()
  bar <- cli::cli_progress_bar(label, total = length(pending) + 1)
  failure <- NULL
  record <- function(index, result) {
    if (inherits(result, "error")) {
      failure <<- failure %||% result
    } else {
      results[[index]] <<- write_checkpoint(store, files[[index]], result)
      cli::cli_progress_update(id = bar, .envir = frame)
    }
    is.null(failure)
  }
  shared <- list(work = work, shared = shared)
  if (uses_workers() && length(pending) > 1) {
    run_bundles(pending, bundle_launcher(do_jobs, shared, jobs, threads, methods), record)
  } else {
    for (index in pending) record(index, do_job(shared, jobs[[index]], threads))
  }
  if (!is.null(failure)) stop(failure)
  rlang::set_names(results, names(jobs))
}

do_job <- function(shared, job, threads) with_key(job$key, shared$work(shared$shared, job, threads))

do_jobs <- function(shared, jobs, threads) {
  results <- list()
  for (job in jobs) {
    result <- tryCatch(do_job(shared, job, threads), linklimit_error = identity)
    results[[length(results) + 1]] <- result
    if (inherits(result, "error")) break
  }
  results
}
