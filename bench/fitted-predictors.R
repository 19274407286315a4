# The precision and calibration of "s1" and "dcsbm" beside the paper's seven, on identical removals.
source("bench/real-networks.R")
seven <- c("cn", "aa", "ra", "ch", "cma", "spm", "fbm")

one_removal <- function(graph, method, q) {
  split <- remove_links(graph, q)
  top <- predict_links(split$observed, method, nrow(split$missing), q0 = q)
  code <- function(pairs) paste(pmin(pairs$from, pairs$to), pmax(pairs$from, pairs$to))
  curve <- evaluate_predictors(split$observed, seven, missing = split$missing)
  data.frame(
    ours = mean(code(top) %in% code(split$missing)), stated = mean(top$probability),
    t(stats::setNames(curve$precision, curve$method))
  )
}

against_seven <- function(runs) {
  best <- names(which.max(colMeans(runs[seven])))
  ratio <- mean(runs$ours) / mean(runs[[best]])
  data.frame(
    networks = nrow(runs), ours = mean(runs$ours), se = standard_error(runs$ours),
    stated = mean(runs$stated), best, of_best = mean(runs[[best]]), ratio,
    ratio_se = standard_error(runs$ours - ratio * runs[[best]]) / mean(runs[[best]])
  )
}

ensembles <- function() {
  cases <- data.frame(
    family = rep(c("s1", "dcsbm"), c(4, 3)), beta = c(1.5, 1.5, 2.5, 2.5, NA, NA, NA),
    q = c(rep(c(0.1, 0.5), 3), 0.3), n = rep(c(1000, 400), c(6, 1))
  )
  rows(split(cases, seq_len(nrow(cases))), function(case) {
    cbind(case, against_seven(rows(seq_len(if (case$n < 1000) 40 else 10), function(i) {
      remembered(paste("fitted", case$family, case$beta, case$q, i, sep = "-"), {
        model <- paper_ensemble(case$family, case$n, case$beta, lambda = 0.8)
        one_removal(sample_network(model), case$family, case$q)
      })
    })))
  })
}

# The dc-SBM's sampler was tuned on every other network of the corpus, with at most two from a
# source. These are the rest.
block_corpus <- function() {
  index <- distinct_corpus()[c(FALSE, TRUE), ]
  runs <- rows(seq_len(nrow(index)), function(i) {
    remembered(paste0("corpus-dcsbm-", index$id[[i]]), {
      graph <- corpus_network(index$file[[i]])
      converged <- TRUE
      run <- withCallingHandlers(
        one_removal(graph, "dcsbm", 0.1),
        linklimit_warning_convergence = function(warning) converged <<- FALSE
      )
      cbind(run, converged)
    })
  })
  cbind(against_seven(runs), converged = sum(runs$converged))
}

run_parts(list(ensembles = ensembles, blocks = block_corpus))
