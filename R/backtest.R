#' Would the forecast and the predictions have held on these records?
#'
#' Hides half of the effort, forecasts and predicts from the other half, and sets both against what
#' the hidden half found. It hides the last rounds if the rounds follow in time, random rounds if
#' they do not, and random events if there are none. Random halves are drawn up to five times, and
#' the results are means.
#'
#' Each method makes as many guesses as there were new links between known nodes, among the
#' unlinked pairs of those nodes. Hiding events flatters every method and the forecast, since real
#' events come in clumps. Beyond 100,000 other pairs, the AUC is against a sample of that many.
#'
#' @inheritParams completeness
#' @inheritParams sample_network
#' @param methods A character vector or a named list of further methods, as in [predict_links()], or
#'   `NULL`. The stack and the product of degrees (`"pa"`, or `"out_in"` if the records are
#'   directed) always run. Any method but a stack sees the pooled graph, with the counts as weights.
#' @param x,object A result of `backtest()`.
#' @return A tibble with a row for each `method`: the `precision` that it achieved, the one that its
#'   probabilities `stated` or else `NA`, and its `auc`. It prints with the forecast beside the
#'   links that were found, and `autoplot()` draws both. `glance()` gives the
#'   columns of [completeness()] for the hidden effort, with `found`, `found_among_known` and
#'   `found_nodes`.
#' @export
#' @examples
#' records <- link_records(system.file("extdata", "meadow.csv", package = "linklimit"))
#' check <- backtest(records, "l3")
#' check
#' autoplot(check)
backtest <- function(records, methods = NULL, threads = getOption("linklimit.threads", 2)) {
  records <- check_records(records)
  threads <- check_count(threads)
  predictors <- backtest_predictors(methods, records$net)
  key <- draw_key()
  halves <- lapply(backtest_hidings(records, derive_key(key, 0)), hide, x = records)
  halves <- Filter(function(half) link_count(half$observed) > 0, halves)
  if (length(halves) == 0) {
    abort_linklimit(
      "{.arg records} has too few events to hide half of them: no link would be left."
    )
  }
  size <- net_size(halves[[1]]$observed)
  steps <- vapply(predictors, function(predictor) predictor_steps(predictor$spec, size), 1)
  local_progress("Hiding half the effort", length(halves) * sum(steps), threads)
  runs <- map_with_progress(seq_along(halves), label = "Hiding half the effort", function(i) {
    backtest_half(records, halves[[i]], predictors, derive_key(key, i), threads)
  })
  mean_of <- function(part) {
    tables <- Filter(Negate(is.null), lapply(runs, `[[`, part))
    if (length(tables) > 0) tibble::as_tibble(Reduce(`+`, tables) / length(tables))
  }
  measures <- mean_of("methods") %||% tibble::tibble(
    precision = NA_real_, stated = NA_real_, auc = NA_real_
  )
  table <- tibble::tibble(method = names(predictors), measures)
  study <- list(
    rows = table, forecast = mean_of("forecast"), halves = length(halves),
    ordered = records$ordered,
    rounds = round_count(records), kept = round_count(halves[[1]]$records)
  )
  tibble::new_tibble(
    table, nrow = nrow(table), format_version = records_format_version, study = study,
    class = "link_backtest"
  )
}

# Random halves are drawn until they hold about this many links, which steadies a precision.
links_in_backtest <- 5000
most_halves <- 5
most_negatives_in_backtest <- 1e5

backtest_predictors <- function(methods, net) {
  own <- if (length(methods) > 0) as_predictors(methods)
  always <- as_predictors(c("stack", if (is_ordered(net)) "out_in" else "pa"))
  # One of the user's methods may have such a name, and be another.
  again <- vapply(own, function(one) any(vapply(always, identical, NA, one)), NA)
  predictors <- c(always, own[!again])
  predictors <- as_predictors(rlang::set_names(predictors, make.unique(names(predictors), "_")))
  warn_about_counterparts(predictors, net)
  warn_about_seen_links(predictors, graph_subject(net))
  predictors
}

backtest_hidings <- function(records, key) {
  rounds <- round_count(records)
  if (records$ordered) {
    return(list(rounds_after(records, ceiling(rounds / 2))))
  }
  count <- min(ceiling(links_in_backtest / link_count(records$net)), most_halves)
  unique(lapply(derive_key(key, seq_len(count)), function(key) {
    if (rounds == 1) {
      hidden_events(records, 0.5, key)
    } else {
      hidden_rounds(sort(with_key(key, sample.int(rounds, rounds %/% 2))))
    }
  }))
}

# Data frames of the `forecast`, and of the `methods` unless there was nothing for them to find.
backtest_half <- function(records, half, predictors, key, threads) {
  more <- if (has_rounds(records)) round_count(records) / round_count(half$records) - 1 else 1
  loss <- loss_of_records(half$records, more)
  forecast <- data.frame(
    loss$forecast, found = link_count(half$missing), found_among_known = link_count(half$targets),
    found_nodes = sum(known_nodes(records) & !known_nodes(half$records))
  )
  if (link_count(half$targets) == 0) {
    return(list(forecast = forecast))
  }
  test <- among_candidates(half)
  whole <- with_last_links(test$observed, test$targets)
  count <- min(unlinked_count(whole), most_negatives_in_backtest)
  negatives <- if (count > 0) with_key(key, sample_unlinked(whole, count)) else no_pairs
  request <- new_request(
    test$observed, loss$q0, threads, link_count(test$targets),
    pairs = Map(c, test$targets[c("from", "to")], negatives[c("from", "to")]),
    records = test$records
  )
  measures <- map_with_progress(predictors, label = "Hiding half the effort", function(predictor) {
    with_key(derive_key(key, 1), measure_in_backtest(predictor, request, whole, negatives))
  })
  list(forecast = forecast, methods = as.data.frame(do.call(rbind, measures)))
}

# The request's links are the first of the `whole` net's, and its targets the last.
measure_in_backtest <- function(predictor, request, whole, negatives) {
  predictor <- bind_predictor(predictor, request$net)
  wanted <- list(order = TRUE, cutoffs = integer(), negatives = negatives)
  run_predictor(predictor, request, function(spec, key, runtime) {
    run <- cpp_run_tasks(
      whole, spec, request$count, key, TRUE, wanted, is_dense(predictor$spec), runtime
    )
    if (is.null(run$metrics)) {
      abort_linklimit("Method {.val {predictor$name}} failed: {run$problem}")
    }
    stated <- if (type_of(predictor$spec)$reads_records) {
      mean(cpp_top_pairs(request$net, spec, request$q0, request$count, key, runtime)$scores)
    }
    c(precision = run$metrics[[1]], stated = stated %||% NA, auc = run$metrics[[2]])
  })
}
