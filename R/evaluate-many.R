# One call on many networks. Each is planned and run as if it were alone, on a stream that its name
# gives, and with a checkpoint folder of its own inside the call's.

are_many_networks <- function(x) {
  rlang::is_bare_list(x) || (is.character(x) && is.null(dim(x)) && !is.object(x))
}

# With fewer networks than this for each worker, the workers share the work inside each network.
networks_for_each_worker <- 2

# Returns the named `results` of the networks that did not fail, and a table of the `failures`, or
# NULL. plan(network, asked, threads) returns a list with its `predictors`, `steps`, the
# `settings` of a checkpoint and any further `options`. run(plan, checkpoint, threads) returns its
# result. Both are functions of this package.
run_many <- function(x, asked, plan, run, checkpoint, threads, arg = "x") {
  networks <- named_networks(x, arg)
  check_tables_by_network(asked, names(networks))
  check_checkpoint_apart(checkpoint, x)
  store <- open_checkpoint(checkpoint, list(networks = "many"), list())
  outcomes <- Map(function(network, name) {
    relay_conditions(name, keep_conditions({
      network <- read_if_file(network, asked$directed)
      plan(network, asked_of_network(asked, name), threads)
    }))
  }, networks, names(networks))
  planned <- !vapply(outcomes, inherits, NA, "error")
  outcomes[planned] <- run_plans(outcomes[planned], run, store, threads)
  sorted_outcomes(outcomes)
}

sorted_outcomes <- function(outcomes) {
  failed <- vapply(outcomes, inherits, NA, "error")
  list(results = outcomes[!failed], failures = report_failures(outcomes[failed], all(failed)))
}

check_checkpoint_apart <- function(checkpoint, x) {
  if (rlang::is_string(x) && rlang::is_string(checkpoint) &&
        normalizePath(checkpoint, mustWork = FALSE) == normalizePath(x)) {
    abort_linklimit("{.arg checkpoint} needs a folder of its own, not that of the networks.")
  }
}

named_networks <- function(x, arg) {
  if (rlang::is_string(x)) x <- network_files(x, arg)
  if (length(x) == 0) abort_expected(arg, "at least one network", "empty")
  names <- rlang::names2(x)
  is_file <- vapply(x, rlang::is_string, NA)
  files <- basename(as.character(unlist(x[is_file])))
  stems <- tools::file_path_sans_ext(files, compression = TRUE)
  fallback <- as.character(seq_along(x))
  fallback[is_file] <- ifelse(stems %in% c("", stems[duplicated(stems)]), files, stems)
  names <- enc2utf8(ifelse(nzchar(names), names, fallback))
  if (anyDuplicated(names)) {
    abort_linklimit("{.arg {arg}} has two networks called {.val {names[anyDuplicated(names)]}}.")
  }
  rlang::set_names(as.list(x), names)
}

network_files <- function(folder, arg) {
  if (!dir.exists(folder)) {
    abort_linklimit(c(
      "{.arg {arg}} must be a network, a list of them or a folder, and {.file {folder}} is no
       folder.",
      i = "Use {.fn read_network} to read a file."
    ))
  }
  files <- sort(list.files(folder, full.names = TRUE), method = "radix")
  files[!dir.exists(files) & !grepl("^(readme|licen[cs]e)([.]|$)", tolower(basename(files)))]
}

# A line for each of many files would hide the warnings, but what a reader assumed or dropped must
# be seen.
read_if_file <- function(x, directed) {
  if (!rlang::is_string(x)) {
    return(x)
  }
  withCallingHandlers(read_network(x, directed = directed), linklimit_message = function(note) {
    if (!grepl("\n.|; dropped ", conditionMessage(note))) invokeRestart("muffleMessage")
  })
}

tables_by_network <- c("missing", "negatives")

check_tables_by_network <- function(asked, names) {
  for (arg in intersect(tables_by_network, names(asked))) {
    value <- asked[[arg]]
    shared <- is.null(value) || (arg == "negatives" && is.numeric(value) && is.null(dim(value)))
    if (shared) next
    if (!rlang::is_bare_list(value)) {
      abort_expected(arg, "a list with an element named after each network", describe(value))
    }
    absent <- setdiff(names, names(value))
    if (length(absent) > 0) abort_linklimit("{.arg {arg}} has no element named {.val {absent}}.")
  }
}

