# Ties a predictor to the nodes of a net, and refuses at once what would not fit or finish.
bind_predictor <- function(predictor, net, size = net_size(net), areas = FALSE) {
  if (predictor$spec$type == "auto") {
    chosen <- choose_predictor(size)
    inform_linklimit("Predicting with {.val {chosen}}, the strongest method for a graph this size.")
    predictor$spec <- as_predictor(chosen)$spec
  }
  spec <- predictor$spec
  if (spec$type == "model") predictor$spec$model <- align_model(spec$model, net, predictor$name)
  if (spec$type == "spm") predictor$spec$sets <- lapply(spec$sets, resolve_perturbation, net = net)
  check_affordable(predictor, size, areas)
  predictor
}

# The stack needs enough links to learn from, and its members must stay within minutes.
choose_predictor <- function(size) {
  if (size$links < 30) {
    "dcsbm"
  } else if (size$links <= 2e5 && size$paths2 <= 2e9) {
    "stack"
  } else if (size$paths2 <= max_steps() / 10) {
    "ra"
  } else {
    "cma"
  }
}

prepared_in_r <- function(spec) {
  spec$type %in% c("function", "truncated_spm", "bayes", "stack")
}

# Does the part of a predictor's work that is written in R. It sees the observed net and q0 alone.
# The result serves the best `count` pairs and the given `pairs`.
prepare_spec <- function(spec, net, q0, count, pairs = no_pairs, threads = 1L) {
  if (!prepared_in_r(spec)) {
    return(spec)
  }
  cpp_guard_forked_blas()
  if (link_count(net) == 0 && spec$type != "function") {
    return(list(type = "random"))
  }
  switch(spec$type,
    "function" = user_scores(spec$score, net, pairs),
    truncated_spm = truncated_spm_scores(spec, net),
    bayes = list(
      type = "posterior", q0 = q0,
      draws = posterior_models(net, spec$family, q0, spec$draws, spec$effort, threads)
    ),
    stack = stack_scores(spec, net, q0, count, pairs, threads)
  )
}

no_pairs <- list(from = integer(), to = integer())

gives_probability <- function(spec) spec$type %in% c("bayes", "stack")

table_spec <- function(pairs, scores, rest = 0) {
  list(type = "table", from = pairs$from, to = pairs$to, scores = as.double(scores), rest = rest)
}
