# The predictors that the report adds, to refute its own limit.

# The strongest predictor that can be run that often. A stack without members has nearly the full
# one's precision in a fraction of the time, and the families' own predictors run beside it.
strongest_affordable <- function(net) {
  size <- net_size(net)
  name <- choose_predictor(size)
  if (name != "stack") {
    return(as_predictor(name))
  }
  enough <- max(ceiling(parts_of_links * links_of_narrow_posterior / size$links), 2)
  predictor_stack(list(), min(stack_removals(size), parts_of_links, enough))
}

# The rows that are `added` to the report, and all those that were measured `at_random` removals and
# so can refute the limit. Given missing links cannot.
challenges <- function(rows, subject, predictors, comparison, refute, run) {
  added <- if (refute) challenge(subject, predictors, comparison, run)
  at_random <- if (is.null(subject$held_out)) {
    rbind(rows, added)
  } else {
    rbind(rows[0, ], if (refute) challenge(graph_subject(run$net), list(), comparison, run))
  }
  list(added = added, at_random = at_random)
}

# Rows for the predictors that `methods` lacks: the strongest affordable, and the families' own.
challenge <- function(subject, predictors, comparison, run) {
  q <- min(run$q)
  # A family that the comparison gave up predicts worse than others that are here.
  folds <- comparison$folds
  families <- longest_scored(folds, intersect(fitted_families(), comparison$table$model))
  families <- Filter(function(family) !family_definition(family)$uniform, families)
  challengers <- c(list(strongest_affordable(run$net)), lapply(families, own_predictor, run$net))
  types <- function(some) vapply(some, \(one) toString(c(one$spec$type, one$spec$family)), "")
  challengers <- challengers[!duplicated(types(challengers))]
  challengers <- challengers[!types(challengers) %in% types(predictors)]
  own <- vapply(challengers, `[[`, "", "name")
  # The user may have given such a name to another method.
  labels <- utils::tail(make.unique(c(names(predictors), own), "_"), length(own))
  in_folds <- own %in% families & are_like_folds(subject, q, folds)
  rows <- rbind(
    if (!all(in_folds)) {
      others <- as_predictors(rlang::set_names(challengers, labels)[!in_folds])
      measure_challengers(subject, others, q, comparison, run)
    },
    if (any(in_folds)) {
      summarise_replicates(tibble::tibble(
        method = rep(labels[in_folds], length(folds)), q,
        precision = unname(unlist(lapply(folds, function(fold) fold$precision[own[in_folds]])))
      ))
    }
  )
  if (!is.null(rows)) mark_kinds(rows, seen = NULL)
}

# Whether the `folds` are removals of the same kind and share.
are_like_folds <- function(subject, q, folds) {
  length(folds) > 0 && is.null(subject$held_out) && isTRUE(all.equal(q, 1 / parts_of_links))
}
