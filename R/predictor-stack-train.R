# How a stack learns: from training graphs, which each lack a further part of what is known. It has
# an expert for the pairs of known nodes, and one for each kind of pair with a new node.
#
# A course says how one expert is taught:
#
# * `new`: whether the `from` and the `to` of its pairs are new nodes;
# * `hidings`, and the `repeats`: how often they hide each target on average;
# * `is_listed`: whether a hiding also says which pairs are the non-links to learn from. Else those
#   are sampled from all candidates, among which some links are missing too.

# The `experts`, the `plan` that they follow, the `recipe` for the request's net, the `key` of its
# streams, and the fields of account_of_nodes().
train_stack <- function(spec, request) {
  net <- request$net
  key <- draw_key()
  size <- net_size(net)
  plan <- stack_plan(spec, size, request$records, request$from_tests)
  plan$members <- lapply(plan$members, bind_predictor, net, size)
  plan <- c(plan, telling_inputs(spec, net, derive_key(key, 0), request$threads))
  plan$has_absent <- has_absent(net)
  nodes <- account_of_nodes(plan, request, spec$new_nodes)
  kinds <- kinds_of_pairs(net, nodes$novelty)
  experts <- in_span(0, 0.8, map_with_progress(seq_along(kinds), label = "Training", function(i) {
    own_key <- if (i == 1) key else derive_key(derive_key(key, 2^40), i)
    train_expert(plan, request, kinds[[i]], own_key, size)
  }))
  recipe <- in_span(0.8, 1, noting_members(stack_recipe(plan, request), experts[[1]]$unconverged))
  c(list(plan = plan, experts = experts, recipe = recipe, key = key), nodes)
}

# The stack learns how far to trust each member, so chains that disagree are only worth a message.
# It counts those in `code`, and the `earlier` ones.
noting_members <- function(code, earlier = NULL) {
  run <- collect_unconverged(code)
  families <- c(earlier, run$families)
  if (length(families) > 0) {
    inform_linklimit(
      "Among the stack's members, {count_runs(families)} did not converge. The stack weighs
       each member by how well it predicts.",
      class = "linklimit_message_convergence", family = families
    )
  }
  run$value
}

# The fields of src/predictors/stack/stacked.h, the `effects` of its inputs, and the families of the
# members' runs that were `unconverged`.
train_expert <- function(plan, request, new, key, size) {
  net <- request$net
  if (any(new)) plan$members <- list()
  course <- stack_course(request, new, plan$removals, derive_key(key, 1))
  jobs <- lapply(seq_along(course$hidings), function(i) {
    scored <- i <= plan$member_removals
    list(hiding = course$hidings[[i]], scored = scored, key = derive_key(key, 2 + i))
  })
  shared <- list(plan = plan, request = request, course = course[c("new", "is_listed", "share")])
  runs <- run_pieces(
    jobs, training_job, shared, request$threads, "Training the stack",
    about = list(plan, net, request$q0, request$records, shared$course), methods = plan$members
  )
  examples <- lapply(runs, `[[`, "value")
  mean_of <- function(field) mean(vapply(examples, `[[`, numeric(1), field))
  settings <- list(
    trees = plan$trees, tree_rate = plan$tree_rate, ratio = mean_of("ratio"),
    repeats = course$repeats, has_prior = !is.null(request$records),
    base_log_odds = base_log_odds(request, course, examples),
    leeway = heeded_features(examples[[1]], new, net) *
      ifelse(startsWith(examples[[1]]$inputs, "covariate"), leeway_of_covariates, 1),
    gives_probabilities = give_probabilities(plan$members)
  )
  expert <- run_native(function(runtime) {
    cpp_stack_learner(net, examples, settings, derive_key(key, 2), runtime)
  }, request$threads)
  # Only hidden links split a graph otherwise than the links that it lacks do.
  splits <- is.null(request$records) && !course$is_listed
  growth <- max(mean_of("components") - 1, 1) / max(length(size$components) - 1, 1)
  # A `q0` that the user gives sets the level of all that the tests have taught.
  has_level <- course$is_listed && (request$is_implied || !request$from_tests)
  c(expert, list(
    new = new, ratio = if (splits) settings$ratio else 0, growth = if (splits) growth else 1,
    factor = if (has_level) listed_ratio, unconverged = unlist(lapply(runs, `[[`, "families"))
  ))
}

stack_course <- function(request, new, count, key) {
  net <- request$net
  if (!is.null(request$records)) {
    return(c(course_of_records(request$records, count, key), list(new = new, is_listed = FALSE)))
  }
  if (any(new)) {
    return(course_of_nodes(request, new, count, key))
  }
  hidings <- if (request$from_tests) test_folds(net, count, key) else link_folds(net, count, key)
  list(
    new = new, hidings = hidings, is_listed = request$from_tests, share = 1 / count,
    repeats = max(sum(lengths(lapply(hidings, `[[`, "links"))) / link_count(net), 1)
  )
}

# Of a uniform candidate.
base_log_odds <- function(request, course, examples) {
  if (course$is_listed) {
    sum_of <- function(count) sum(vapply(examples, count, numeric(1)))
    others <- sum_of(\(own) sum(1 / own$rates[seq_along(own$rates) > own$removed]))
    return(log((sum_of(\(own) own$removed) + 0.5) / (others + 0.5) / listed_ratio))
  }
  if (!is.null(request$records)) {
    return(log_rate_of_candidate)
  }
  rate <- missing_count(request$net, request$q0) / (unlinked_count(request$net) + 1)
  stats::qlogis(clamp(rate, c(1e-15, 0.5)))
}

hide_in_request <- function(request, hiding) hide(request$records %||% request$net, hiding)

# The request for the graph that also lacks the targets of a `split`.
request_without <- function(request, split) {
  share <- link_count(split$targets) / (link_count(split$observed) + link_count(split$targets))
  lacking <- request$q0 + (1 - request$q0) * share
  new_request(
    split$observed, lacking, request$threads,
    records = split$records, from_tests = request$from_tests, is_implied = request$is_implied
  )
}

training_job <- function(shared, job, threads) {
  plan <- shared$plan
  if (!job$scored) plan$members <- list()
  request <- replace(shared$request, "threads", threads)
  collect_unconverged(if (shared$course$is_listed) {
    listed_examples(plan, request, job$hiding, shared$course)
  } else {
    training_examples(plan, request, job$hiding)
  })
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
