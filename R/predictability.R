#' How predictable are a network's missing links?
#'
#' Estimates the limit to the precision of any link predictor on this network, tries to refute it,
#' and measures predictors against it.
#'
#' # The limits
#' * `os_posterior` is the one to quote, with its 90% interval from `lower` to `upper`. It is the
#'   precision of ranking by the true probabilities, over posterior draws of a model. With
#'   `model = "auto"` it mixes the limits of all families by the weights of [compare_models()]. If
#'   the graph has no isolated node, it allows for knowing that. A model that you give must have
#'   been fitted to this graph for it.
#' * `attainable` is the precision of the models' own posterior-mean predictors, on networks drawn
#'   from them. `os_posterior` knows the hidden variables, which no predictor can; this is an
#'   estimate of the best that can be done without them.
#' * `os` is the paper's: the precision of ranking by one best fit, which with `"auto"` is of the
#'   best of the paper's four families. It is simulated on the predictors' removals if `q0 = 0`, and
#'   else comes from [os_curve_observed()]. That fit has seen the links that are then removed.
#'
#' With `q0 > 0` these three are estimates for the complete network. As in the paper, `os` then uses
#' probabilities fitted to the thinned graph, which pulls it down; `os_posterior` allows for `q0`.
#' The predictors can only be measured on the graph at hand, where they have less to go on and a
#' link that was missing all along is a wrong guess. So the result also has `os_thinned`,
#' `os_posterior_thinned` and `attainable_thinned`: the limits of that experiment. Predictors are
#' compared with these alone.
#'
#' # The verdict
#' At the smallest `q`, the families' own predictors and a quick [stack][predictor_stack] run beside
#' `methods`, and get the last rows. A family whose limit is beaten by 2.5 standard errors is
#' *refuted* and dropped, and one that is beaten by less loses part of its weight. The verdict is
#' `"holds"` if any family is left. Else it is `"refuted"`: the limit is too low, and the best
#' precision that was seen is a floor for it. `vignette("methods")` has the test.
#'
#' A method that rests on a model fitted to this graph has seen the removed links. It draws a
#' warning, its `kind` is `"limit"`, and it counts neither as the best predictor nor against the
#' model.
#'
#' # Given missing links
#' With `missing`, the predictors are measured on those links. The limits are those of the graph
#' together with them, had as many links been removed at random, and the verdict rests on such
#' removals. Links that form later are not missing at random, so the limit need not bind them.
#'
#' @inheritSection evaluate_predictors Workers and checkpoints
#' @inheritSection evaluate_predictors Many networks
#' @inheritParams remove_links
#' @inheritParams evaluate_predictors
#' @param graph A network, in any form that [as_simple_graph()] takes, or many; see Many networks.
#' @param model A string (`"auto"`, or a family as in [fit_model()]) or a [link_model]. In
#'   `fitted_model()`, a family's name, or `NULL` for the model behind `os`.
#' @param methods A character vector or a named list of methods; see [predict_links()]. `NULL` takes
#'   those of [evaluate_predictors()] that are affordable.
#' @param q0 A number in \[0, 1), the share of links already missing from `graph`.
#' @param reps An integer, the number of removals for each `q`, with named values for single methods
#'   as in [evaluate_predictors()]. `NULL` gives each method 2 to 100 by the graph's size, and
#'   leaves out, with a message, a method that would take too long. A function of your own gets as
#'   many as the cheapest method would, so give a slow one a number, as in `c(100, mine = 10)`.
#' @param attainable `NULL` for the attainable limit at the smallest `q` if that is affordable,
#'   `TRUE` for it at every `q`, which takes many more fits, or `FALSE`.
#' @param refute `FALSE` to test the limit against `methods` alone, which is faster.
#' @param result What `predictability()` returned.
#' @return A curve (a tibble with `method`, `q`, `precision`, `sd` and `replicates`) with these
#'   further columns. It prints with a summary, and has [glance()][glance.link_predictability],
#'   [tidy()][glance.link_predictability] and [autoplot()] methods.
#' * `kind`: `"limit"` or `"predictor"`.
#' * `share_of_limit` and `share_of_posterior`: the precision over that of `os` and of
#'   `os_posterior` or, for rows of a thinned graph, of their twins.
#' * `lower` and `upper`: the interval of `os_posterior`.
#' * `se`: the standard error of `precision`, `sd` over the root of `replicates`. It is `NA` for
#'   given missing links, which are one split. For `os_posterior` it is only the error of averaging
#'   the draws, and the interval has the whole doubt.
#'
#' The summary is printed only while the table holds every row of some `q`, unchanged. A result for
#' many networks prints a row for each, and the rows of one of them print its summary.
#'
#' `fitted_model()` returns a [link_model], as long as the rows at hand are unchanged and from one
#' result. It fits any family but that of `os` when asked, on the result's own random streams.
#' @export
#' @examples
#' result <- predictability(karate, "lowrank", q = c(0.1, 0.3, 0.5), reps = 20, refute = FALSE)
#' result
#' autoplot(result)
#' fitted_model(result)
predictability <- function(graph, model = "auto", methods = NULL, q = seq(0.1, 0.9, 0.1), q0 = 0,
                           reps = NULL, checkpoint = NULL, attainable = NULL,
                           threads = getOption("linklimit.threads", 2), refute = TRUE,
                           directed = NULL, missing = NULL) {
  check_q_or_missing(!base::missing(q), missing)
  threads <- check_count(threads)
  if (!is.null(attainable)) check_flag(attainable)
  asked <- list(
    model = model, methods = methods, q = check_q(q), q0 = check_q0(q0), reps = reps,
    attainable = attainable, refute = check_flag(refute), directed = directed, missing = missing
  )
  if (!are_many_networks(graph)) {
    return(run_report(plan_report(graph, asked, threads), checkpoint, threads))
  }
  new_reports(run_many(graph, asked, plan_report, run_report, checkpoint, threads, "graph"))
}

