# The predictors that the report adds, to refute its own limit.

# The challenger is measured on about this many removed links, which gives a standard error below
# 0.025. A small graph needs many removals for that.
links_for_challenger <- 400
most_challenger_reps <- 20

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

challenger_reps <- function(net, q) {
  min(ceiling(links_for_challenger / removal_count(net, q)), most_challenger_reps)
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
  # The folds are removals of that share too.
  in_folds <- own %in% families & length(folds) > 0 &
    is.null(subject$held_out) & isTRUE(all.equal(q, 1 / comparison_folds))
  rows <- rbind(
    if (!all(in_folds)) {
      others <- as_predictors(rlang::set_names(challengers, labels)[!in_folds])
      measure_challengers(subject, others, q, run)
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

measure_challengers <- function(subject, predictors, q, run) {
  size <- net_size(run$net)
  predictors <- Filter(\(one) is_within_steps(one$spec, size, max_steps()), predictors)
  if (length(predictors) > 0) {
    reps <- if (is.null(subject$held_out)) challenger_reps(run$net, q) else 1
    reps <- check_reps(reps, names(predictors))
    # The two kinds of removal must not share their batches in a checkpoint.
    key <- run$store$key
    if (!is.null(subject$held_out)) key <- derive_key(key, report_streams$given_links)
    study <- new_study(subject, bind_for_study(predictors, subject), q, reps, key)
    summarise_replicates(without_rare_warnings(run_study(study, run$store, run$threads)))
  }
}
