# The limit and the bound on real networks, at q = 0.1: whether a predictor beats them, and how far
# they move with the seed.
source("bench/real-networks.R")

# The methods have no bearing on the limit. The first seed has the default ones and the report's
# own challengers, and the others save their time.
answer <- function(name, seed) {
  remembered(paste("real-answer", name, seed, sep = "-"), {
    graph <- real_network(name)
    glance(silently(
      predictability(graph, methods = if (seed > 1) "random", q = 0.1, refute = seed == 1)
    ))
  })
}

on_fresh <- function(name) {
  methods <- with(list_predictors(), method[family != "directed"])
  rows(methods, function(method) fresh_precision(name, method))
}

best_predictors <- function() {
  recorded("best-predictors", real_names(), function(name) {
    fresh <- on_fresh(name)
    data.frame(
      name, predictors = nrow(fresh), best = fresh$method[[which.max(fresh$precision)]],
      precision = max(fresh$precision)
    )
  })
}

# The network's best predictor is `above` a figure if on fresh removals it passes the upper end by
# two standard errors.
trial <- function(name) {
  best <- recorded_rows("best-predictors")
  fresh <- rows(union(best$best[best$name == name], "stack"), fresh_precision, name = name)
  fresh <- fresh[which.max(fresh$precision), ]
  floor <- fresh$precision - 2 * fresh$sd / sqrt(fresh$replicates)
  seeds <- rows(1:3, answer, name = name)
  first <- seeds[1, ]
  data.frame(
    name, tuned_on = name %in% tuning_names(),
    first[c("limit", "lower", "upper", "mcse", "verdict", "attainable", "attainable_verdict")],
    precision = fresh$precision, above_limit = floor > first$upper,
    above_bound = floor > first$attainable_upper,
    others_inside = mean(seeds$limit[-1] >= first$lower & seeds$limit[-1] <= first$upper),
    limit_sd = stats::sd(seeds$limit), bound_range = diff(range(seeds$attainable))
  )
}

summarise_trials <- function(table) {
  rows(c(split(table, table$tuned_on), list(table)), function(part) {
    refuted <- part$verdict == "refuted"
    beaten <- part$attainable_verdict == "beaten"
    data.frame(
      tuned_on = mean(part$tuned_on), networks = nrow(part), limit = mean(part$limit),
      bound = mean(part$attainable), best = mean(part$precision), refuted = sum(refuted),
      above = sum(part$above_limit), above_and_refuted = sum(part$above_limit & refuted),
      beaten = sum(beaten), above_bound = sum(part$above_bound),
      above_and_beaten = sum(part$above_bound & beaten), inside = mean(part$others_inside),
      width = mean(part$upper - part$lower), mcse = sqrt(mean(part$mcse^2)),
      seed_sd = sqrt(mean(part$limit_sd^2)), bound_range = stats::median(part$bound_range)
    )
  })
}

# Two predictors on the same removals.
side_by_side <- function(networks, names, method, other) {
  precision <- function(method) vapply(names, \(name) fresh_precision(name, method)$precision, 1)
  ours <- precision(method)
  theirs <- precision(other)
  ratio <- mean(ours) / mean(theirs)
  data.frame(
    networks, count = length(names), method, precision = mean(ours), other, of_other = mean(theirs),
    ratio, ratio_se = standard_error(ours - ratio * theirs) / mean(theirs)
  )
}

predictors <- function() {
  index <- corpus_index()
  boards <- corpus_names(index[grepl("^Norwegian.*net1mode", index$name), ])
  rbind(
    side_by_side("corpus", corpus_names(), "lowrank", "dcsbm"),
    side_by_side("not tuned on", setdiff(corpus_names(), tuning_names()), "lowrank", "dcsbm"),
    side_by_side("boards", boards, "overlap", "ra"),
    side_by_side("CA-GrQc", "grqc", "overlap", "spm")
  )
}

run_parts(list(
  best = best_predictors, predictors = predictors,
  quick = function() summarise_trials(rows(tuning_names()[c(TRUE, FALSE, FALSE)], trial)),
  trials = function() summarise_trials(recorded("limit-trials", real_names(), trial))
))
