# The posterior draws behind the limit. A family gets the more work, the more of the limit it has.

# With these, the mean over the draws is off by a sixth of their spread.
draws_for_limit <- 40
# These serve where that spread hardly matters: for a minor family, and on many links.
fewer_draws <- 16
# A family with less weight than this is minor. Its own limit is only shown, and gets a quick run.
weight_for_full_run <- 0.05
quick_effort <- 0.25
# A full run that would take more steps than this is a shorter one.
steps_for_full_effort <- 5e9
reduced_effort <- 0.7
# A small graph's posterior is wide and has many regions, so a family gets several runs: this many
# nodes and links in all, times its weight.
size_for_runs <- 2000
most_runs <- 6

limit_draw_count <- function(net) if (has_many_links(net)) fewer_draws else draws_for_limit

is_costly <- function(family, net) sampler_steps(family, net) > steps_for_full_effort

# A costly family spends most of any run on its burn-in. So from this weight on it gets a full run
# at once, and not perhaps a quick one first.
weight_for_costly_run <- 0.01

planned_weights <- function(table, net) {
  raised <- table$weight >= weight_for_costly_run & vapply(table$model, is_costly, NA, net)
  rlang::set_names(pmax(table$weight, raised * weight_for_full_run), table$model)
}

limit_effort <- function(family, net) {
  if (is_large(net)) {
    comparison_effort
  } else if (is_costly(family, net)) {
    reduced_effort
  } else {
    1
  }
}

# The draws of the fitted `model`, with their sampler's `warnings` as an attribute.
limit_draws <- function(model, q0, store, threads) {
  usable <- function(draws) are_sound_draws(draws, model, q0)
  checkpoint_step(store, "draws", report_streams$draws, usable = usable, {
    net <- model$fit$net
    effort <- limit_effort(model$family, net)
    with_warnings_held(fit_draws(model, q0, limit_draw_count(net), threads, effort))
  })
}

# The same for each family that `weights` names. `model` may be the fit of one of them.
family_draws <- function(weights, model, run) {
  # One family's draws may rest on what its fit was told, such as its groups.
  affordable <- if (run$several) size_for_runs / (run$net$n + link_count(run$net)) else 0
  counts <- clamp(round(weights * affordable), c(1, most_runs))
  family <- rep(names(weights), counts)
  number <- sequence(counts)
  full <- rep(weights >= weight_for_full_run, counts)
  jobs <- Map(draws_job, family, number, full, list(run))
  names(jobs) <- paste("draws", family, ifelse(full, number, "quick"), sep = "-")
  of_fit <- family == model$family & number == 1 & (full | has_released_draws(run$store))
  runs <- vector("list", length(jobs))
  if (any(of_fit)) {
    draws <- in_span(0, mean(of_fit), limit_draws(model, run$q0, run$store, run$threads))
    runs[of_fit] <- list(draws)
  }
  runs[!of_fit] <- in_span(mean(of_fit), 1, run_jobs(
    jobs[!of_fit], draw_for_limit, run[c("net", "q0")], run$threads, "Drawing models", run$store
  ))
  lapply(split(runs, factor(family, names(weights))), function(own) {
    warnings <- lapply(own, attr, "warnings")
    # The draws of a model that the user fitted have their nodes in the order of its own net.
    structure(
      lapply(do.call(c, own), align_model, run$net),
      warnings = if (mean(lengths(warnings) > 0) > 0.5) unlist(warnings)[[1]]
    )
  })
}

draws_job <- function(family, number, full, run) {
  stream <- report_streams$other_draws + most_runs * fitter_for(family, run$net)$stream + number
  list(
    family = family, effort = if (full) limit_effort(family, run$net) else quick_effort,
    draws = if (full) limit_draw_count(run$net) else fewer_draws,
    key = derive_key(run$store$key, stream)
  )
}

draw_for_limit <- function(run, job, threads) {
  with_warnings_held(posterior_models(run$net, job$family, run$q0, job$draws, job$effort, threads))
}

# Whether a warning matters is known only once the families' shares are.
with_warnings_held <- function(code) {
  drawn <- suppressWarnings(keep_warnings(code), classes = "linklimit_warning")
  structure(drawn$value, warnings = as.character(drawn$warnings))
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

has_released_draws <- function(store) {
  saved <- read_checkpoint(store, "step-draws")
  !is.null(saved) && is.null(attr(saved, "warnings"))
}
