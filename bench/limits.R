# Whether the estimated limit and the chosen model are right, on networks whose truth is known.
# bench/fit-s1.R has the same test of the limit for S1.
source("bench/common.R")

block_limits <- function() {
  q <- c(0.1, 0.5)
  rows(c(0.5, 0.8), function(lambda) {
    errors <- sapply(1:10, function(i) {
      remembered(sprintf("limit-dcsbm-%s-%d", lambda, i), {
        model <- paper_ensemble("dcsbm", lambda = lambda)
        graph <- sample_network(model)
        result <- predictability(graph, "dcsbm", "random", q, reps = 50)
        result$precision[1:4] - os_curve_theoretical(model, q)$precision
      })
    })
    data.frame(
      lambda, limit = rep(c("os", "os_posterior"), each = 2), q,
      error = rowMeans(errors), se = apply(errors, 1, standard_error)
    )
  })
}

chosen_models <- function() {
  rows(c("er", "scm", "dcsbm", "s1"), function(family) {
    chosen <- sapply(1:5, function(i) {
      remembered(sprintf("auto-%s-%d", family, i), {
        model <- paper_ensemble(family, lambda = 0.8, p = if (i == 1) 0.2 else 0.01)
        table <- compare_models(sample_network(model))
        table$model[table$chosen]
      })
    })
    data.frame(family, right = sum(chosen == family), chosen = toString(chosen))
  })
}

run_parts(list(dcsbm = block_limits, auto = chosen_models))
