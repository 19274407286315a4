# Every sampler returns a `convergence` list (see src/core/convergence.h) of `converged`, the chains
# that were `kept`, `rhat` and `sweeps`. Whoever runs it passes that to warn_unconverged().

# `rhat_of` names the watched quantities, and `advice` is a cli template.
warn_unconverged <- function(convergence, family, rhat_of, advice = NULL) {
  if (convergence$converged) {
    return(invisible())
  }
  rhats <- if (all(is.finite(convergence$rhat))) paste(round(convergence$rhat, 2), "for", rhat_of)
  warn_linklimit(
    c(
      "The chains of the {family_title(family)} disagree after
       {count_of(convergence$sweeps, 'sweep')}, so results that rest on them may be off.",
      i = if (!is.null(rhats)) "R-hat is {join_words(rhats)}; it should be near 1.",
      i = advice
    ),
    class = "linklimit_warning_convergence", family = family
  )
}

# For callers that run many samplers and report once. Returns the `value` of `code`, and the
# `families` of its runs that did not converge.
collect_unconverged <- function(code) {
  families <- character()
  collect <- function(restart) {
    function(condition) {
      families <<- c(families, condition$family)
      invokeRestart(restart)
    }
  }
  value <- withCallingHandlers(
    code,
    linklimit_warning_convergence = collect("muffleWarning"),
    linklimit_message_convergence = collect("muffleMessage")
  )
  list(value = value, families = families)
}

# "2 runs of the S1 model and 1 run of the degree-corrected SBM".
count_runs <- function(families) {
  counts <- table(families)
  titles <- vapply(names(counts), family_title, "")
  join_words(paste(vapply(counts, count_of, "", "run"), "of the", titles))
}

report_unconverged_tasks <- function(study, batches, results) {
  methods <- vapply(batches, `[[`, "", "method")
  counts <- vapply(results, function(result) attr(result, "unconverged") %||% 0, numeric(1))
  for (method in unique(methods[counts > 0])) {
    report_unconverged_method(
      study$predictors[[method]], sum(counts[methods == method]),
      removals = sum(lengths(results[methods == method])) / length(stored_values(study))
    )
  }
}

report_unconverged_method <- function(predictor, failures, removals) {
  if (type_of(predictor$spec)$weighs_members) {
    inform_linklimit(
      "The chains of some members of {.val {predictor$name}} did not converge on {failures} of
       {count_of(removals, 'removal')}."
    )
  } else {
    warn_linklimit(
      "The chains of {.val {predictor$name}} did not converge on {failures} of
       {count_of(removals, 'removal')}, so its precision may be too low.",
      class = "linklimit_warning_convergence", share = failures / removals
    )
  }
}

# For the studies inside a report. As in the comparison of models, a mean over removals is
# in doubt when most of them are.
without_rare_warnings <- function(code) {
  withCallingHandlers(code, linklimit_warning_convergence = function(warning) {
    if (isTRUE(warning$share <= 0.5)) invokeRestart("muffleWarning")
  })
}
