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
report_streams <- list(
  model = 1e6, draws = 1e6 + 1, attainable = 1e6 + 2, comparison = 1e6 + 3, other_models = 1e6 + 4,
  given_links = 1e6 + 5,
  # The first of a block, with one for each family and run.
  other_draws = 2e6
)

# With these, the mean over the draws is off by a sixth of their spread.
draws_for_limit <- 40
# A family with less weight than this gets the short chains of the comparison.
weight_for_full_run <- 0.05
# A small graph's posterior is wide and has many regions, so a family gets several runs: this many
# nodes and links in all, times its weight.
size_for_runs <- 2000
most_runs <- 6
# The share of the limit's distribution that lies between `lower` and `upper`.
interval_level <- 0.9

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
    with_warnings_held(fit_draws(model, q0, draws_for_limit, threads))
  })
}

# The same for each family of a comparison's `table`. `model` is the fit of one of them.
family_draws <- function(table, model, run) {
  # One family's draws may rest on what its fit was told, such as its groups.
  affordable <- size_for_runs / (run$net$n + link_count(run$net))
  counts <- if (nrow(table) > 1) clamp(round(table$weight * affordable), c(1, most_runs)) else 1
  family <- rep(table$model, counts)
  number <- sequence(counts)
  jobs <- Map(function(family, weight, i) {
    stream <- report_streams$other_draws + most_runs * fitter_for(family, run$net)$stream + i
    effort <- if (weight >= weight_for_full_run) 1 else comparison_effort
    list(family = family, effort = effort, key = derive_key(run$store$key, stream))
  }, family, rep(table$weight, counts), number)
  names(jobs) <- paste("draws", family, number, sep = "-")
  of_fit <- family == model$family & number == 1
  runs <- vector("list", length(jobs))
  if (any(of_fit)) runs[of_fit] <- list(limit_draws(model, run$q0, run$store, run$threads))
  runs[!of_fit] <- run_jobs(
    jobs[!of_fit], draw_for_limit, run[c("net", "q0")], run$threads, "Drawing models", run$store
  )
  lapply(split(runs, factor(family, table$model)), function(own) {
    warnings <- lapply(own, attr, "warnings")
    # The draws of a model that the user fitted have their nodes in the order of its own net.
    structure(
      lapply(do.call(c, own), align_model, run$net),
      warnings = if (mean(lengths(warnings) > 0) > 0.5) unlist(warnings)[[1]]
    )
  })
}

draw_for_limit <- function(run, job, threads) {
  with_warnings_held(
    posterior_models(run$net, job$family, run$q0, draws_for_limit, job$effort, threads)
  )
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

rounding_that_matters <- 0.1

# A row for each q and a column for each draw. With `of_complete`, the limit of the network that the
# net lacks a share q0 of. Else that of the net itself, where a link that it lacks is a wrong guess.
#
# Where the net has no isolated node, a predictor can learn that one must have lost a link, and the
# optimal strategy is told so too.
draw_limits <- function(draws, net, q, q0, of_complete, threads) {
  lacking <- if (of_complete) q0 else 0
  # A removal takes a whole number of links, which in the smallest graphs is far from a share q.
  taken <- removal_count(net, q) / link_count(net)
  if (lacking == 0) q <- ifelse(abs(taken / q - 1) > rounding_that_matters, taken, q)
  precisions <- if (has_no_isolated(net)) {
    run_native(function(runtime) {
      kept <- if (of_complete) 1 else 1 - q0
      cpp_informed_curves(lapply(draws, native_model), net, q, kept, lacking, runtime)
    }, threads, "Computing limits")
  } else {
    observed_precisions(draws, net, q, lacking, threads)
  }
  matrix(precisions, length(q))
}

# A curve for the mixture of the families' `limits`, from draw_limits(), by their `shares`.
mixed_curve <- function(name, limits, shares, q, links) {
  limits <- limits[shares > 0]
  draws <- vapply(limits, ncol, 1L)
  weight <- rep(shares[shares > 0] / draws, draws)
  values <- do.call(cbind, limits)
  precision <- drop(values %*% weight)
  variance <- drop((values - precision)^2 %*% weight) / (1 - sum(weight^2))
  ends <- apply(values, 1, limit_interval, weight, links)
  new_curve(tibble::tibble(
    method = name, q, precision, sd = sqrt(variance), replicates = sum(draws),
    lower = pmin(ends[1, ], precision), upper = pmax(ends[2, ], precision)
  ))
}

# One network is a sample of its model, and what any one ranking achieves on it varies as a share of
# its `links` does. So each of the draws' `limits` is blurred by that much.
limit_interval <- function(limits, weight, links) {
  blur <- sqrt(pmax(limits * (1 - limits), 1e-12) / links)
  ends <- vapply(0.5 + c(-1, 1) * interval_level / 2, function(level) {
    below <- function(x) sum(weight * stats::pnorm(x, limits, blur)) - level
    stats::uniroot(below, range(limits) + c(-3, 3) * max(blur), tol = 1e-10)$root
  }, numeric(1))
  clamp(ends, 0:1)
}
