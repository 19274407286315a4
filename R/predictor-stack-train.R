# How a stack learns: from training graphs, which each lack a further share of the links.

# A training graph lacks one of this many parts of the links.
parts_of_links <- 10

# The `learner` for the request's net, the `plan` that it follows, the `key` of its streams, and
# the families of the members' runs that were `unconverged`.
# `ratio` and `growth` compare the training graphs with the net, as
# src/predictors/stack/stacked.cpp explains.
train_stack <- function(spec, request) {
  net <- request$net
  key <- draw_key()
  size <- net_size(net)
  plan <- stack_plan(spec, size)
  plan$members <- lapply(plan$members, bind_predictor, net, size)
  plan$attributes <- telling_attributes(spec$attributes, net, derive_key(key, 0), request$threads)
  removals <- training_removals(net, plan$removals, derive_key(key, 1))
  jobs <- lapply(seq_along(removals), function(i) {
    list(rows = removals[[i]], scored = i <= plan$member_removals, key = derive_key(key, 2 + i))
  })
  runs <- in_span(0, 0.85, run_pieces(
    jobs, training_job, list(plan = plan, request = request), request$threads, "Training the stack",
    about = list(plan, net, request$q0), methods = plan$members
  ))
  examples <- lapply(runs, `[[`, "value")
  mean_of <- function(field) mean(vapply(examples, `[[`, numeric(1), field))
  rate <- missing_count(net, request$q0) / (unlinked_count(net) + 1)
  settings <- list(
    trees = plan$trees, tree_rate = plan$tree_rate, ratio = mean_of("ratio"),
    repeats = max(length(unlist(removals)) / link_count(net), 1),
    base_log_odds = stats::qlogis(clamp(rate, c(1e-15, 0.5))),
    gives_probabilities = give_probabilities(plan$members)
  )
  learner <- run_native(function(runtime) {
    cpp_stack_learner(net, examples, settings, derive_key(key, 2), runtime)
  }, request$threads)
  list(
    plan = plan, learner = learner, key = key, ratio = settings$ratio,
    unconverged = unlist(lapply(runs, `[[`, "families")),
    growth = max(mean_of("components") - 1, 1) / max(length(size$components) - 1, 1)
  )
}

# The rows of the links in each of `count` removals. Every link is removed once before any is again.
training_removals <- function(net, count, key) {
  parts <- min(parts_of_links, link_count(net))
  rounds <- lapply(derive_key(key, seq_len(ceiling(count / parts))), function(key) {
    split(with_key(key, sample.int(link_count(net))), rep_len(seq_len(parts), link_count(net)))
  })
  unname(do.call(c, rounds)[seq_len(count)])
}

# The request for the graph that also lacks these links.
request_without <- function(request, rows) {
  share <- length(rows) / link_count(request$net)
  lacking <- request$q0 + (1 - request$q0) * share
  new_request(keep_links(request$net, -rows), lacking, request$threads)
}

training_job <- function(shared, job, threads) {
  plan <- shared$plan
  if (!job$scored) plan$members <- list()
  request <- replace(shared$request, "threads", threads)
  collect_unconverged(training_examples(plan, request, job$rows))
}

training_examples <- function(plan, request, rows) {
  net <- request$net
  thinned <- request_without(request, rows)
  recipe <- stack_recipe(plan, thinned)
  key <- draw_key()
  examples <- run_native(function(runtime) {
    cpp_stack_examples(thinned$net, recipe, keep_links(net, rows), plan$sampling, key, runtime)
  }, request$threads)
  # For each link that was missing all along, this many were removed.
  examples$ratio <- length(rows) / link_count(net) * (1 - request$q0) / request$q0
  examples
}

# Scores every pair or, with a `depth`, the request's pairs and at least that many of each
# proposer's, and 0 for the others. With `at_once`, all candidates are scored beforehand.
# `hidden` is for the scores of links.
stacked_spec <- function(trained, request, depth = 0, at_once = FALSE) {
  list(
    type = "stacked", learner = trained$learner, recipe = stack_recipe(trained$plan, request),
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
  removals <- training_removals(net, parts, derive_key(trained$key, 1))
  scores <- numeric(length(rows))
  for (part in seq_len(parts)) {
    asked <- which(rows %in% removals[[part]])
    if (length(asked) == 0) next
    thinned <- request_without(request, removals[[part]])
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
