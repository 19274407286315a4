# The stack with what else a user knows: similarities, tested pairs and traits. It also times
# trained predictors. LINKLIMIT_SEEDS names another set of splits, for use while designing.
source("bench/experiments-data.R")
source("bench/real-networks.R")
source("bench/records-data.R")

repeated <- function(name, count, f) {
  rows(seq_len(count), function(i) {
    remembered(paste("experiments", Sys.getenv("LINKLIMIT_SEEDS"), name, i, sep = "-"), f())
  })
}

with_similarity <- function(set, ...) predictor_stack(similarity = set$similarity, ...)

folds_of_cells <- function(links, unit) {
  folds <- function(count) sample(rep_len(1:10, count))
  switch(unit,
    pairs = folds(length(links)),
    drugs = folds(nrow(links))[row(links)],
    targets = folds(ncol(links))[col(links)]
  )
}

# Ten folds of the cells, the rows or the columns of round 1. The small set is split five times.
aupr <- function() {
  cells <- expand.grid(
    unit = c("pairs", "drugs", "targets"), name = chosen(c("drug_nr", "drug_gpcr")),
    stringsAsFactors = FALSE
  )
  do.call(rbind, Map(unit = cells$unit, name = cells$name, function(unit, name) {
    set <- drug_set(name)
    runs <- repeated(paste("aupr", name, unit), if (name == "drug_nr") 5 else 2, function() {
      fold <- matrix(folds_of_cells(set$links, unit), nrow(set$links))
      rows(unique(fold[set$links == 1]), function(own) {
        test <- fold == own
        observed <- set$links * !test
        scores <- list(
          stack = silently(
            score_links(observed, pairs_of_cells(observed, test), with_similarity(set))
          )$score,
          nrlmf = nrlmf_scores(observed, !test, set$similarity)[test]
        )
        vapply(scores, trapezoid_aupr, 1, set$links[test])
      })
    })
    data.frame(
      name, unit, t(colMeans(runs)), se = standard_error(runs[, 1]),
      se_gain = standard_error(runs[, 1] - runs[, 2])
    )
  }))
}

# The hits of the best 50 pairs, those that were stated, and whether the interval holds them.
budget_of <- function(links, top) budget_for(top, hits_in(links, top))

budget_for <- function(top, hits) {
  stated <- expected_hits(top)
  c(
    hits = hits, stated = stated$hits, width = stated$upper - stated$lower,
    covered = stated$lower <= hits && hits <= stated$upper
  )
}

summarised <- function(runs, ...) {
  data.frame(
    ..., t(colMeans(runs)), error = mean(abs(runs[, "hits"] - runs[, "stated"])),
    se = standard_error(runs[, "hits"])
  )
}

# A fifth of the drugs lose all their links.
new_drugs <- function() {
  rows(chosen(c("drug_nr", "drug_gpcr", "panel-davis")), function(name) {
    set <- drug_set(name)
    summarised(name = name, repeated(paste("drugs", name), 20, function() {
      new <- seq_len(nrow(set$links)) %in% sample(nrow(set$links), round(nrow(set$links) / 5))
      observed <- set$links * !new
      cells <- matrix(new, nrow(observed), ncol(observed))
      top <- silently(predict_links(
        observed, with_similarity(set), 50, q0 = 1 - sum(observed) / sum(set$links),
        candidates = pairs_of_cells(observed, cells)
      ))
      rule <- mean_of_nearest(observed, set$similarity$from, !new)
      c(budget_of(set$links, top), rule = hits_of_scores(rule[cells], set$links[cells]))
    }))
  })
}

# A fifth of the links are hidden at random. The three stacks get the same random streams.
new_pairs <- function() {
  rows(chosen(c("drug_gpcr", "panel-davis")), function(name) {
    set <- drug_set(name)
    summarised(name = name, repeated(paste("pairs", name), 10, function() {
      observed <- set$links
      observed[sample(which(observed == 1), sum(observed) / 5)] <- 0
      seed <- sample.int(1e9, 1)
      best <- function(method) {
        withr::with_seed(seed, silently(predict_links(observed, method, 50, q0 = 0.2)))
      }
      noise <- lapply(set$similarity, \(own) `dimnames<-`(own, rep(list(sample(rownames(own))), 2)))
      c(
        budget_of(set$links, best(with_similarity(set))), plain = hits_in(set$links, best("stack")),
        noise = hits_in(set$links, best(predictor_stack(similarity = noise)))
      )
    }))
  })
}

