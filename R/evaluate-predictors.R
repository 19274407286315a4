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
#' @inheritParams remove_links
#' @param x A network, in any form that [as_simple_graph()] takes, or a [link_model] to draw
#'   networks from. For a model, the method `"os"` is its optimal strategy.
#' @param methods A character vector or a named list of methods; see Methods. `NULL` takes the
#'   paper's seven. For a two-mode graph it takes three indices of paths of length 3, `"cma"` and
#'   `"spm"`, and for a directed one the directed indices and `"spm"`.
#' @param q A numeric vector in (0, 1], the shares of links to remove.
#' @param reps An integer, the number of removals for each network and `q`, or `NULL` for 100.
#'   Further named values give single methods a number of their own, as in `c(100, spm = 10)`; they
#'   get the first of the same removals.
#' @param networks An integer, the number of networks to draw from a model, or `NULL` for 10.
#' @param metrics A character vector with any of `"precision"`, `"auc"` and `"aupr"`. Precision is
#'   always given.
#' @param summarise `TRUE` for means over the replicates, or `FALSE` for a row for each.
#' @param checkpoint A string, the path of a folder in which to save finished work, or `NULL`.
#' @param missing An edge table or a graph with the links to predict, in place of random removals,
#'   or `NULL`. Those with a new node and those already known are dropped, with a message. Then `q`
#'   is their share of all links, and `reps` defaults to 1. Links that formed later, as from
#'   [split_by_time()], are not missing at random, so a limit need not bind them.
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
evaluate_predictors <- function(x, methods = NULL, q = seq(0.1, 0.9, 0.1), reps = NULL,
                                networks = NULL, metrics = "precision", summarise = TRUE,
                                checkpoint = NULL, missing = NULL,
                                threads = getOption("linklimit.threads", 2), directed = NULL) {
  check_flag(summarise)
  threads <- check_count(threads)
  check_q_or_missing(!base::missing(q), missing)
  metrics <- check_choice(metrics, c("precision", "auc", "aupr"), several = TRUE)
  metrics <- union("precision", sort(metrics))
  q <- check_q(q)
  subject <- as_subject(x, networks, missing, directed, threads)
  if (!is.null(missing)) q <- subject$held_out / link_count(subject$net)
  predictors <- as_predictors(methods %||% default_methods(subject$typical), subject$models[[1]])
  predictors <- bind_for_study(predictors, subject, areas = length(metrics) > 1)
  reps <- check_reps(reps %||% if (is.null(missing)) 100 else 1, names(predictors))
  warn_about_counterparts(predictors, subject$typical)
  # The name "os" says that the model is meant as a limit.
  warn_about_seen_links(predictors, subject, limits = intersect(names(methods), "os"))

  store <- open_checkpoint(checkpoint, study_settings(subject, q, reps, metrics), predictors)
  study <- new_study(subject, predictors, q, reps, store$key, metrics)
  replicates <- run_study(study, store, threads)
  if (summarise) summarise_replicates(replicates, metrics) else replicates
}

check_q_or_missing <- function(has_q, missing) {
  if (has_q && !is.null(missing)) {
    abort_linklimit("Give {.arg q} or {.arg missing}, not both: {.arg missing} fixes the share.")
  }
}

as_subject <- function(x, networks, missing, directed, threads) {
  if (is_link_model(x)) {
    check_model(x)
    if (!is.null(directed) && check_flag(directed) != is_ordered(x)) {
      abort_linklimit("{.arg directed} cannot change a model; see {.fn model_directed}.")
    }
    if (!is.null(missing)) abort_linklimit("{.arg missing} needs a graph, but {.arg x} is a model.")
    return(ensemble_subject(list(x), check_count(networks %||% 10, arg = "networks"), threads))
  }
  if (check_count(networks %||% 1, arg = "networks") > 1) {
    abort_linklimit("{.arg networks} needs a model to draw from, but {.arg x} is one graph.")
  }
  net <- check_has_unlinked(check_has_links(as_net(x, "x", directed), "x"), "x")
  if (is.null(missing)) graph_subject(net) else held_out_subject(net, missing)
}
