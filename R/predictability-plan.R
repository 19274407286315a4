# A default method is left out if one removal at every q takes longer than this: about 100 seconds.
most_steps_by_default <- 1e11
# Each method gets 2 ms for each link, but 8 to 40 seconds of one core, for all its removals.
budget_for_each_link <- 2e6
method_budgets <- c(8e9, 4e10)
# Two give a spread, and the paper has a hundred.
planned_reps <- c(2, 100)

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
  list(
    predictors = predictors[kept], reps = clamp(floor(budget / steps[kept]), planned_reps),
    note = note
  )
}

# The challenger is measured on about this many removed links, which gives a standard error below
# 0.025. A small graph needs many removals for that.
links_for_challenger <- 400
most_challenger_reps <- 30
# One of its members may take about a second.
challenger_member_steps <- 1e9

# The strongest predictor that can be run that often. A stack without the samplers has nearly the
# full one's precision in a fraction of the time, and the families' own predictors run beside it.
strongest_affordable <- function(net) {
  size <- net_size(net)
  name <- choose_predictor(size)
  if (name != "stack") {
    return(as_predictor(name))
  }
  members <- as_predictors(list(
    "ra", "ch", "cma", "jaccard", "l3", "ch2_l2", "ch2_l3", "ch3_l3", "rwr",
    spm = predictor_spm(perturbations = 2), alike = resemblance(1), twins = resemblance(3)
  ))
  members <- Filter(function(member) {
    member$name == "cma" || is_within_steps(member$spec, size, challenger_member_steps)
  }, members)
  removals <- min(stack_removals(list(), size), 4)
  predictor_stack(members, removals, trees = 50)
}

challenger_reps <- function(net, q) {
  min(ceiling(links_for_challenger / removal_count(net, q)), most_challenger_reps)
}
