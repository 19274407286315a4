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

# Equal groups with one probability inside and one between. The truth is the limit of that model on
# the complete network.
dense_limits <- function() {
  cases <- data.frame(
    groups = c(4, 4, 2, 3, 1), inside = c(0.9, 0.9, 0.9, 0.8, 0.7),
    between = c(0.02, 0.02, 0.6, 0.55, 0.7), q0 = c(0, 0.3, 0, 0, 0)
  )
  rows(split(cases, seq_len(nrow(cases))), function(case) {
    group <- rep(seq_len(case$groups), each = 60)
    truth <- model_matrix(ifelse(outer(group, group, "=="), case$inside, case$between))
    runs <- rows(1:10, function(i) {
      remembered(paste(c("limit-dense", case, i), collapse = "-"), {
        graph <- sample_network(truth)
        seen <- if (case$q0 > 0) remove_links(graph, case$q0)$observed else graph
        result <- predictability(seen, "dcsbm", "random", 0.1, case$q0, reps = 2)
        limit <- os_curve_observed(truth, graph, 0.1)$precision
        data.frame(limit, error = result$precision[[2]] - limit, sd = result$sd[[2]])
      })
    })
    cbind(case, t(colMeans(runs)), se = standard_error(runs$error))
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

run_parts(list(dcsbm = block_limits, dense = dense_limits, auto = chosen_models))
