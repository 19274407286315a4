# The limits of the complete network. Where it lacks a share q0 of its links, each has a twin for
# the graph at hand, on which the predictors are measured.
complete_limits <- c("os", "os_posterior", "attainable")
thinned_limits <- paste0(complete_limits, "_thinned")
limit_methods <- c(complete_limits, thinned_limits)

# The names of the limits that predictors may be set against, by the names of the complete ones.
comparable_limits <- function(q0) {
  as.list(rlang::set_names(if (q0 > 0) thinned_limits else complete_limits, complete_limits))
}

add_optimal_strategy <- function(study, model, name) {
  study$predictors[[name]] <- new_predictor(name, as_predictor(model)$spec)
  study$steps[[name]] <- predictor_steps(study$predictors[[name]]$spec, net_size(study$net))
  study$reps[[name]] <- max(study$reps)
  study
}

# The draws, with their sampler's `warnings` as an attribute.
limit_draws <- function(model, q0, store, threads) {
  checkpoint_step(store, "draws", 1e6 + 1, usable = \(draws) are_sound_draws(draws, model, q0), {
    drawn <- keep_warnings(fit_draws(model, q0, 40, threads))
    structure(drawn$value, warnings = as.character(drawn$warnings))
  })
}

# Version 0.1.0 saved draws without that attribute. Where its sampler of block parameters failed, as
# on dense blocks, they expect the wrong number of links.
are_sound_draws <- function(draws, model, q0) {
  if (!is.null(attr(draws, "warnings")) || !model$family %in% c("scm", "dcsbm")) {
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
  precision <- os_recursion(draws, net, q, q0, complete_links(net, q0), threads)
  summarise_replicates(tibble::tibble(method = name, q = rep(q, length(draws)), precision))
}

# One network from each of several posterior draws, less a share `q0` of its links, with one
# removal for each q.
attainable_curve <- function(name, draws, family, q, q0, store, threads) {
  predictor <- if (family == "er") "random" else bayes_predictor(family, 100, effort = 1)
  methods <- rlang::set_names(list(predictor), name)
  study <- new_study(draws[[1]], methods, q, 1, 1, "precision", NULL, threads)
  study$networks <- round(min(max(2e11 / (study$steps * length(q)), 4), length(draws)))
  study$draws <- draws[evenly_spaced(study$networks, length(draws))]
  study$q0 <- q0
  summarise_replicates(run_study(study, derive_key(store$key, 1e6 + 2), store, threads))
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
