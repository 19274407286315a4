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
# Chains that end in different regions give different limits, so a family gets further runs of two
# chains until its part in the limit is within its share of the tolerated_error().
most_runs <- 10
most_steps_of_further_runs <- 2e10
# While they take no more than this, the runs aim at half that error. They then also distrust a
# first run whose few chains agree better than the graph's size lets one expect.
steps_of_cheap_runs <- 2e9
# A run's draws are in the order of its chains, of which it has at most this many.
batches_of_run <- 4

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

# For each family that `weights` names, a list of its `draws`, their sampler's `warnings`, and their
# draw_limits() for the `complete` network and the graph `at_hand`. `model` may be the fit of one.
family_posteriors <- function(weights, model, run) {
  first <- in_span(0, 0.7, lapply(first_runs(weights, model, run), with_limits, run))
  counts <- further_run_counts(first, weights, run)
  family <- rep(names(weights), counts)
  jobs <- Map(further_job, family, 1 + sequence(counts), list(run))
  further <- in_span(0.7, 1, lapply(runs_of(jobs, run), with_limits, run))
  lapply(split(c(first, further), factor(c(names(weights), family), names(weights))), pooled_runs)
}

first_runs <- function(weights, model, run) {
  full <- weights >= weight_for_full_run
  of_fit <- names(weights) == model$family & (full | has_released_draws(run$store))
  runs <- vector("list", length(weights))
  if (any(of_fit)) {
    draws <- in_span(0, mean(of_fit), limit_draws(model, run$q0, run$store, run$threads))
    runs[of_fit] <- list(draws)
  }
  jobs <- Map(first_job, names(weights), full, list(run))
  runs[!of_fit] <- in_span(mean(of_fit), 1, runs_of(jobs[!of_fit], run))
  runs
}

with_limits <- function(drawn, run) {
  # The draws of a model that the user fitted have their nodes in the order of its own net.
  draws <- lapply(drawn, align_model, run$net)
  limits <- \(of_complete) draw_limits(draws, run$net, run$q, run$q0, of_complete, run$threads)
  complete <- limits(TRUE)
  list(
    draws = draws, warnings = attr(drawn, "warnings"), complete = complete,
    at_hand = if (run$q0 > 0) limits(FALSE) else complete
  )
}

pooled_runs <- function(runs) {
  field <- function(name) unname(lapply(runs, `[[`, name))
  warnings <- field("warnings")
  list(
    draws = do.call(c, field("draws")), complete = do.call(cbind, field("complete")),
    at_hand = do.call(cbind, field("at_hand")),
    warnings = if (mean(lengths(warnings) > 0) > 0.5) unlist(warnings)[[1]]
  )
}

# From the spread between the batches of each family's `first` run. A family that stands alone gets
# none, since its draws may rest on what its fit was told, such as its groups.
further_run_counts <- function(first, weights, run) {
  limits <- lapply(first, function(own) own$complete[which.min(run$q), ])
  # A costly family has many links, on which the weights and the stack leave it the whole error.
  share <- ifelse(vapply(names(weights), is_costly, NA, run$net), 1, share_of_error)
  means <- vapply(limits, mean, 1)
  error <- share * tolerated_error(sum(weights * means))
  spread <- vapply(limits, function(own) {
    stats::sd(tapply(own, ceiling(batches_of_run * seq_along(own) / length(own)), mean))
  }, numeric(1))
  steps <- vapply(names(weights), sampler_steps, numeric(1), run$net, reduced_effort)
  runs_for <- function(spread, error, budget) {
    needed <- ceiling(((weights * spread / error)^2 - batches_of_run) / 2)
    clamp(needed, list(0, pmin(floor(budget / steps), most_runs - 1)))
  }
  expected <- sampling_blur(means, link_count(run$net))
  counts <- pmax(
    runs_for(spread, error, most_steps_of_further_runs),
    runs_for(pmax(spread, expected), error / 2, steps_of_cheap_runs)
  )
  eligible <- run$several & weights >= weight_for_full_run & !is.na(spread)
  unname(ifelse(eligible, counts, 0))
}

first_job <- function(family, full, run) {
  if (full) {
    draws_job(family, 1, limit_effort(family, run$net), limit_draw_count(run$net), run)
  } else {
    replace(draws_job(family, 1, quick_effort, fewer_draws, run), "number", "quick")
  }
}

further_job <- function(family, number, run) {
  effort <- min(limit_effort(family, run$net), reduced_effort)
  draws_job(family, number, effort, limit_draw_count(run$net) / 2, run)
}

draws_job <- function(family, number, effort, draws, run) {
  stream <- report_streams$other_draws + most_runs * fitter_for(family, run$net)$stream + number
  list(
    family = family, number = number, effort = effort, draws = draws,
    key = derive_key(run$store$key, stream)
  )
}

runs_of <- function(jobs, run) {
  names(jobs) <- vapply(jobs, \(job) paste("draws", job$family, job$number, sep = "-"), "")
  run_jobs(jobs, draw_for_limit, run[c("net", "q0")], run$threads, "Drawing models", run$store)
}

draw_for_limit <- function(run, job, threads) {
  with_warnings_held(posterior_models(run$net, job$family, run$q0, job$draws, job$effort, threads))
}

# Whether a warning matters is known only once the families' shares are.
with_warnings_held <- function(code) {
  minor <- function(warning) if (!matters_to_mean(warning)) invokeRestart("muffleWarning")
  kept <- \() keep_warnings(withCallingHandlers(code, linklimit_warning_convergence = minor))
  drawn <- suppressWarnings(kept(), classes = "linklimit_warning")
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
