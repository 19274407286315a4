# The limits of the complete network. Where it lacks a share q0 of its links, each has a twin for
# the graph at hand, on which the predictors are measured.
complete_limits <- c("os", "os_posterior", "attainable")
thinned_limits <- paste0(complete_limits, "_thinned")
limit_methods <- c(complete_limits, thinned_limits)

# The names of the limits that predictors may be set against, by the names of the complete ones.
comparable_limits <- function(q0) {
  as.list(rlang::set_names(if (q0 > 0) thinned_limits else complete_limits, complete_limits))
}

# Streams that are derived from the run's key. They lie far above those of the study, which takes
# one for each network. Checkpoints rest on them.
report_streams <- list(model = 1e6, draws = 1e6 + 1, attainable = 1e6 + 2)

# With these, the mean over the draws is off by a sixth of their spread.
draws_for_limit <- 40
# The attainable limit may take about three minutes of one core, but needs a few networks for its
# spread. Its predictor has the draws of predictor_dcsbm().
attainable_budget <- 2e11
fewest_attainable_networks <- 4
attainable_draws <- 100

# The curves of the predictors, and of the model's optimal strategy on the same removals.
measure_beside_limit <- function(subject, predictors, model, q, q0, reps, store, threads) {
  name <- comparable_limits(q0)$os
  limit <- bind_for_study(as_predictors(rlang::set_names(list(model), name)), subject)
  all_reps <- c(reps, rlang::set_names(max(reps), name))
  study <- new_study(subject, c(predictors, limit), q, all_reps, store$key)
  summarise_replicates(run_study(study, store, threads))
}

# The draws, with their sampler's `warnings` as an attribute.
limit_draws <- function(model, q0, store, threads) {
  usable <- function(draws) are_sound_draws(draws, model, q0)
  checkpoint_step(store, "draws", report_streams$draws, usable = usable, {
    drawn <- keep_warnings(fit_draws(model, q0, draws_for_limit, threads))
    structure(drawn$value, warnings = as.character(drawn$warnings))
  })
}

# Version 0.1.0 saved draws without that attribute. Where its sampler of block parameters failed, as
# on dense blocks, they expect the wrong number of links.
are_sound_draws <- function(draws, model, q0) {
  if (!is.null(attr(draws, "warnings")) || !family_of(model)$fitter$revised) {
    return(TRUE)
  }
  links <- vapply(draws, model_links, numeric(1))
  sound <- abs(mean(links) - link_count(model$fit$net) / (1 - q0)) <= stats::sd(links)
  inform_linklimit(if (sound) {
    "The saved posterior draws come from the sampler of linklimit 0.1.0. To draw them with today's,
     delete {.file step-draws.rds} from the folder."
  } else {
    "Redoing the saved posterior draws, which expect the wrong number of links."
  })
  sound
}

# With q0 = 0, the limit on the net as it is: links that it lacks then count as wrong guesses.
posterior_curve <- function(name, draws, net, q, q0, threads) {
  precision <- observed_precisions(draws, net, q, q0, threads)
  summarise_replicates(tibble::tibble(method = name, q = rep(q, length(draws)), precision))
}

# One network from each of several posterior draws, less a share `q0` of its links, with one
# removal for each q.
attainable_curve <- function(name, draws, family, q, q0, store, threads) {
  uniform <- family_definition(family)$uniform
  method <- if (uniform) "random" else bayes_predictor(family, attainable_draws, effort = 1)
  predictors <- as_predictors(rlang::set_names(list(method), name))
  predictors <- bind_for_study(predictors, ensemble_subject(draws[1], 1, threads))
  affordable <- attainable_budget / (predictors[[name]]$steps * length(q))
  networks <- round(min(max(affordable, fewest_attainable_networks), length(draws)))
  subject <- ensemble_subject(draws[evenly_spaced(networks, length(draws))], networks, threads, q0)
  key <- derive_key(store$key, report_streams$attainable)
  study <- new_study(subject, predictors, q, rlang::set_names(1L, name), key)
  summarise_replicates(run_study(study, store, threads))
}

# The limits that rest on posterior draws, as a list of `curves`, and the draws' `warnings`.
posterior_limits <- function(model, q, q0, attainable, store, threads) {
  draws <- limit_draws(model, q0, store, threads)
  net <- model$fit$net
  attain <- function(name, q0) attainable_curve(name, draws, model$family, q, q0, store, threads)
  attained <- keep_warnings(list(
    if (attainable) attain("attainable", 0),
    if (attainable && q0 > 0) attain("attainable_thinned", q0)
  ))
  list(
    curves = c(attained$value, list(
      posterior_curve("os_posterior", draws, net, q, q0, threads),
      if (q0 > 0) posterior_curve("os_posterior_thinned", draws, net, q, 0, threads)
    )),
    warnings = c(attr(draws, "warnings"), attained$warnings)
  )
}

# A row for each q and a column for each draw. With `of_complete`, the limit of the network that the
# net lacks a share q0 of. Else that of the net itself, where a link that it lacks is a wrong guess.
#
# Where the net has no isolated node, a predictor can learn that one must have lost a link, and the
# optimal strategy is told so too.
draw_limits <- function(draws, net, q, q0, of_complete, threads) {
  lacking <- if (of_complete) q0 else 0
  precisions <- if (all(net_degrees(net) > 0)) {
    run_native(function(runtime) {
      kept <- if (of_complete) 1 else 1 - q0
      cpp_informed_curves(lapply(draws, native_model), net, q, kept, lacking, runtime)
    }, threads, "Computing limits")
  } else {
    observed_precisions(draws, net, q, lacking, threads)
  }
  matrix(precisions, length(q))
}
