#' Measure predictors by removing links
#'
#' Removes `round(q * E)` of the `E` links at random, lets each method guess as many from the rest,
#' and repeats. Every method sees the same removals, and all unlinked pairs are candidates.
#'
#' All metrics are exact over all candidates, and are expectations under random tie-breaking.
#' *Precision* is the share of right guesses. *AUC* is the chance that a missing link outranks a
#' pair that is no link. *AUPR* is the average precision: the mean, over the missing links, of the
#' precision at their rank.
#'
#' A model that was fitted to `x` has seen the removed links. Its curve is the paper's limit, and
#' not the performance of a predictor; for that use `"s1"` or `"dcsbm"`. Such a model, or a function
#' that reads one, draws a warning unless you name it `os`.
#'
#' @inheritSection predict_links Methods
#' @section Workers and checkpoints:
#' Tasks are spread over the current [future::plan()]. Results depend on the seed alone, not on the
#' plan, on `threads` or on the order of `methods`.
#'
#' With `checkpoint`, each finished batch of tasks is saved in that folder, and the same call
#' resumes from there, with the random streams of the first call. A folder made for another graph or
#' other settings is refused, and a function whose variables have changed is run again. If a method
#' fails, the error names it and the task, and holds the finished replicates as its element
#' `finished`.
#'
#' @inheritParams sample_network
#' @param x A network, in any form that [as_simple_graph()] takes, or a [link_model] to draw
#'   networks from. For a model, the method `"os"` is its optimal strategy.
#' @param methods A character vector or a named list of methods; see Methods.
#' @param q A numeric vector in (0, 1], the shares of links to remove.
#' @param reps An integer, the number of removals for each network and `q`, or `NULL` for 100.
#'   Further named values give single methods a number of their own, as in `c(100, spm = 10)`; they
#'   get the first of the same removals.
#' @param networks An integer, the number of networks to draw from a model, or `NULL` for 10.
#' @param metrics A character vector with any of `"precision"`, `"auc"` and `"aupr"`. Precision is
#'   always given.
#' @param summarise `TRUE` for means over the replicates, or `FALSE` for a row for each.
#' @param checkpoint A string, the path of a folder in which to save finished work, or `NULL`.
#' @param missing An edge table of links that `x` lacks, to predict in place of random removals, or
#'   `NULL`. Then `q` is their share of all links, and `reps` defaults to 1.
#' @return A curve: a tibble with the columns `method`, `q`, `precision`, `sd` and `replicates`, and
#'   `auc`, `auc_sd`, `aupr` and `aupr_sd` as asked. With `summarise = FALSE`, a tibble with
#'   `method`, `q`, `network`, `replicate` and the metrics.
#' @export
#' @examples
#' evaluate_predictors(karate, c("ra", "ch"), q = c(0.1, 0.3), metrics = c("precision", "auc"))
#'
#' walks <- function(graph) {
#'   adjacency <- igraph::as_adjacency_matrix(graph)
#'   adjacency %*% adjacency
#' }
#' evaluate_predictors(karate, list("ra", mine = walks), q = 0.1, reps = 10)
#'
#' split <- remove_links(karate, 0.1)
#' evaluate_predictors(split$observed, "ra", missing = split$missing)
evaluate_predictors <- function(x, methods = c("cn", "aa", "ra", "ch", "cma", "spm", "fbm"),
                                q = seq(0.1, 0.9, 0.1), reps = NULL, networks = NULL,
                                metrics = "precision", summarise = TRUE, checkpoint = NULL,
                                missing = NULL, threads = getOption("linklimit.threads", 2)) {
  check_flag(summarise)
  threads <- check_count(threads)
  if (!is.null(missing) && !base::missing(q)) {
    abort_linklimit("Give {.arg q} or {.arg missing}, not both: {.arg missing} fixes the share.")
  }
  study <- new_study(x, methods, q, reps, networks, metrics, missing, threads)
  # The name "os" says that the model is meant as a limit.
  warn_about_seen_links(study, limits = intersect(names(methods), "os"))
  store <- open_checkpoint(checkpoint, study_settings(study), study$predictors)
  replicates <- run_study(study, store$key, store, threads)
  if (summarise) summarise_replicates(replicates, study$metrics) else replicates
}

