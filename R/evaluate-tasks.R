# A task is one removal: a network, a q and a replicate. A batch is a run of tasks for one method,
# about a second's work, and is what is sent to a worker and saved in a checkpoint.

# Checkpoints are named after their batches, so these two must not change.
steps_in_batch <- 1e9
most_rounds_in_batch <- 500
# What R spends on a batch besides its tasks, for the progress bar.
steps_of_batch <- 2e7

# Streams that are derived from a study's key. Network i takes stream i for its removals.
sampling_stream <- 0
# Streams that are derived from a task's key. The C++ core takes 0 and 1.
preparing_stream <- 2
# Precision is undefined without links, so such a network is drawn again, up to this many times.
most_redraws <- 100

plan_batches <- function(study) {
  for_method <- function(method) {
    tasks <- expand.grid(q = study$q, replicate = seq_len(study$reps[[method]]))
    predictor <- study$predictors[[method]]
    # A round of the core gives a task to each of two threads.
    in_round <- if (prepared_in_r(predictor$spec)) 1 else 2
    rounds <- clamp(round(steps_in_batch / predictor$steps / in_round), c(1, most_rounds_in_batch))
    size <- in_round * rounds
    lapply(split(tasks, (seq_len(nrow(tasks)) - 1) %/% size), function(part) {
      list(method = method, q = part$q, replicate = part$replicate)
    })
  }
  batches <- unname(do.call(c, lapply(names(study$predictors), for_method)))
  do.call(c, lapply(seq_len(study$subject$networks), function(network) {
    lapply(batches, c, network = network)
  }))
}

# Returns the table of replicates.
run_study <- function(study, store, threads) {
  batches <- plan_batches(study)
  files <- batch_files(store, study, batches)
  results <- lapply(files, read_checkpoint, store = store)
  steps <- vapply(batches, function(batch) {
    length(batch$q) * study$predictors[[batch$method]]$steps + steps_of_batch
  }, numeric(1))
  local_progress("Removing links", sum(steps[lengths(results) == 0]), threads)
  run <- batch_runner(study, threads)
  gathered <- gather_results(
    results, steps,
    save = function(index, result) write_checkpoint(store, files[[index]], result),
    run = function(index) run(batches[[index]]),
    launch = bundle_launcher(run_batches, study, batches, threads, study$predictors)
  )
  replicates <- replicate_table(study, batches, gathered$results)
  if (!is.null(gathered$failure)) {
    gathered$failure$finished <- replicates
    stop(gathered$failure)
  }
  report_unconverged_tasks(study, batches, gathered$results)
  replicates
}

replicate_table <- function(study, batches, results) {
  done <- !vapply(results, is.null, logical(1))
  column <- function(name) {
    unlist(lapply(batches[done], function(batch) rep_len(batch[[name]], length(batch$q))))
  }
  values <- matrix(as.double(unlist(results[done])), ncol = 3, byrow = TRUE)
  # Without a candidate that is no link, the AUC is undefined.
  values[is.nan(values)] <- NA
  table <- tibble::tibble(
    method = as.character(column("method")), q = as.double(column("q")),
    network = as.integer(column("network")), replicate = as.integer(column("replicate")),
    precision = values[, 1], auc = values[, 2], aupr = values[, 3]
  )
  rows <- order(match(table$method, names(study$predictors)), match(table$q, study$q))
  table[rows, c("method", "q", "network", "replicate", study$metrics)]
}

# A function of a batch, which draws a network only once for the batches that share it.
batch_runner <- function(study, threads) {
  network <- 0
  net <- NULL
  function(batch) {
    if (batch$network != network) net <<- study_network(study, batch$network, threads)
    network <<- batch$network
    run_batch(study, batch, net, threads)
  }
}

run_batches <- function(study, batches, threads) until_error(batches, batch_runner(study, threads))

study_network <- function(study, network, threads) {
  subject <- study$subject
  if (is.null(subject$models)) {
    return(subject$net)
  }
  model <- subject$models[[min(network, length(subject$models))]]
  key <- derive_key(derive_key(study$key, sampling_stream), network)
  for (key in c(key, derive_key(key, seq_len(most_redraws)))) {
    net <- sample_net(model, key, threads)
    lost <- round(link_count(net) * subject$q0)
    if (link_count(net) > lost) {
      if (lost > 0) net <- split_net(net, lost, derive_key(key, 0))$observed
      return(if (isTRUE(subject$linked_only)) without_isolated(net) else net)
    }
  }
  abort_linklimit("The networks drawn from the model have no links to remove.")
}

# Keys follow the value of q, to nine decimals, so a removal is the same on any grid.
task_keys <- function(study, batch) {
  by_q <- derive_key(derive_key(study$key, batch$network), round(batch$q * 1e9))
  unlist(Map(derive_key, by_q, batch$replicate))
}

run_batch <- function(study, batch, net, threads) {
  spec <- study$predictors[[batch$method]]$spec
  keys <- task_keys(study, batch)
  held_out <- !is.null(study$subject$held_out)
  counts <- removal_count(net, batch$q)
  areas <- length(study$metrics) > 1
  measure <- function(ready, tasks) {
    run <- naming_tasks(batch, tasks, run_native(function(runtime) {
      cpp_run_tasks(
        net, ready, counts[tasks], keys[tasks], held_out,
        areas, dense = is_dense(spec), runtime
      )
    }, threads))
    run$metrics %||% naming_tasks(batch, tasks[[run$failed]], abort_linklimit("{run$problem}"))
  }
  if (!prepared_in_r(spec)) {
    return(measure(spec, seq_along(keys)))
  }
  runs <- lapply(seq_along(keys), function(task) {
    count <- counts[[task]]
    observed <- split_net(net, count, keys[[task]], held_out)$observed
    removed <- count / link_count(net)
    lacking <- removed + (1 - removed) * study$subject$q0
    prepared <- naming_tasks(batch, task, with_key(
      derive_key(keys[[task]], preparing_stream),
      in_span((task - 1) / length(keys), task / length(keys), collect_unconverged(
        prepare_spec(spec, new_request(observed, lacking, threads, count, areas = areas))
      ))
    ))
    list(metrics = measure(prepared$value, task), unconverged = length(prepared$families) > 0)
  })
  unconverged <- sum(vapply(runs, `[[`, NA, "unconverged"))
  structure(unlist(lapply(runs, `[[`, "metrics")), unconverged = if (unconverged > 0) unconverged)
}

# A failure of several `tasks` together, as in what they share, is no single one's.
naming_tasks <- function(batch, tasks, code) {
  tryCatch(code, error = function(error) {
    abort_linklimit(
      "Method {.val {batch$method}} failed on {describe_tasks(batch, tasks)}.",
      parent = error, class = "linklimit_task_error"
    )
  })
}

describe_tasks <- function(batch, tasks) {
  toString(c(
    paste("network", batch$network),
    if (length(tasks) == 1) sprintf("q = %s, replicate %d", batch$q[tasks], batch$replicate[tasks])
  ))
}
