#' Compare models of a network
#'
#' `compare_models()` ranks and weighs the model families by how well they predict pairs that they
#' have not seen; the likelihood on the whole graph would always favour the richest. `fit_model()`
#' fits the family that you name or, with `"auto"`, the one that is chosen.
#'
#' The pairs are split into ten folds. Each family is fitted afresh with the links of one fold
#' hidden, and is scored by the log probability that it gives to that fold's links and non-links.
#' Five folds are used, or as many as hold out about 1,000 links.
#'
#' The weights are in proportion to that likelihood, averaged over a Bayesian bootstrap of the
#' held-out links (pseudo-BMA+). Where families predict equally well, they lean toward the
#' simpler, in the order ER, sCM, dc-SBM, S1, overlapping groups, low rank. For one seed they are
#' the weights of [predictability()]. `vignette("methods")` has the details.
#'
#' The chosen family is the one of most weight, leaving out the one that ranks last.
#'
#' The fits, and the chains of a long one, are spread over the current [future::plan()]. Neither
#' that nor a `checkpoint` changes the result.
#'
#' @inheritParams remove_links
#' @inheritParams sample_network
#' @param models A character vector, the families to compare. `NULL` takes all that are affordable
#'   and have a form for this kind of network, and names any other in a message.
#' @param model A string: `"auto"`, `"er"`, `"scm"`, `"dcsbm"`, `"s1"`, `"overlap"` or `"lowrank"`.
#' @param ... Passed to the family's own function, such as [fit_s1()], when `model` names it.
#' @param checkpoint A string, the path of a folder in which to save finished folds and chains, or
#'   `NULL`. The same call resumes from it.
#' @param effort A positive number, by which the number of folds is multiplied.
#' @return `compare_models()` returns a tibble with a row for each family, best first.
#' * `model`, and `log_likelihood` of the held-out pairs, scaled to all pairs, with its standard
#'   error `se`.
#' * `difference` from the best and its standard error `difference_se`.
#' * `chosen`.
#' * `unconverged`: the share of its folds whose chains did not converge. Above a half, that draws a
#'   warning.
#' * `weight`.
#'
#' `fit_model()` returns a [link_model].
#' @family fitting functions
#' @references
#' Yao Y, Vehtari A, Simpson D and Gelman A (2018). Using stacking to average Bayesian predictive
#' distributions. *Bayesian Analysis* 13, 917-1007. For the pseudo-BMA+ weights.
#' @export
#' @examples
#' compare_models(karate, c("er", "scm", "s1"))
#' fit_model(karate, "scm")
compare_models <- function(graph, models = NULL, threads = getOption("linklimit.threads", 2),
                           directed = NULL, checkpoint = NULL, effort = 1) {
  effort <- check_effort(effort)
  net <- check_has_unlinked(check_has_links(as_net(graph, directed = directed)))
  if (!is.null(models)) {
    models <- intersect(fitted_families(), check_choice(models, fitted_families(), several = TRUE))
    for (family in models) check_fit_affordable(family, net)
  }
  if (!can_hold_out(net)) {
    abort_linklimit(
      "{.arg graph} must have at least {parts_of_links} links to compare models, not
       {link_count(net)}."
    )
  }
  families <- models %||% affordable_families(net)
  # A folder from before a family joined the default must still be taken for this call's.
  is_later <- \(family) network_kind(net) %in% fitter_for(family, net)$later_kinds
  settings <- list(graph = net, models = models %||% Filter(Negate(is_later), families))
  table <- resumable(checkpoint, settings, function(store) {
    compare_families(net, families, draw_key(), threads, store, effort)$table
  })
  warn_about_comparison(table)
  table
}

can_hold_out <- function(net) link_count(net) >= parts_of_links && unlinked_count(net) > 0

# A family is compared by default if a full run of its sampler is among the cheapest, or takes less
# than this: about a minute of one core.
most_steps_of_family <- 6e10

affordable_families <- function(net) {
  families <- fitted_families(net)
  size <- net_size(net)
  steps <- vapply(families, function(family) family_definition(family)$fitter$cost(size, 1), 1)
  kept <- steps <= max(most_steps_of_family, chain_steps(size, 1))
  for (sentence in left_out_sentences(net, families[kept])) {
    inform_linklimit("{sentence}", class = "linklimit_message_left_out")
  }
  families[kept]
}