# All that is settled before any work is done.
plan_report <- function(graph, asked, threads) {
  net <- check_has_unlinked(check_has_links(as_net(graph, directed = asked$directed)))
  given <- !is.null(asked$missing)
  subject <- if (given) held_out_subject(net, asked$missing) else graph_subject(net)
  net <- check_has_unlinked(subject$net)
  q <- if (given) check_q(subject$held_out / link_count(net)) else asked$q
  complete_links(net, asked$q0)
  model <- asked$model
  check_limit_model(model, net, isTRUE(asked$attainable))
  predictors <- as_predictors(asked$methods %||% default_methods(net))
  planned <- plan_predictors(predictors, net, q, asked$reps, chosen = !is.null(asked$methods))
  predictors <- bind_for_study(planned$predictors, subject)
  if (given) planned[c("reps", "released_reps")] <- list(asked$reps %||% 1, NULL)
  reps <- check_reps(planned$reps, names(predictors))
  seen <- keep_warnings({
    warn_about_counterparts(predictors, net)
    warn_about_seen_links(predictors, subject)
  })
  plan <- list(
    subject = subject, model = model, families = limit_families(model, net), q = q, q0 = asked$q0,
    predictors = predictors, reps = reps, options = asked[c("attainable", "refute")], seen = seen,
    note = c(if (is_records(graph)) pooled_note, planned$note),
    released_reps = planned$released_reps,
    settings = c(study_settings(subject, q, reps, model = model), q0 = asked$q0)
  )
  plan$stages <- report_stages(plan)
  plan$steps <- sum(plan$stages)
  plan
}

pooled_note <- paste(
  "The records were pooled into one graph. This limit is for links that are lost at random, which",
  "those that a study misses are not: see completeness() and backtest()."
)

run_report <- function(plan, checkpoint, threads) {
  plan <- with_saved_reps(plan, checkpoint)
  subject <- plan$subject
  net <- subject$net
  predictors <- plan$predictors
  attainable <- plan$options$attainable
  refute <- plan$options$refute
  store <- open_checkpoint(checkpoint, plan$settings, predictors)
  run <- list(net = net, q = plan$q, q0 = plan$q0, store = store, threads = threads)
  local_progress("Finding the limit", if (isTRUE(store$resumed)) 0 else plan$steps, threads)
  stage <- function(name, code) in_stage(plan$stages, name, code)

  work <- keep_warnings({
    comparison <- stage("comparison", limit_comparison(plan, run))
    fit <- stage("fit", checkpoint_step(store, "model", report_streams$model, {
      limit_model(plan$model, comparison, run)
    }))
    rows <- stage("predictors", rbind(
      measure_beside_limit(subject, predictors, fit$model, plan$reps, run),
      if (run$q0 > 0) os_curve_observed(fit$model, net, run$q, run$q0, threads)
    ))
    rows <- mark_kinds(rows, plan$seen$value)
    challenge <- stage("challengers", {
      challenges(rows, subject, predictors, comparison, refute, run)
    })
    origins <- vapply(predictors, \(predictor) type_of(predictor$spec)$origin, "")
    posterior <- if (!is.null(comparison)) {
      challengers <- challenging_rows(challenge$at_random, origins)
      stage("limits", posterior_limits(comparison, fit$model, challengers, attainable, run))
    }
  })
  rows <- rbind(rows, posterior$curves, if (isTRUE(attainable)) posterior$attainable)
  added <- rbind(challenge$added, if (is.null(attainable)) posterior$attainable)
  notes <- c(
    plan$note, comparison$note, posterior$note, plan$seen$warnings, fit$warnings, work$warnings
  )
  given <- if (!is.null(subject$held_out)) {
    list(links = subject$held_out, at_random = challenge$at_random)
  }
  new_predictability(rows, added, plan$seen$value, given = given, list(
    model = fit$model, chosen = fit$chosen, nodes = net$n, links = link_count(net), q0 = run$q0,
    notes = unique(notes), origins = origins, refute = refute, trial = posterior$trial, net = net,
    key = derive_key(store$key, report_streams$other_models)
  ))
}