asked_of_network <- function(asked, name) {
  for (arg in intersect(tables_by_network, names(asked))) {
    if (rlang::is_bare_list(asked[[arg]])) asked[arg] <- list(asked[[arg]][[name]])
  }
  asked
}

network_key <- function(key, name) derive_key(key, strtoi(substring(fingerprint(name), 1, 7), 16L))

# For each of the `plans`, its result or its error.
run_plans <- function(plans, run, store, threads) {
  jobs <- Map(function(plan, name) {
    folder <- paste0("network-", fingerprint(list(name, plan$settings[c("graph", "model")])))
    list(plan = plan, key = network_key(store$key, name), folder = folder)
  }, plans, names(plans))
  files <- vapply(jobs, network_file, "", store)
  saved <- lapply(files, read_checkpoint, store = store)
  steps <- vapply(plans, `[[`, numeric(1), "steps")
  local_progress("Studying networks", sum(steps[lengths(saved) == 0]), threads)
  spread <- uses_workers() && sum(lengths(saved) == 0) >= networks_for_each_worker * worker_count()
  gathered <- gather_results(
    saved, steps,
    save = function(index, outcome) {
      if (!inherits(outcome$value, "error")) write_checkpoint(store, files[[index]], outcome)
    },
    run = function(index) {
      folder <- if (!is.null(store$folder)) file.path(store$folder, jobs[[index]]$folder)
      run_network(run, jobs[[index]], threads, folder)
    },
    launch = if (spread) {
      bundle_launcher(run_networks, run, jobs, threads, lapply(plans, `[[`, "predictors"))
    },
    lost = function(error) list(value = error)
  )
  # Only the checkpoint folder itself can have failed.
  if (!is.null(gathered$failure)) stop(gathered$failure)
  Map(relay_conditions, names(plans), gathered$results)
}

# A finished network is saved whole, under a name that changes with all that it depends on.
network_file <- function(job, store) {
  if (is.null(store$folder)) {
    return("")
  }
  plan <- job$plan
  methods <- lapply(plan$predictors, \(one) c(definition_prints(one), inputs_print(one, store)))
  paste("step", job$folder, fingerprint(list(plan$settings, methods, plan$options)), sep = "-")
}

run_network <- function(run, job, threads, folder = NULL) {
  keep_conditions(with_key(job$key, run(job$plan, folder, threads)))
}

run_networks <- function(run, jobs, threads) lapply(jobs, run_network, run = run, threads = threads)

# The `value` of `code`, or its error, and the package's messages and warnings as `conditions`.
keep_conditions <- function(code) {
  conditions <- list()
  keep <- function(restart) {
    function(condition) {
      kept <- list(text = conditionMessage(condition), class = class(condition))
      conditions[[length(conditions) + 1]] <<- kept
      invokeRestart(restart)
    }
  }
  value <- withCallingHandlers(
    tryCatch(code, error = identity),
    linklimit_warning = keep("muffleWarning"), linklimit_message = keep("muffleMessage")
  )
  list(value = value, conditions = conditions)
}

# Signals the conditions of an `outcome` under its network's name, and returns its value.
relay_conditions <- function(name, outcome) {
  for (condition in outcome$conditions) {
    signal <- if ("warning" %in% condition$class) rlang::warn else rlang::inform
    text <- paste0("Network ", describe(name), ": ", condition$text)
    signal(text, class = grep("^linklimit", condition$class, value = TRUE), headline = text)
  }
  outcome$value
}

report_failures <- function(errors, all_failed) {
  if (length(errors) == 0) {
    return(NULL)
  }
  problems <- vapply(errors, \(error) cli::ansi_strip(conditionMessage(error)), "")
  failures <- tibble::tibble(graph = names(errors), error = unname(problems))
  if (all_failed) {
    # A mistake in the call fails every network, and a broken file must not hide it.
    telling <- which.min(vapply(errors, inherits, NA, "linklimit_read_error"))
    abort_linklimit(
      "Every network failed, among them {.val {names(errors)[[telling]]}}.",
      parent = errors[[telling]], failures = failures
    )
  }
  for (name in names(errors)) {
    warn_linklimit(
      "Network {.val {name}} failed, and is left out: {problems[[name]]}",
      class = "linklimit_warning_network"
    )
  }
  failures
}

bind_graphs <- function(tables) {
  named <- Map(\(table, graph) tibble::tibble(graph, plain_table(table)), tables, names(tables))
  plain_table(do.call(rbind.link_curve, unname(named)))
}
