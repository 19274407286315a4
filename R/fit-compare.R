#' Choose a model for a network
#'
#' `compare_models()` ranks the model families by how well they predict pairs that they have not
#' seen; the likelihood on the whole graph would always favour S1, which has the most parameters.
#' `fit_model()` fits the family that you name or, with `"auto"`, the one that is chosen.
#'
#' The pairs are split into ten folds. Each family is fitted with the links of one fold hidden, and
#' is scored by the log probability that its posterior mean gives to that fold's links and
#' non-links. Folds are used until about 1,000 links have been held out. Beyond 100,000 non-links in
#' a fold, a weighted sample stands for all but the most probable.
#'
#' The chosen family is the simplest one (in the order ER, sCM, dc-SBM, S1) that is within noise
#' of the best: two standard errors, plus 0.01 for each link. A richer family can gain that much
#' from its prior alone, on networks of the simpler one.
#'
#' @inheritParams remove_links
#' @inheritParams sample_network
#' @param models A character vector, the families to compare, or `NULL` for all.
#' @param model A string: `"auto"`, `"er"`, `"scm"`, `"dcsbm"` or `"s1"`.
#' @param ... Passed to [fit_dcsbm()] or [fit_s1()], when `model` names it.
#' @return `compare_models()` returns a tibble with a row for each family, best first: `model`,
#'   `log_likelihood` (of the held-out pairs, scaled to all pairs) and its standard error `se`,
#'   `difference` from the best and `difference_se`, `chosen`, and `unconverged`: the share of its
#'   folds whose chains did not converge. Above a half, that draws a warning. `fit_model()` returns
#'   a [link_model].
#' @family fitting functions
#' @export
#' @examples
#' compare_models(karate, c("er", "scm", "s1"))
#' fit_model(karate, "scm")
compare_models <- function(graph, models = NULL, threads = getOption("linklimit.threads", 2)) {
  net <- check_has_unlinked(check_has_links(as_net(graph)))
  models <- models %||% fitted_families(net)
  models <- intersect(fitted_families(), check_choice(models, fitted_families(), several = TRUE))
  if (link_count(net) < comparison_folds) {
    abort_linklimit(
      "{.arg graph} must have at least {comparison_folds} links to compare models, not
       {link_count(net)}."
    )
  }
  key <- draw_key()
  fold <- with_key(key, sample(rep_len(seq_len(comparison_folds), link_count(net))))
  needed <- ceiling(held_out_links * comparison_folds / link_count(net))
  used <- seq_len(min(comparison_folds, needed))
  scored <- collect_unconverged(lapply(used, function(i) {
    score_fold(net, fold == i, models, derive_key(key, i), threads)
  }))
  terms <- do.call(rbind, scored$value) * comparison_folds / length(used)
  table <- comparison_table(terms, models, net)
  table$unconverged <- tabulate(match(scored$families, table$model), nrow(table)) / length(used)
  warn_about_comparison(table, scored$families)
  table
}

# A family's score is a mean over folds, so it is in doubt when most of them are.
warn_about_comparison <- function(table, families) {
  doubtful <- table$model[table$unconverged > 0.5]
  if (length(doubtful) > 0) {
    warn_linklimit(
      "In the comparison of models, {count_runs(families[families %in% doubtful])} did not converge.
       Such a model may predict better than its score says.",
      class = "linklimit_warning_convergence"
    )
  }
}

comparison_table <- function(terms, models, net) {
  total_se <- function(x) sqrt(length(x)) * stats::sd(x)
  totals <- unname(colSums(terms))
  best <- which.max(totals)
  table <- tibble::tibble(
    model = models, log_likelihood = totals, se = unname(apply(terms, 2, total_se)),
    difference = totals - totals[[best]],
    difference_se = unname(apply(terms - terms[, best], 2, total_se))
  )
  noise <- 2 * table$difference_se + gain_from_prior * link_count(net)
  table$chosen <- seq_along(models) == which(-table$difference <= noise)[[1]]
  table[order(-totals), ]
}

#' @rdname compare_models
#' @export
fit_model <- function(graph, model = "auto", ..., threads = getOption("linklimit.threads", 2)) {
  net <- check_has_links(as_net(graph))
  family <- check_choice(model, c("auto", fitted_families()))
  known <- if (family != "auto") names(formals(fitter_for(family, net)$fit))
  do.call(check_no_dots, list(...)[!rlang::names2(list(...)) %in% known])
  if (family == "auto") {
    family <- choose_family(net, threads)
    inform_linklimit("Chose the {family_title(family)} by its fit to held-out pairs.")
  }
  fit_family(family, net, list(..., threads = threads))
}

# Of the `arguments`, the family's fit gets those that it has.
fit_family <- function(family, net, arguments) {
  fit <- fitter_for(family, net)$fit
  rlang::exec(fit, net, !!!arguments[names(arguments) %in% names(formals(fit))])
}

# With too few links to hold any out, nothing speaks against the simplest model.
choose_family <- function(net, threads) {
  if (link_count(net) < comparison_folds || unlinked_count(net) == 0) {
    return(fitted_families(net)[[1]])
  }
  comparison <- compare_models(net, threads = threads)
  comparison$model[comparison$chosen]
}
