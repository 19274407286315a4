# The limits that rest on posterior draws: their `curves`, the `attainable` ones, and the `trial` of
# the families against the `challengers`.
posterior_limits <- function(comparison, model, challengers, attainable, run) {
  table <- comparison$table
  draws <- family_draws(table, model, run)
  limits_of <- function(of_complete) {
    lapply(draws, draw_limits, run$net, run$q, run$q0, of_complete, run$threads)
  }
  complete <- limits_of(TRUE)
  at_hand <- if (run$q0 > 0) limits_of(FALSE) else complete
  trial <- try_families(table, comparison$folds, at_hand, challengers, run)
  shares <- trial$families$share
  for (text in unlist(lapply(draws[shares >= share_that_matters], attr, "warnings"))) {
    warn_linklimit("{text}", class = "linklimit_warning_convergence")
  }
  if (trial$verdict == "refuted") trial$causes <- likely_causes(trial, draws, run)
  links <- link_count(run$net)
  list(
    curves = rbind(
      mixed_curve("os_posterior", complete, shares, run$q, links),
      if (run$q0 > 0) mixed_curve("os_posterior_thinned", at_hand, shares, run$q, links)
    ),
    attainable = attainable_limits(draws, shares, attainable, run), trial = trial
  )
}

# A family with less of the limit is not warned about, and is left out of the attainable limit.
share_that_matters <- 0.1
