# When asked for, the attainable limit may take about three minutes of one core, but needs a few
# networks for its spread. Its predictor has the draws of predictor_dcsbm().
attainable_budget <- 2e11
fewest_attainable_networks <- 4
attainable_draws <- 100
# By default it has the short chains of the comparison, on as many removed links as the challenger,
# and is left out if that takes more steps than these: in all, or on one network.
default_attainable_budget <- c(all = 2e10, each = 2.5e9)

# `asked` is the argument `attainable`.
attainable_limits <- function(draws, shares, asked, run) {
  if (isFALSE(asked)) {
    return(NULL)
  }
  kept <- shares >= min(share_that_matters, max(shares))
  shares <- shares[kept] / sum(shares[kept])
  informed <- has_no_isolated(run$net)
  methods <- lapply(names(draws)[kept], function(family) {
    chains <- if (is.null(asked)) c(comparison_draws, comparison_effort) else c(attainable_draws, 1)
    if (informed) {
      informed_predictor(bayes_predictor(family, chains[[1]], chains[[2]]))
    } else {
      own_predictor(family, run$net, chains[[1]], chains[[2]])
    }
  })
  size <- net_size(run$net)
  own_steps <- vapply(methods, function(method) predictor_steps(method$spec, size), 1)
  steps <- sum(shares * own_steps)
  q <- if (is.null(asked)) min(run$q) else run$q
  networks <- if (is.null(asked)) {
    max(challenger_reps(run$net, q), 2)
  } else {
    max(attainable_budget / (steps * length(q)), fewest_attainable_networks)
  }
  # The drawn networks can be larger than this one.
  too_costly <- any(c(networks, 1) * steps > default_attainable_budget) ||
    2 * max(own_steps) > max_steps()
  if (is.null(asked) && too_costly) {
    return(NULL)
  }
  networks <- min(networks, limit_draw_count(run$net))
  curve <- function(name, q0) {
    parts <- Map(function(own, method, share) {
      attained_precisions(name, own, method, max(round(share * networks), 2), q, q0, run)
    }, draws[kept], methods, shares)
    weighted_curve(parts, shares)
  }
  rbind(curve("attainable", 0), if (run$q0 > 0) curve("attainable_thinned", run$q0))
}

own_predictor <- function(family, net, draws = comparison_draws, effort = comparison_effort) {
  if (family_definition(family)$uniform && !is_ordered(net)) {
    return(as_predictor("random"))
  }
  bayes_predictor(family, draws, effort)
}

# One network from each of several posterior draws, less a share `q0` of its links, with one
# removal for each q.
attained_precisions <- function(name, draws, method, networks, q, q0, run) {
  predictors <- as_predictors(rlang::set_names(list(method), name))
  predictors <- bind_for_study(predictors, ensemble_subject(draws[1], 1, run$threads))
  models <- draws[evenly_spaced(networks, length(draws))]
  subject <- ensemble_subject(models, networks, run$threads, q0)
  subject$linked_only <- has_no_isolated(run$net)
  key <- derive_key(run$store$key, report_streams$attainable)
  study <- new_study(subject, predictors, q, rlang::set_names(1L, name), key)
  summarise_replicates(without_rare_warnings(run_study(study, run$store, run$threads)))
}

# The mean and the spread of curves on the same q, with these shares.
weighted_curve <- function(curves, shares) {
  column <- function(name) do.call(cbind, lapply(curves, `[[`, name))
  curve <- curves[[1]]
  curve$precision <- drop(column("precision") %*% shares)
  curve$sd <- sqrt(drop((column("sd")^2 + (column("precision") - curve$precision)^2) %*% shares))
  curve$replicates <- as.integer(rowSums(column("replicates")))
  curve
}
