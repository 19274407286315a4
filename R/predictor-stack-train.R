# How a stack learns: from training graphs, which each lack a further part of the links or, for
# records, of the effort.

# The `learner` for the request's net, the `plan` that it follows, the `key` of its streams, and
# the families of the members' runs that were `unconverged`.
# `ratio` and `growth` compare the training graphs with the net, as
# src/predictors/stack/stacked.cpp explains.
train_stack <- function(spec, request) {
  net <- request$net
  key <- draw_key()
  size <- net_size(net)
  records <- request$records
  plan <- stack_plan(spec, size, records)
  plan$members <- lapply(plan$members, bind_predictor, net, size)
  plan$attributes <- telling_attributes(spec$attributes, net, derive_key(key, 0), request$threads)
  lessons <- training_hidings(request, plan$removals, derive_key(key, 1))
  jobs <- lapply(seq_along(lessons$hidings), function(i) {
    scored <- i <= plan$member_removals
    list(hiding = lessons$hidings[[i]], scored = scored, key = derive_key(key, 2 + i))
  })
  runs <- in_span(0, 0.85, run_pieces(
    jobs, training_job, list(plan = plan, request = request), request$threads, "Training the stack",
    about = list(plan, net, request$q0, records), methods = plan$members
  ))
  examples <- lapply(runs, `[[`, "value")
  mean_of <- function(field) mean(vapply(examples, `[[`, numeric(1), field))
  rate <- missing_count(net, request$q0) / (unlinked_count(net) + 1)
  settings <- list(
    trees = plan$trees, tree_rate = plan$tree_rate, ratio = mean_of("ratio"),
    repeats = lessons$repeats, has_prior = !is.null(records),
    base_log_odds = if (is.null(records)) {
      stats::qlogis(clamp(rate, c(1e-15, 0.5)))
    } else {
      log_rate_of_candidate
    },
    gives_probabilities = give_probabilities(plan$members)
  )
  learner <- run_native(function(runtime) {
    cpp_stack_learner(net, examples, settings, derive_key(key, 2), runtime)
  }, request$threads)
  growth <- max(mean_of("components") - 1, 1) / max(length(size$components) - 1, 1)
  list(
    plan = plan, learner = learner, key = key, unconverged = unlist(lapply(runs, `[[`, "families")),
    # Hidden effort splits a graph as the effort that was never made does, so records need no such
    # correction.
    ratio = if (is.null(records)) settings$ratio else 0,
    growth = if (is.null(records)) growth else 1
  )
}

# About `count` `hidings`, and how often they hide each target on average, as `repeats`.
training_hidings <- function(request, count, key) {
  net <- request$net
  if (is.null(request$records)) {
    hidings <- link_folds(net, count, key)
    return(list(hidings = hidings, repeats = max(length(unlist(hidings)) / link_count(net), 1)))
  }
  hidings <- hidings_of_records(request$records, count, key)
  targets <- lapply(
    hidings, function(hiding) pair_codes(net, hide(request$records, hiding)$targets)
  )
  if (all(lengths(targets) == 0)) {
    # The whole graph teaches nothing, but gives the features their scales, and the prior holds.
    return(list(hidings = list(hidden_links(integer())), repeats = 1))
  }
  list(
    hidings = hidings[lengths(targets) > 0],
    repeats = length(unlist(targets)) / length(unique(unlist(targets))) *
      if (has_rounds(request$records)) links_in_clump else 1
  )
}

hide_in_request <- function(request, hiding) hide(request$records %||% request$net, hiding)

# The request for the graph that also lacks the targets of a `split`.
request_without <- function(request, split) {
  share <- link_count(split$targets) / (link_count(split$observed) + link_count(split$targets))
  lacking <- request$q0 + (1 - request$q0) * share
  new_request(split$observed, lacking, request$threads, records = split$records)
}

training_job <- function(shared, job, threads) {
  plan <- shared$plan
  if (!job$scored) plan$members <- list()
  request <- replace(shared$request, "threads", threads)
  collect_unconverged(training_examples(plan, request, job$hiding))
}

training_examples <- function(plan, request, hiding) {
  split <- hide_in_request(request, hiding)
  thinned <- request_without(request, split)
  recipe <- stack_recipe(plan, thinned)
  sampling <- if (is.null(split$records)) {
    plan$sampling
  } else {
    sampling_of_records(split, plan$removals)
  }
  key <- draw_key()
  examples <- run_native(function(runtime) {
    cpp_stack_examples(thinned$net, recipe, split$targets, sampling, key, runtime)
  }, request$threads)
  examples$ratio <- if (is.null(split$records)) {
    # For each link that was missing all along, this many were removed.
    link_count(split$targets) / link_count(request$net) * (1 - request$q0) / request$q0
  } else {
    effort_ratio(split)
  }
  examples
}

# Scores every pair or, with a `depth`, the request's pairs and at least that many of each
# proposer's, and 0 for the others. With `at_once`, all candidates are scored beforehand.
# `hidden` is for the scores of links.
stacked_spec <- function(trained, request, depth = 0, at_once = FALSE) {
  list(
    type = "stacked", learner = trained$learner, recipe = stack_recipe(trained$plan, request),
    shape = if (is.null(request$records)) 1 else shape_of_rates,
    growth = trained$growth, ratio = trained$ratio, census = census_plan(request),
    depth = min(depth, .Machine$integer.max), at_once = at_once,
    asked = request$pairs, hidden = table_spec(no_pairs, numeric())
  )
}

# For each of these links, its score in a training graph that lacks it. With the link in place, the
# features would be like none that the learner has seen.
hidden_link_scores <- function(trained, request, links) {
  net <- request$net
  if (link_count(net) == 1) {
    abort_linklimit("The stack scores a link by hiding it, so the graph needs a second link.")
  }
  rows <- match(pair_codes(net, links), pair_codes(net, net))
  parts <- min(parts_of_links, link_count(net))
  folds <- link_folds(net, parts, derive_key(trained$key, 1))
  scores <- numeric(length(rows))
  for (part in seq_len(parts)) {
    asked <- which(rows %in% folds[[part]]$links)
    if (length(asked) == 0) next
    thinned <- request_without(request, hide_in_request(request, folds[[part]]))
    chance <- with_key(
      derive_key(trained$key, 2 + part), stacked_scores(trained, thinned, lapply(links, `[`, asked))
    )
    # The odds that a pair is a missing link follow the share that is missing.
    odds <- odds_of(chance) * request$q0 / thinned$q0
    scores[asked] <- odds / (1 + odds)
  }
  scores
}

stacked_scores <- function(trained, request, pairs) {
  spec <- stacked_spec(trained, request)
  key <- draw_key()
  run_native(function(runtime) {
    cpp_score_pairs(request$net, spec, request$q0, pairs, key, runtime)
  }, request$threads)
}
