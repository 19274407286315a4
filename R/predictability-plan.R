# A default method is left out if one removal at every q takes longer than this: about 100 seconds.
most_steps_by_default <- 1e11
# Each method gets 2 ms for each link, but 8 to 40 seconds of one core, for all its removals.
budget_for_each_link <- 2e6
method_budgets <- c(8e9, 4e10)
# Two give a spread, and the paper has a hundred.
planned_reps <- c(2, 100)
# Once this many links have been removed, a precision has a standard error of at most 0.002.
links_for_precision <- 6e4

# Replicates for each predictor, from the graph's size. A method that the user has `chosen` is left
# out only if it would be refused.
plan_predictors <- function(predictors, net, q, reps, chosen) {
  reserved <- intersect(names(predictors), limit_methods)
  if (length(reserved) > 0) {
    abort_linklimit("{.arg methods} cannot use the name {.val {reserved[[1]]}}: it is a limit's.")
  }
  if (!is.null(reps)) {
    return(list(predictors = predictors, reps = reps))
  }
  size <- net_size(net)
  steps <- vapply(predictors, function(predictor) {
    tryCatch(
      length(q) * predictor_steps(
        suppressMessages(bind_predictor(predictor, net, size))$spec, size
      ),
      linklimit_too_costly = function(error) Inf
    )
  }, numeric(1))
  kept <- if (chosen) is.finite(steps) else steps <= most_steps_by_default
  # With nothing left, the first method's own refusal says why.
  if (!any(kept)) kept[[1]] <- TRUE
  note <- NULL
  if (!all(kept)) {
    note <- sprintf("Left out as too costly for this graph: %s.", toString(names(steps)[!kept]))
    inform_linklimit("{note}")
  }
  budget <- clamp(budget_for_each_link * size$links, method_budgets)
  affordable <- clamp(floor(budget / steps[kept]), planned_reps)
  enough <- max(ceiling(links_for_precision / removal_count(net, min(q))), planned_reps[[1]])
  reps <- pmin(affordable, enough)
  # Nothing is known of what a user's function costs, and it is here to be compared.
  own <- vapply(predictors[kept], \(one) type_of(one$spec)$origin == "user", NA)
  list(
    predictors = predictors[kept], reps = replace(reps, own, min(planned_reps[[2]], enough)),
    released_reps = list(affordable, reps), note = note
  )
}

# Version 0.1.0 took all the removals that it could afford, and 0.2.0 gave functions few. Their
# checkpoints go on so.
with_saved_reps <- function(plan, checkpoint) {
  for (reps in if (!is.null(checkpoint)) plan$released_reps) {
    reps <- check_reps(reps, names(plan$predictors))
    manifest <- read_checkpoint(list(folder = check_string(checkpoint)), "manifest")
    if (isTRUE(manifest$settings["reps"] == fingerprint(sort_by_name(reps)))) {
      plan$reps <- reps
      plan$settings$reps <- sort_by_name(reps)
    }
  }
  plan
}

# Rough steps for each stage of a report, for its progress bar and the time that it announces.
report_stages <- function(plan) {
  net <- plan$subject$net
  size <- net_size(net)
  samplers <- vapply(plan$families, sampler_steps, numeric(1), net)
  challenger <- strongest_affordable(net)$spec
  attainable <- min(attainable_budget, limit_draw_count(net) * length(plan$q) * max(samplers, 0))
  size$bulk + c(
    comparison = if (needs_folds(plan)) comparison_steps(net, plan$families) else 0,
    fit = if (is_link_model(plan$model)) 0 else chain_steps(size, 1),
    predictors = study_steps(new_study(plan$subject, plan$predictors, plan$q, plan$reps, NA)),
    challengers = plan$options$refute * challenger_reps(net, min(plan$q)) *
      predictor_steps(challenger, size),
    limits = sum(samplers) * comparison_effort + isTRUE(plan$options$attainable) * attainable
  )
}
