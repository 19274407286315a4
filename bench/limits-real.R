# The limit on real networks, at q = 0.1: whether a predictor beats it, and whether it is steady.
source("bench/real-networks.R")

# The attainable limit has streams of its own, and no bearing on the rest. The first seed has the
# default methods, and the others save their time: the report's challengers run in any case.
report <- function(name, seed) {
  remembered(paste("real-report", name, seed, sep = "-"), {
    graph <- real_network(name)
    silently(predictability(graph, methods = if (seed > 1) "ra", q = 0.1, attainable = FALSE))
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

best_precision <- function(name) {
  best <- recorded_rows("best-predictors")
  best$precision[best$name == name]
}

# A network is `missed` if its limit holds, and yet some predictor on fresh removals is above it by
# 15%, and above its interval by two standard errors. None is if the best is within the interval.
trial <- function(name) {
  answer <- glance(report(name, 1))
  best <- best_precision(name)
  above <- best > answer$upper && with(on_fresh(name), any(
    precision > 1.15 * answer$limit & precision > answer$upper + 2 * sd / sqrt(replicates)
  ))
  data.frame(
    name, tuned_on = name %in% tuning_names(), answer[c("limit", "lower", "upper", "verdict")],
    precision = best, missed = answer$verdict == "holds" && above
  )
}

trials <- function() recorded("limit-trials", real_names(), trial)

beaten <- function() {
  table <- trials()
  rows(split(table, table$tuned_on), function(part) {
    data.frame(
      tuned_on = part$tuned_on[[1]], networks = nrow(part), holds = sum(part$verdict == "holds"),
      missed = sum(part$missed), above_limit = sum(part$precision > part$limit),
      above_upper = sum(part$precision > part$upper), mean_limit = mean(part$limit),
      mean_best = mean(part$precision)
    )
  })
}

# Four more seeds beside the trial's. Network 016 is a third from its source, and so has no trial,
# but was the least steady of version 0.1.0.
steady <- function() {
  tried <- recorded_rows("limit-trials")
  table <- recorded("limit-seeds", c(real_names(), "016"), function(name) {
    limit <- function(seed) glance(report(name, seed))$limit
    first <- if (name %in% tried$name) tried$limit[tried$name == name] else limit(1)
    limits <- c(first, vapply(2:5, limit, numeric(1)))
    data.frame(name, mean = mean(limits), range = diff(range(limits)))
  })
  table$steady <- table$range < pmax(0.03, table$mean / 5)
  cat(sum(table$steady), "of", nrow(table), "are steady.\n")
  table
}

# The reports of those seeds whose interval lies below the best predictor on fresh removals.
beaten_on_other_seeds <- function() {
  table <- rows(chosen(real_names()), function(name) {
    answers <- rows(2:5, function(seed) glance(report(name, seed)))
    data.frame(
      name, seed = 2:5, answers[c("limit", "upper", "verdict")], precision = best_precision(name)
    )
  })
  cat(sum(table$verdict == "holds"), "of", nrow(table), "hold.\n")
  table[table$precision > table$upper, ]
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
    if (nzchar(Sys.getenv("LINKLIMIT_RELEASE"))) {
      side_by_side("corpus", corpus_names(), "lowrank", "release")
    },
    side_by_side("boards", boards, "overlap", "ra"),
    side_by_side("CA-GrQc", "grqc", "overlap", "spm")
  )
}

run_parts(list(
  best = best_predictors, trials = trials, beaten = beaten, steady = steady,
  other_seeds = beaten_on_other_seeds, predictors = predictors
))
