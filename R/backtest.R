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
    ordered = records$ordered, rounds = round_count(records),
    kept = round_count(halves[[1]]$records)
  )
  tibble::new_tibble(
    table, nrow = nrow(table), format_version = records_format_version, study = study,
    class = "link_backtest"
  )
}

# Random halves are drawn until they hold about this many links, which steadies a precision.
links_in_backtest <- 5000
most_halves <- 5
# A sample of this size gives an AUC to about 0.002.
most_negatives_in_backtest <- 1e5

backtest_predictors <- function(methods, net) {
  own <- if (length(methods) > 0) as_predictors(methods)
  always <- as_predictors(c("stack", if (is_ordered(net)) "out_in" else "pa"))
  # A user's method may have the name of a built-in one without being that method.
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
  test <- backtest_task(half, loss$q0, key, threads)
  measures <- map_with_progress(predictors, label = "Hiding half the effort", function(predictor) {
    with_key(derive_key(key, 1), measure_in_backtest(predictor, test))
  })
  list(forecast = forecast, methods = as.data.frame(do.call(rbind, measures)))
}

# Of a `half`: the `request` on all nodes, the `positions` of the known ones and, on those alone,
# the `observed` net, the `whole` one with the targets last, and the `negatives`.
backtest_task <- function(half, q0, key, threads) {
  known <- known_nodes(half$records)
  observed <- keep_nodes(half$observed, known)
  whole <- with_last_links(observed, keep_nodes(half$targets, known))
  count <- min(unlinked_count(whole), most_negatives_in_backtest)
  negatives <- if (count > 0) with_key(key, sample_unlinked(whole, count)) else no_pairs
  test <- list(positions = which(known), observed = observed, whole = whole, negatives = negatives)
  asked <- Map(c, half$targets[c("from", "to")], on_all_nodes(negatives, test))
  guesses <- link_count(half$targets)
  test$request <- new_request(half$observed, q0, threads, guesses, asked, records = half$records)
  test
}

on_all_nodes <- function(pairs, test) lapply(pairs[c("from", "to")], \(end) test$positions[end])

# Every method is ranked among the known nodes. A user's method knows its nodes by the records' ids,
# and the stack may have such members, so those score on all nodes first.
measure_in_backtest <- function(predictor, test) {
  type <- type_of(predictor$spec)
  request <- test$request
  if (type$origin == "built_in" && !type$reads_records) {
    request <- new_request(test$observed, request$q0, request$threads, request$count)
    return(run_predictor(bind_predictor(predictor, test$observed), request, function(spec, ...) {
      c(backtest_metrics(spec, test, ...), stated = NA)[c("precision", "stated", "auc")]
    }))
  }
  if (!type$reads_records && unlinked_count(test$observed) > max_links()) {
    abort_linklimit(
      "Method {.val {predictor$name}} would have to score
       {format_count(unlinked_count(test$observed))} pairs, and the limit is
       {format_count(max_links())}."
    )
  }
  # The stack itself ranks only known nodes, and so need not score all their pairs.
  run_predictor(bind_predictor(predictor, request$net), request, function(spec, ...) {
    top <- if (type$reads_records) cpp_top_pairs(request$net, spec, request$q0, request$count, ...)
    pairs <- if (is.null(top)) {
      on_all_nodes(sample_unlinked(test$observed, unlinked_count(test$observed)), test)
    } else {
      Map(c, top$pairs[c("from", "to")], request$pairs)
    }
    scores <- cpp_score_pairs(request$net, spec, request$q0, pairs, ...)
    pairs <- lapply(pairs, match, test$positions)
    listed <- scores != 0
    given <- table_spec(lapply(pairs, `[`, listed), scores[listed])
    stated <- if (is.null(top)) NA else mean(top$scores)
    c(backtest_metrics(given, test, ...), stated = stated)[c("precision", "stated", "auc")]
  })
}

backtest_metrics <- function(spec, test, key, runtime) {
  wanted <- c(wanted_metrics("auc"), list(negatives = test$negatives))
  run <- cpp_run_tasks(test$whole, spec, test$request$count, key, TRUE, wanted, TRUE, runtime)
  if (is.null(run$metrics)) abort_linklimit("A method failed in the backtest: {run$problem}")
  # Without a pair that stays unlinked, there is no AUC.
  c(precision = run$metrics[[1]], auc = if (is.nan(run$metrics[[2]])) NA else run$metrics[[2]])
}
