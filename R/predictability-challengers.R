# The predictors that the report adds, to refute its own limit.

# The challenger is measured on about this many removed links, which gives a standard error below
# 0.025. A small graph needs many removals for that.
links_for_challenger <- 400
most_challenger_reps <- 20
# Where its error would move the limit, it gets up to this many such blocks of removals. The further
# ones may take about twenty seconds of one core.
most_challenger_blocks <- 6
most_steps_of_further_removals <- 2e10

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
  length(folds) > 0 && is.null(subject$held_out) && isTRUE(all.equal(q, 1 / comparison_folds))
}

measure_challengers <- function(subject, predictors, q, comparison, run) {
  size <- net_size(run$net)
  predictors <- Filter(\(one) is_within_steps(one$spec, size, max_steps()), predictors)
  if (length(predictors) == 0) {
    return(NULL)
  }
  reps <- if (is.null(subject$held_out)) challenger_reps(run$net, q) else 1
  reps <- check_reps(reps, names(predictors))
  # The two kinds of removal must not share their batches in a checkpoint.
  key <- run$store$key
  if (!is.null(subject$held_out)) key <- derive_key(key, report_streams$given_links)
  study <- new_study(subject, bind_for_study(predictors, subject), q, reps, key)
  measure <- function(study) without_rare_warnings(run_study(study, run$store, run$threads))
  removals <- in_span(0, 0.7, measure(study))
  further <- min(most_challenger_blocks - 1, most_steps_of_further_removals %/% study_steps(study))
  for (block in seq_len(further * are_like_folds(subject, q, comparison$folds))) {
    if (!is_close_trial(summarise_replicates(removals), comparison, run$net)) break
    study$key <- derive_key(derive_key(key, report_streams$further_removals), block)
    removals <- rbind(removals, in_span(0.7, 1, measure(study)))
  }
  summarise_replicates(removals)
}

# Whether the errors of these `rows` would move the limit, in a trial of the folds' rough limits.
is_close_trial <- function(rows, comparison, net) {
  table <- comparison$table
  if (nrow(table) < 2 || !can_judge_folds(net) || anyNA(rows$sd)) {
    return(FALSE)
  }
  limits <- lapply(table$model, \(family) t(rough_limits(comparison$folds, family)))
  # A family's weight does not fall until it is reached, so one error to each side may show nothing.
  reach <- 1.5
  mixed <- vapply(c(0, -reach, reach), function(errors) {
    rows$precision <- clamp(rows$precision + errors * rows$sd / sqrt(rows$replicates), 0:1)
    trial <- try_families(table, comparison$folds, limits, rows, list(net = net, q = rows$q[[1]]))
    sum(trial$families$share * trial$limits$limit)
  }, numeric(1))
  max(abs(mixed - mixed[[1]])) / reach > share_of_error * tolerated_error(mixed[[1]])
}