# Half of the drugs are tested on 90% of their pairs, and half on 10%.
uneven_tests <- function(links) {
  share <- sample(rep_len(c(0.9, 0.1), nrow(links)))
  replace(links, stats::runif(length(links)) > share[row(links)], NA)
}

hit_rate_rule <- function(tests) {
  rate <- function(sums) (sums(tests, na.rm = TRUE) + 0.1) / (sums(!is.na(tests)) + 1)
  outer(rate(rowSums), rate(colSums))
}

tested <- function() {
  rows(chosen(c("panel-davis", "drug_gpcr")), function(name) {
    set <- drug_set(name, rounds = 1:2)
    runs <- repeated(paste("tested", name), 20, function() {
      tests <- uneven_tests(set$links)
      graph <- silently(as_simple_graph(tests, absent = TRUE))
      best <- function(method) silently(predict_links(graph, method, 50))
      rule <- hits_of_scores(hit_rate_rule(tests)[is.na(tests)], set$links[is.na(tests)])
      rbind(
        c(similarity = 0, budget_of(set$links, best("stack")), rule = rule),
        c(similarity = 1, budget_of(set$links, best(with_similarity(set))), rule = rule)
      )
    })
    rows(0:1, \(own) summarised(runs[runs[, "similarity"] == own, ], name = name))
  })
}

# The same removals, and the same random streams, with and without the traits.
traits <- function() {
  runs <- rows(chosen(web_names()), function(name) {
    colMeans(repeated(paste("traits", name), 1, function() {
      graph <- web_with_traits(name)
      methods <- list(
        plain = predictor_stack(list()), traits = predictor_stack(list(), attributes = TRUE)
      )
      links <- silently(evaluate_predictors(graph, methods, 0.1, 10))$precision
      nodes <- silently(evaluate_predictors(graph, methods, 0.2, 3, unit = "node"))$precision
      t(c(links = links, nodes = nodes))
    }))
  })
  rows(c("links", "nodes"), function(hidden) {
    plain <- runs[, paste0(hidden, 1)]
    gain <- runs[, paste0(hidden, 2)] - plain
    data.frame(
      hidden, webs = length(gain), plain = mean(plain), gain = mean(gain),
      se = standard_error(gain),
      better = sum(gain > 0), worse = sum(gain < 0), worst = min(gain)
    )
  })
}

# Whether the interval for the best 50 pairs holds, on networks that did not set its constants.
intervals <- function() {
  budget <- function(top, code, found) budget_for(top, sum(code(top) %in% code(found)))
  graphs <- rows(setdiff(corpus_names(), tuning_names()), function(name) {
    repeated(paste("interval", name), 2, function() {
      split <- remove_links(real_network(name), 0.2)
      top <- silently(predict_links(split$observed, predictor_stack(list()), 50, q0 = 0.2))
      budget(
        top, \(pairs) paste(pmin(pairs$from, pairs$to), pmax(pairs$from, pairs$to)), split$missing
      )
    })
  })
  index <- effort_index()
  webs <- rows(index$name[index$web & index$rounds > 1], function(name) {
    repeated(paste("interval", name), 1, function() {
      study <- later_rounds(effort_events(name), "two-mode")
      budget(
        silently(predict_links(study$records, n = 50, more = study$more)), study$code, study$among
      )
    })
  })
  rbind(
    summarised(graphs, name = "corpus", count = nrow(graphs)),
    summarised(webs, name = "later rounds", count = nrow(webs))
  )
}

queries <- function() {
  set <- drug_set("drug_gpcr")
  davis <- drug_set("panel-davis")
  screen <- silently(as_simple_graph(uneven_tests(davis$links), absent = TRUE))
  cases <- list(
    karate = list(karate, "stack"), gpcr = list(set$links, with_similarity(set)),
    davis = list(screen, "stack"), davis_similarity = list(screen, with_similarity(davis)),
    internet = list(bench_network("internet"), "stack"),
    blocks_50000 = list(sample_network(paper_ensemble("dcsbm", 50000)), "stack")
  )
  rows(names(cases), function(name) {
    trained <- NULL
    training <- seconds(
      trained <- silently(train_predictor(cases[[name]][[1]], cases[[name]][[2]]))
    )
    pair <- silently(predict_links(trained, n = 1))[c("from", "to")]
    times <- c(
      pair = seconds(silently(score_links(trained, pair)), 5),
      node = seconds(silently(predict_links(trained, nodes = pair$from)), 5)
    )
    data.frame(name, training, t(times), ratio = training / max(times))
  })
}

run_parts(list(
  aupr = aupr, new_drugs = new_drugs, new_pairs = new_pairs, tested = tested, traits = traits,
  intervals = intervals, queries = queries
))
