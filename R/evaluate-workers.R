uses_workers <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan(), "sequential")
}

# What the user's functions need from the session: global variables and attached packages.
function_needs <- function(predictors) {
  needs <- lapply(predictors, function(predictor) {
    if (predictor$spec$type == "function") {
      holder <- rlang::env(baseenv(), .linklimit_function = predictor$spec$score)
      future::getGlobalsAndPackages(quote(.linklimit_function), envir = holder, maxSize = Inf)
    }
  })
  globals <- do.call(c, unname(lapply(needs, function(need) {
    as.list(need$globals)[names(need$globals) != ".linklimit_function"]
  })))
  list(globals = globals, packages = unique(unlist(lapply(needs, `[[`, "packages"))))
}

# Like run_here(), with bundles of batches as futures. Results are recorded by this process, so
# workers need no shared disk.
run_on_workers <- function(study, batches, pending, record, threads) {
  # A scheduler reports no number of workers; it then gets at most a hundred jobs at a time.
  workers <- min(future::nbrOfWorkers(), 100)
  size <- ceiling(length(pending) / max(workers, min(32 * workers, 200)))
  waiting <- split(pending, (seq_along(pending) - 1) %/% size)
  launch <- bundle_launcher(study, batches, threads)
  running <- list()
  healthy <- TRUE
  while (length(running) > 0 || (healthy && length(waiting) > 0)) {
    if (healthy && length(waiting) > 0 && length(running) < workers) {
      running <- c(running, list(list(indices = waiting[[1]], future = launch(waiting[[1]]))))
      waiting <- waiting[-1]
      next
    }
    finished <- vapply(running, function(job) has_ended(job$future), logical(1))
    for (job in running[finished]) {
      results <- bundle_results(job$future)
      for (i in seq_along(results)) healthy <- record(job$indices[[i]], results[[i]])
    }
    running <- running[!finished]
    if (!any(finished)) Sys.sleep(0.005)
  }
}

bundle_launcher <- function(study, batches, threads) {
  needs <- function_needs(study$predictors)
  # A closure carries its own variables; only those of the session must be laid out for it.
  shared <- needs$globals[vapply(names(needs$globals), exists, NA, globalenv(), inherits = FALSE)]
  shared <- mget(as.character(unique(names(shared))), globalenv())
  settings <- options()[startsWith(names(options()), "linklimit.")]
  function(indices) {
    arguments <- list(study, batches[indices], threads, settings)
    # Tasks have their own streams, so future has no seeds to make or to check.
    tryCatch(
      withr::with_preserve_seed(future::future(
        quote(do.call(.linklimit_run, .linklimit_arguments)),
        substitute = FALSE, seed = NULL, packages = needs$packages,
        globals = c(shared, list(.linklimit_run = run_bundle, .linklimit_arguments = arguments))
      )),
      error = identity
    )
  }
}

has_ended <- function(future) {
  inherits(future, "error") ||
    tryCatch(future::resolved(future, timeout = 0.005), error = function(error) TRUE)
}

bundle_results <- function(future) {
  outcome <- future
  if (!inherits(future, "error")) outcome <- tryCatch(future::value(future), error = identity)
  if (!inherits(outcome, "error")) {
    return(outcome)
  }
  list(rlang::catch_cnd(abort_linklimit("A worker stopped before it finished.", parent = outcome)))
}

# Runs on a worker, with no more threads than the plan gives it.
run_bundle <- function(study, batches, threads, settings) {
  withr::local_options(settings)
  threads <- min(threads, future::availableCores())
  blas_threads <- cpp_exchange_blas_threads(threads)
  on.exit(cpp_exchange_blas_threads(blas_threads), add = TRUE)
  results <- list()
  run_here(study, batches, seq_along(batches), threads = threads, record = function(index, result) {
    results[[index]] <<- result
    !inherits(result, "error")
  })
  results
}
