# The limits that rest on posterior draws: their `curves`, the `attainable` ones, and the `trial` of
# the families against the `challengers`.
posterior_limits <- function(comparison, model, challengers, attainable, run) {
  tried <- in_span(0, 0.8, try_posteriors(comparison, model, challengers, run))
  field <- function(name) lapply(tried$posteriors, `[[`, name)
  draws <- field("draws")
  trial <- tried$trial
  shares <- trial$families$share
  for (text in unlist(field("warnings")[shares >= share_that_matters])) {
    warn_linklimit("{text}", class = "linklimit_warning_convergence")
  }
  if (trial$verdict == "refuted") trial$causes <- likely_causes(trial, draws, run)
  links <- link_count(run$net)
  list(
    curves = rbind(
      mixed_curve("os_posterior", field("complete"), shares, run$q, links),
      if (run$q0 > 0) mixed_curve("os_posterior_thinned", field("at_hand"), shares, run$q, links)
    ),
    attainable = in_span(0.8, 1, attainable_limits(draws, shares, attainable, run)),
    trial = with_untried(trial, comparison$table, run$q),
    note = untried_sentence(setdiff(comparison$table$model, names(draws)))
  )
}

# The `posteriors` of family_posteriors(), and their `trial`. A minor family that gains a share
# there, as others are refuted, is drawn again in full.
# On a large graph, minor families are drawn only if all others are refuted.
try_posteriors <- function(comparison, model, challengers, run) {
  table <- comparison$table
  run$several <- nrow(table) > 1
  weights <- planned_weights(table, run$net)
  due <- table$model[weights >= weight_for_full_run | !is_large(run$net)]
  posteriors <- list()
  repeat {
    posteriors[due] <- in_span(0, 0.9, family_posteriors(weights[due], model, run))
    drawn <- table$model %in% names(posteriors)
    posteriors <- posteriors[table$model[drawn]]
    at_hand <- lapply(posteriors, `[[`, "at_hand")
    trial <- try_families(table[drawn, ], comparison$folds, at_hand, challengers, run)
    shares <- replace(0 * weights, drawn, trial$families$share)
    promoted <- weights < weight_for_full_run & shares >= share_that_matters
    due <- table$model[if (trial$verdict == "refuted" && !all(drawn)) !drawn else promoted]
    if (length(due) == 0) {
      return(list(posteriors = posteriors, trial = trial))
    }
    weights[due] <- pmax(weights[due], shares[due])
  }
}

# The `trial` with a row for each family of the `table`, also for those without draws.
with_untried <- function(trial, table, q) {
  rows <- match(table$model, trial$families$model)
  trial$families <- trial$families[rows, ]
  shown <- c("model", "weight", "log_likelihood")
  trial$families[shown] <- table[shown]
  trial$families[is.na(rows), c("refuted", "share")] <- list(FALSE, 0)
  trial$limits <- trial$limits[rep((rows - 1) * length(q), each = length(q)) + seq_along(q), ]
  trial$limits[c("model", "q")] <- list(rep(table$model, each = length(q)), rep(q, nrow(table)))
  trial
}

untried_sentence <- function(families) {
  if (length(families) > 0) {
    sprintf(
      "On a graph this large, the limits of the families with little weight are left out: %s.",
      join_titles(families)
    )
  }
}

# A family with less of the limit is not warned about, and is left out of the attainable limit.
share_that_matters <- 0.1