left_out_sentences <- function(net, kept) {
  sentence <- function(reason, families) {
    if (length(families) > 0) sprintf("Left out %s: %s.", reason, join_titles(families))
  }
  suited <- fitted_families(net)
  c(
    sentence(paste("for lack of a", kind_title(net), "form"), setdiff(fitted_families(), suited)),
    sentence("as too costly for this graph", setdiff(suited, kept))
  )
}

join_titles <- function(families) join_words(paste("the", vapply(families, family_title, "")))

# The `folds`, the `table` and the resampled `weights` of a comparison, for the key of the whole
# call. With too few links to hold any out, nothing speaks against the simplest model.
compare_families <- function(net, families, key, threads, store = NULL, effort = 1) {
  if (!can_hold_out(net)) {
    return(unscored_comparison(families[[1]]))
  }
  local_progress("Comparing models", comparison_steps(net, families, effort), threads)
  folds <- held_out_scores(net, families, fold_count(net, effort), key, threads, store)
  scored_comparison(folds, families)
}

unscored_comparison <- function(family) {
  table <- tibble::tibble(
    model = family, log_likelihood = NA_real_, chosen = TRUE, unconverged = 0, weight = 1
  )
  list(folds = list(), table = table, weights = matrix(1, dimnames = list(NULL, family)))
}

# A family's score is a mean over folds, so it is in doubt when most of them are.
warn_about_comparison <- function(table) {
  doubtful <- table$model[table$unconverged > 0.5]
  if (length(doubtful) > 0) {
    warn_linklimit(
      "In the comparison of models, most runs of {join_titles(doubtful)} did not converge. Such a
       model may predict better than its score says.",
      class = "linklimit_warning_convergence"
    )
  }
}

scored_comparison <- function(folds, families) {
  own <- unname(held_out_totals(folds, families))
  behind <- unname(held_out_totals(folds, families, families[[which.max(own[1, ])]]))
  weights <- resampled_weights(folds, families)
  unconverged <- factor(unlist(lapply(folds, function(fold) unique(fold$unconverged))), families)
  table <- tibble::tibble(
    model = families, log_likelihood = own[1, ], se = own[2, ], difference = behind[1, ],
    difference_se = behind[2, ], chosen = FALSE,
    unconverged = tabulate(unconverged, length(families)) / length(folds),
    weight = unname(colMeans(weights))
  )
  # Ties in the score go to the simpler family.
  table <- table[order(-table$log_likelihood), ]
  table$chosen[[which.max(table$weight[seq_len(max(nrow(table) - 1, 1))])]] <- TRUE
  list(folds = folds, table = table, weights = weights)
}

#' @rdname compare_models
#' @export
fit_model <- function(graph, model = "auto", ..., threads = getOption("linklimit.threads", 2),
                      directed = NULL, checkpoint = NULL) {
  net <- check_has_links(as_net(graph, directed = directed))
  family <- check_choice(model, c("auto", fitted_families()))
  known <- if (family != "auto") names(formals(fitter_for(family, net)$fit))
  do.call(check_no_dots, list(...)[!rlang::names2(list(...)) %in% known])
  threads <- check_count(threads)
  resumable(checkpoint, list(graph = net, model = family, arguments = list(...)), function(store) {
    if (family == "auto") {
      return(fit_chosen_family(net, threads, store))
    }
    fit_family(family, net, list(..., threads = threads))
  })
}

fit_chosen_family <- function(net, threads, store) {
  families <- affordable_families(net)
  steps <- c(comparison = comparison_steps(net, families), fit = chain_steps(net_size(net), 1))
  local_progress("Fitting models", sum(steps), threads)
  table <- in_stage(steps, "comparison", {
    compare_families(net, families, draw_key(), threads, store)$table
  })
  warn_about_comparison(table)
  family <- table$model[table$chosen]
  inform_linklimit("Chose the {family_title(family)} by its fit to held-out pairs.")
  in_stage(steps, "fit", fit_family(family, net, list(threads = threads)))
}

# Of the `arguments`, the family's fit gets those that it has.
fit_family <- function(family, net, arguments) {
  fit <- fitter_for(family, net)$fit
  rlang::exec(fit, net, !!!arguments[names(arguments) %in% names(formals(fit))])
}
