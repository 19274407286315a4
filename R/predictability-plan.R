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
  kept <- if (chosen) is.finite(steps) else steps <= 1e11
  # With nothing left, the first method's own refusal says why.
  if (!any(kept)) kept[[1]] <- TRUE
  note <- NULL
  if (!all(kept)) {
    note <- sprintf("Left out as too costly for this graph: %s.", toString(names(steps)[!kept]))
    inform_linklimit("{note}")
  }
  budget <- min(max(2e6 * size$links, 8e9), 4e10)
  list(
    predictors = predictors[kept], reps = pmax(pmin(floor(budget / steps[kept]), 100), 2),
    note = note
  )
}