check_limit_model <- function(model, net, attainable) {
  if (!is_link_model(model)) {
    check_choice(model, c("auto", fitted_families()))
    if (model != "auto") check_fit_affordable(model, net)
    return(invisible())
  }
  align_model(check_model(model), net)
  if (attainable && !is_fitted_to(model, net)) {
    abort_linklimit("{.arg attainable} needs a {.arg model} that was fitted to this graph.")
  }
}

# Here and in the files beside this one, `run` holds the `net`, `q`, `q0`, `store` and `threads` of
# one call.

# The families behind `os_posterior`, of which a model without a posterior has none.
limit_families <- function(model, net) {
  if (identical(model, "auto")) {
    affordable_families(net)
  } else if (!is_link_model(model)) {
    model
  } else if (is_fitted_to(model, net)) {
    model$family
  }
}

# One family needs its folds only for its own predictor.
needs_folds <- function(plan) {
  length(plan$families) > 0 && (identical(plan$model, "auto") || plan$options$refute)
}

# NULL without families.
limit_comparison <- function(plan, run) {
  families <- plan$families
  if (!needs_folds(plan)) {
    return(if (length(families) > 0) unscored_comparison(families))
  }
  usable <- function(saved) {
    same <- length(saved$folds) == 0 || setequal(saved$table$model, families)
    if (!same) note_other_families()
    same
  }
  stream <- report_streams$comparison
  comparison <- checkpoint_step(run$store, "comparison", stream, usable = usable, {
    compare_families(run$net, families, run$store$key, run$threads, run$store)
  })
  drop_checkpoints(run$store, sprintf("step-fold-%d", seq_along(comparison$folds)))
  if (identical(plan$model, "auto")) {
    warn_about_comparison(comparison$table)
    comparison$note <- if (can_hold_out(run$net)) {
      left_out_sentences(run$net, families)
    } else {
      "With so few links no models can be compared, so the simplest was taken."
    }
  }
  comparison
}

# The model behind `os`, with the fit's warnings kept for the summary.
limit_model <- function(model, comparison, run) {
  if (is_link_model(model)) {
    return(list(model = model, chosen = FALSE))
  }
  family <- if (model == "auto") best_of_paper(comparison) else model
  fitted <- keep_warnings(fit_family(family, run$net, run[c("q0", "threads")]))
  list(model = fitted$value, chosen = model == "auto", warnings = fitted$warnings)
}

best_of_paper <- function(comparison) {
  table <- comparison$table
  if (nrow(table) > 1) {
    in_paper <- Filter(\(family) family_definition(family)$fitter$in_paper, fitted_families())
    table <- comparison_table(comparison$folds, intersect(in_paper, table$model))
  }
  table$model[table$chosen]
}

# The methods that have `seen` the removed links are limits too, of their own models.
mark_kinds <- function(rows, seen) {
  rows$kind <- ifelse(rows$method %in% c(limit_methods, seen), "limit", "predictor")
  rows
}

# The rows that were not asked for are `added` last, so that the others keep their places.
new_predictability <- function(rows, added, seen, report, given = NULL) {
  report$given <- given
  place <- match(rows$method, c(complete_limits, NA, thinned_limits), length(complete_limits) + 1)
  table <- mark_kinds(rbind(new_curve(rows[order(place), ]), added), seen)
  share_of <- function(limit) {
    name <- ifelse(table$method %in% complete_limits, limit, comparable_limits(report$q0)[[limit]])
    whole <- table$precision[match(paste(name, table$q), paste(table$method, table$q))]
    ifelse(whole > 0, table$precision / whole, NA_real_)
  }
  table$share_of_limit <- share_of("os")
  table$share_of_posterior <- share_of("os_posterior")
  for (end in c("lower", "upper")) table[[end]] <- table[[end]] %||% NA_real_
  table$se <- table$sd / sqrt(table$replicates)
  if (!is.null(given)) table$se[table$kind == "predictor"] <- NA
  table <- plain_table(table)[c(result_columns, "se")]
  new_curve(table, "link_predictability", report = c(report, list(rows = table)))
}