# Everything that the tasks need, checked, as plain data for workers.
new_study <- function(x, methods, q, reps, networks, metrics, missing, threads) {
  metrics <- check_choice(metrics, c("precision", "auc", "aupr"), several = TRUE)
  study <- list(q = check_q(q), metrics = union("precision", sort(metrics)))
  if (is_link_model(x)) {
    check_sample_size(check_model(x), threads)
    if (!is.null(missing)) abort_linklimit("{.arg missing} needs a graph, but {.arg x} is a model.")
    x$fit <- NULL
    study$model <- x
    study$networks <- check_count(networks %||% 10, arg = "networks")
    # A network on a stream of its own stands in for all of them when work is estimated.
    net <- sample_net(x, 0, threads)
  } else {
    if (check_count(networks %||% 1, arg = "networks") > 1) {
      abort_linklimit("{.arg networks} needs a model to draw from, but {.arg x} is one graph.")
    }
    net <- check_has_unlinked(check_has_links(as_net(x, "x"), "x"), "x")
    study$networks <- 1L
    study$net <- net
    if (!is.null(missing)) study <- add_held_out(study, missing)
  }
  size <- net_size(net)
  areas <- length(study$metrics) > 1
  study$predictors <- lapply(as_predictors(methods, study$model), function(predictor) {
    if (length(predictor$spec$sets) > 0 && is.null(missing)) {
      abort_linklimit("SPM's {.arg sets} cannot be used where links are removed at random.")
    }
    bind_predictor(predictor, net, size, areas)
  })
  study$steps <- vapply(study$predictors, \(p) predictor_steps(p$spec, size, areas), numeric(1))
  study$reps <- check_reps(reps %||% if (is.null(missing)) 100 else 1, names(study$predictors))
  study
}

# The held-out links go last in the study's net, where the core looks for them.
add_held_out <- function(study, missing) {
  net <- study$net
  pairs <- resolve_pairs(net, missing, "missing")
  if (length(pairs$from) == 0) abort_expected("missing", "a table of links", "empty")
  present <- which(cpp_linked(net, pairs))
  if (length(present) > 0) {
    abort_linklimit(
      "{.arg missing} must hold links that {.arg x} lacks, but row {present[[1]]} is in {.arg x}."
    )
  }
  whole <- net
  whole[c("from", "to")] <- Map(c, net[c("from", "to")], pairs)
  study$net <- report_dropped(simplify_net(whole))
  study$held_out <- link_count(study$net) - link_count(net)
  study$q <- study$held_out / link_count(study$net)
  study
}

# A number of replicates for each of the methods called `labels`.
check_reps <- function(reps, labels) {
  given <- rlang::names2(reps)
  reps <- check_numbers(reps, min = 1, max = .Machine$integer.max, whole = TRUE)
  unknown <- setdiff(given, c(labels, ""))
  if (length(unknown) > 0) {
    abort_linklimit("{.arg reps} names {.val {unknown[[1]]}}, which is not among the methods.")
  }
  position <- match(labels, given, nomatch = match("", given))
  if (anyDuplicated(given) || anyNA(position)) {
    abort_expected("reps", "one unnamed number, and at most one for each method", describe(reps))
  }
  rlang::set_names(reps[position], labels)
}

study_settings <- function(study) {
  c(
    list(graph = study[["net"]], model = study$model, missing = study$held_out),
    study[c("q", "networks", "metrics")],
    list(methods = sort_by_name(study$reps) > 0, reps = sort_by_name(study$reps))
  )
}

sort_by_name <- function(x) x[order(rlang::names2(x), method = "radix")]
