# How often compare_predictors() calls equal methods different, at its level of 5%.
source("bench/common.R")

runs <- 10000

false_alarms <- function(case, study) {
  # A study that is refused, as its removals all gave the same results, counts against the test.
  called <- replicate(runs, tryCatch(
    any(compare_predictors(study())$p_adjusted[-1] <= 0.05), linklimit_error = function(error) TRUE
  ))
  data.frame(case, runs, share = mean(called), se = standard_error(called))
}

# Copies of a method that has random numbers of its own: RA, with noise in its scores.
noisy_ra <- function(graph) {
  a <- as.matrix(igraph::as_adjacency_matrix(graph))
  (a %*% (a / pmax(rowSums(a), 1))) * upper.tri(a) * exp(stats::rnorm(length(a)))
}

# A row for each removal, and a column for each of six copies.
precisions <- function(graph, removals) {
  t(replicate(removals, {
    split <- remove_links(graph, 0.1)
    replicate(6, {
      evaluate_predictors(split$observed, noisy_ra, missing = split$missing, threads = 1)$precision
    })
  }))
}

# The copies are exchangeable, so each study takes them in a fresh order on each removal.
study_from <- function(pools, removals, methods) {
  function() {
    rows(seq_along(pools), function(graph) {
      drawn <- pools[[graph]][sample(nrow(pools[[graph]]), removals), , drop = FALSE]
      drawn <- apply(drawn, 1, sample, methods)
      data.frame(
        graph, method = as.character(row(drawn)), q = 0.1, replicate = as.vector(col(drawn)),
        precision = as.vector(drawn)
      )
    })
  }
}

run_parts(list(equal = function() {
  names <- c("karate", "polbooks", "words", "florida", "wtw")
  pools <- lapply(names, function(name) precisions(bench_network(name), 40))
  rbind(
    false_alarms("karate, 6 removals, 2 methods", study_from(pools[1], 6, 2)),
    false_alarms("karate, 10 removals, 6 methods", study_from(pools[1], 10, 6)),
    false_alarms("polbooks, 5 removals, 2 methods", study_from(pools[2], 5, 2)),
    false_alarms("karate, 30 removals, 2 methods", study_from(pools[1], 30, 2)),
    false_alarms("karate, 30 removals, 6 methods", study_from(pools[1], 30, 6)),
    false_alarms("5 networks, 10 removals, 2 methods", study_from(pools, 10, 2)),
    false_alarms("5 networks, 10 removals, 6 methods", study_from(pools, 10, 6))
  )
}))
