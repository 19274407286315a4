#' How predictable are a network's missing links?
#'
#' Fits a model to the network, computes the limit that the model sets to the precision of any link
#' predictor, and measures predictors against it.
#'
#' There are up to three limits. All hold only as far as the model describes the network.
#' * `os` is the paper's: the precision of ranking by the best-fitting model. It is simulated on the
#'   predictors' removals if `q0 = 0`, and else comes from [os_curve_observed()]. That fit has seen
#'   the links that are then removed, so this limit tends to be too high.
#' * `os_posterior` is the same limit for posterior draws of the model, which have no such bias. Its
#'   `sd` is the spread over the draws. It needs a model that was fitted to this graph.
#' * `attainable` is the precision of the model's own posterior-mean predictor on networks drawn
#'   from the fit. The first two know the hidden variables, which no predictor can; this one is an
#'   estimate of the best that can be done without them.
#'
#' With `q0 > 0` these three are estimates for the complete network. As in the paper, `os` then uses
#' probabilities fitted to the thinned graph, which pulls it down; `os_posterior` allows for `q0`.
#' The predictors can only be measured on the graph at hand, where they have less to go on and a
#' link that was missing all along is a wrong guess. So the result also has `os_thinned`,
#' `os_posterior_thinned` and `attainable_thinned`: the limits of that experiment. Predictors are
#' compared with these alone.
#'
#' A method that rests on a model fitted to this graph has seen the removed links. It draws a
#' warning, its `kind` is `"limit"`, and it counts neither as the best predictor nor against the
#' model.
#'
#' The summary is printed only while the table holds every row of some `q`, unchanged.
#' `fitted_model()` needs only that the rows at hand are unchanged, and from one result.
#'
#' @inheritSection evaluate_predictors Workers and checkpoints
#' @inheritParams remove_links
#' @inheritParams evaluate_predictors
#' @param model A string (`"auto"`, `"er"`, `"scm"`, `"dcsbm"` or `"s1"`; see [fit_model()]) or a
#'   [link_model].
#' @param methods A character vector or a named list of methods; see [predict_links()].
#' @param q0 A number in \[0, 1), the share of links already missing from `graph`.
#' @param reps An integer, the number of removals for each `q`, with named values for single methods
#'   as in [evaluate_predictors()]. `NULL` gives each method 2 to 100 by the graph's size, and
#'   leaves out, with a message, a method that would take too long.
#' @param attainable `TRUE` to add the attainable limit, which takes many more fits.
#' @param result What `predictability()` returned.
#' @return A curve (a tibble with `method`, `q`, `precision`, `sd` and `replicates`) with two more
#'   columns: `kind` (`"limit"` or `"predictor"`) and `share_of_limit`, the precision over that of
#'   `os` or, for rows of a thinned graph, `os_thinned`. It prints with a summary, and has an
#'   [autoplot()] method. `fitted_model()` returns its model.
#' @export
#' @examples
#' result <- predictability(karate, model = "dcsbm", q = c(0.1, 0.3, 0.5), reps = 20)
#' result
#' autoplot(result)
#' fitted_model(result)
predictability <- function(graph, model = "auto",
                           methods = c("cn", "aa", "ra", "ch", "cma", "spm", "fbm"),
                           q = seq(0.1, 0.9, 0.1), q0 = 0, reps = NULL, checkpoint = NULL,
                           attainable = FALSE, threads = getOption("linklimit.threads", 2)) {
  net <- check_has_unlinked(check_has_links(as_net(graph)))
  q <- check_q(q)
  q0 <- check_q0(q0)
  complete_links(net, q0)
  threads <- check_count(threads)
  check_limit_model(model, net, check_flag(attainable))
  plan <- plan_predictors(as_predictors(methods), net, q, reps, chosen = !missing(methods))
  subject <- graph_subject(net)
  predictors <- bind_for_study(plan$predictors, subject)
  reps <- check_reps(plan$reps, names(predictors))
  settings <- c(study_settings(subject, q, reps, model = model), q0 = q0)
  store <- open_checkpoint(checkpoint, settings, predictors)
  seen <- keep_warnings(warn_about_seen_links(predictors, subject))
  origins <- vapply(predictors, \(predictor) type_of(predictor$spec)$origin, "")

  fit <- checkpoint_step(store, "model", report_streams$model, limit_model(model, net, q0, threads))
  measured <- keep_warnings(
    measure_beside_limit(subject, predictors, fit$model, q, q0, reps, store, threads)
  )
  posterior <- if (is_fitted_to(fit$model, net)) {
    posterior_limits(fit$model, q, q0, attainable, store, threads)
  }
  curves <- c(
    list(measured$value, if (q0 > 0) os_curve_observed(fit$model, net, q, q0, threads)),
    posterior$curves
  )
  new_predictability(do.call(rbind, curves), seen$value, list(
    model = fit$model, chosen = fit$chosen, nodes = net$n, links = link_count(net), q0 = q0,
    notes = c(plan$note, seen$warnings, fit$warnings, posterior$warnings, measured$warnings),
    origins = origins
  ))
}

check_limit_model <- function(model, net, attainable) {
  if (!is_link_model(model)) {
    return(check_choice(model, c("auto", fitted_families())))
  }
  align_model(check_model(model), net)
  if (attainable && !is_fitted_to(model, net)) {
    abort_linklimit("{.arg attainable} needs a {.arg model} that was fitted to this graph.")
  }
}

# The model, with the fit's warnings kept for the summary.
limit_model <- function(model, net, q0, threads) {
  if (is_link_model(model)) {
    return(list(model = model, chosen = FALSE))
  }
  fitted <- keep_warnings({
    family <- if (model == "auto") choose_family(net, threads) else model
    fit_family(family, net, list(q0 = q0, threads = threads))
  })
  list(model = fitted$value, chosen = model == "auto", warnings = fitted$warnings)
}

# The methods that have `seen` the removed links are limits too, of their own models.
new_predictability <- function(table, seen, report) {
  place <- match(table$method, c(complete_limits, NA, thinned_limits), length(complete_limits) + 1)
  table <- table[order(place), ]
  table$kind <- ifelse(table$method %in% c(limit_methods, seen), "limit", "predictor")
  reference <- ifelse(table$method %in% complete_limits, "os", comparable_limits(report$q0)$os)
  limit <- table$precision[match(paste(reference, table$q), paste(table$method, table$q))]
  table$share_of_limit <- ifelse(limit > 0, table$precision / limit, NA_real_)
  new_curve(table, "link_predictability", report = c(report, list(rows = plain_table(table))))
}
