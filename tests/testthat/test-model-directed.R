# Directed forms of every family's examples: with one role for both, and with two.
directed_examples <- function(n) {
  sided <- function(model) with_type(model, sample(rep(c(FALSE, TRUE), n)))
  models <- c(small_models(n), lapply(small_models(2 * n), sided))
  count <- length(models)
  Map(model_directed, models, rep_len(c(1, 30, 0.2), count), rep_len(c(0, 0.5), count))
}

# Every state of every dyad of three nodes or four: a row for each graph, and a column for each
# pair.
all_digraphs <- function(n) {
  pairs <- which(diag(n) == 0, arr.ind = TRUE)
  list(pairs = pairs, links = as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), nrow(pairs)))))
}

# The odds of a missing link at each [i, j] of the observed matrix `seen`.
dense_missing_odds <- function(states, seen, q) {
  ifelse(
    t(seen), q * states$both / t(states$alone),
    q * (states$alone + q * states$both) / (states$none + q * t(states$alone))
  )
}

# The recursion's sums over all complete `graphs`, with their `chances`, and over all removals.
enumerated_curve <- function(states, pairs, graphs, chances, q, informed = FALSE) {
  n <- nrow(states$both)
  all <- all_digraphs(n)$links
  cases <- lapply(seq_len(nrow(all)), function(row) {
    seen <- all[row, ]
    holds <- rowSums(graphs[, seen, drop = FALSE]) == sum(seen)
    chance <- holds * chances * (1 - q)^sum(seen) * q^(rowSums(graphs) - sum(seen))
    if (sum(chance) == 0) {
      return(NULL)
    }
    matrix <- replace(matrix(FALSE, n, n), pairs, seen)
    odds <- dense_missing_odds(states, matrix, q)
    if (informed) {
      # The chance that another dyad of an isolated node has lost a link.
      clear <- states$none / thinned_dyads(states, 1 - q)$none
      boost <- 1 / (1 - apply(clear, 1, prod) / clear)
      boost[rowSums(matrix | t(matrix)) > 0, ] <- 1
      odds <- odds * boost * t(boost)
    }
    cbind(odds[pairs], colSums(chance * graphs), sum(chance))[!seen, , drop = FALSE]
  })
  cases <- do.call(rbind, cases)
  dense_recursion(cases[, 1], cases[, 2], cases[, 3], q * sum(chances * rowSums(graphs)))
}

test_that("sums, rankings and likelihoods are those of the dense formulas", {
  set.seed(1)
  for (model in directed_examples(14)) {
    states <- dense_dyads(model)
    p <- dense_probabilities(model)
    pairs <- which(diag(14) == 0, arr.ind = TRUE)
    expect_near(link_probability(model, pairs)$probability, p[pairs], 1e-9)
    expect_equal(glance(model)$expected_links, sum(p))
    expect_equal(
      directed_degrees(model, 2),
      list(out = rowSums(p), into = colSums(p), mutual = rowSums(states$both))
    )
    graph <- sample_network(model)
    net <- as_net(graph)
    expect_equal(as.double(logLik(model, graph)), dense_log_likelihood(model, net))

    observed <- remove_links(graph, 0.3)$observed
    seen <- dense_adjacency(observed) > 0
    chance <- stats::plogis(log(dense_missing_odds(states, seen, 0.3)))
    best <- sort(chance[pairs][!seen[pairs]], decreasing = TRUE)
    top <- predict_links(observed, model, 20, q0 = 0.3)
    expect_near(top$probability, best[1:20], 1e-7)
    expect_near(top$probability, chance[cbind(top$from, top$to)], 1e-7)
    count <- missing_count(as_net(observed), 0.3)
    expect_near(os_expected_precision(model, observed, 0.3), mean(best[1:count]), 1e-7)
  }
})

test_that("each dyad is drawn in each state with its chance", {
  set.seed(1)
  for (base in list(model_er(7, 0.2), model_scm(stats::rlnorm(14), type = 1:14 > 7))) {
    model <- model_directed(base, 3, 0.4)
    states <- dense_dyads(model)
    drawn <- replicate(1000, dense_adjacency(sample_network(model, threads = 1)) > 0)
    back <- aperm(drawn, c(2, 1, 3))
    for (state in list(list(drawn & !back, states$alone), list(drawn & back, states$both))) {
      counts <- rowSums(state[[1]], dims = 2)
      ends <- lapply(c(1e-6, 1 - 1e-6), stats::qbinom, 1000, state[[2]])
      expect_true(all(counts >= ends[[1]] & counts <= ends[[2]]))
    }
  }
})

test_that("the curves are those of all graphs and all removals on three nodes", {
  set.seed(1)
  all <- all_digraphs(3)
  nets <- apply(all$links, 1, function(linked) {
    new_net(3, all$pairs[linked, 1], all$pairs[linked, 2], space = ordered_space())
  })
  lowrank <- model_lowrank(stats::rnorm(6), stats::rnorm(6), type = 1:6 > 3)
  for (model in list(
    model_directed(model_er(3, 0.3), 5), model_directed(lowrank), model_directed(lowrank, 0.3, 2)
  )) {
    states <- dense_dyads(model)
    prior <- exp(vapply(nets, dense_log_likelihood, 1, model = model))
    curve <- function(chances, ...) {
      enumerated_curve(states, all$pairs, all$links, chances, 0.4, ...)
    }
    expect_equal(os_curve_theoretical(model, 0.4)$precision, curve(prior))
    for (row in c(12, 30, 55)) {
      expect_equal(os_curve_observed(model, nets[[row]], 0.4)$precision, curve(1:64 == row))
    }
  }
})

test_that("with missing links, the curve is that of their posterior", {
  set.seed(1)
  model <- model_directed(model_scm(stats::rlnorm(6), type = 1:6 > 3), 4, 0.5)
  all <- all_digraphs(3)
  as_net_of <- function(linked) {
    new_net(3, all$pairs[linked, 1], all$pairs[linked, 2], space = ordered_space())
  }
  seen <- all$links[10, ]
  prior <- exp(apply(all$links, 1, function(linked) dense_log_likelihood(model, as_net_of(linked))))
  holds <- rowSums(all$links[, seen]) == sum(seen)
  # The curve aims at a fixed number of links, which this q0 makes the posterior's mean.
  posterior <- function(q0) prop.table(prior * holds * q0^rowSums(all$links))
  excess <- function(q0) sum(posterior(q0) * rowSums(all$links)) - sum(seen) / (1 - q0)
  q0 <- stats::uniroot(excess, c(0.01, 0.66), tol = 1e-12)$root
  expect_equal(
    os_curve_observed(model, as_net_of(seen), 0.4, q0)$precision,
    enumerated_curve(dense_dyads(model), all$pairs, all$links, posterior(q0), 0.4)
  )
})

test_that("the limit that knows of isolated nodes is that of enumeration", {
  set.seed(1)
  net <- new_net(4, c(1, 2, 2, 4), c(2, 1, 3, 3), space = ordered_space())
  model <- model_directed(model_scm(stats::rlnorm(8), type = 1:8 > 4), 3, 0.2)
  pairs <- all_digraphs(4)$pairs
  graph <- t(as.matrix(net_adjacency(net))[pairs] > 0)
  for (kept in c(1, 0.7)) {
    states <- thinned_dyads(dense_dyads(model), kept)
    expect_equal(
      c(draw_limits(list(model), net, 0.5, 1 - kept, of_complete = FALSE, 1)),
      enumerated_curve(states, pairs, graph, 1, 0.5, informed = TRUE)
    )
  }
})

test_that("on a larger network, the recursions agree with removals", {
  set.seed(1)
  kappa <- power_law_degrees(1600, 4, 2.5)
  for (base in list(model_er(800, 0.005), model_scm(kappa, type = 1:1600 > 800))) {
    model <- model_directed(base, 20, 0.3)
    graph <- sample_network(model)
    simulated <- os_curve_simulated(model, graph, c(0.1, 0.5), reps = 40)
    expect_near(os_curve_observed(model, graph, c(0.1, 0.5))$precision, simulated$precision, 0.015)
    ensemble <- os_curve_simulated(model, q = 0.3, reps = 2, networks = 15)
    expect_near(os_curve_theoretical(model, 0.3)$precision, ensemble$precision, 0.015)
  }
})

test_that("a directed model is aligned by name, summarised and plotted", {
  set.seed(1)
  for (model in directed_examples(8)) {
    model$nodes <- letters[1:8]
    order <- sample(8)
    aligned <- align_model(model, new_net(8, NULL, NULL, letters[order], space = ordered_space()))
    expect_equal(dense_probabilities(aligned), dense_probabilities(model)[order, order])
    expect_equal(tidy(aligned), tidy(model)[order, ])
    expect_s3_class(autoplot(model), "ggplot")
  }
  model <- model_directed(model_scm(c(a = 1, b = 2, x = 3, y = 4), type = 1:4 > 2), 2)
  expect_equal(tidy(model), tibble::tibble(node = c("a", "b"), kappa_out = 1:2, kappa_in = 3:4))
  draws_cleanly(autoplot(model))
  expect_refused(model_directed(model), "directed already")
  expect_refused(model_directed(model_er(5, 0.1, 1:5 > 2)), "as many rows as columns")
  expect_refused(model_directed(model_er(5, 0.1), echo = -1), "`echo`")
  expect_refused(predict_links(karate, model_directed(model_er(34, 0.1))), "one-mode networks")
  expect_refused(write_s1_map(model_directed(model_s1(1:3, 2)), tempfile()), "directed")
})

test_that("fits match the degrees of each role, the blocks and the mutual pairs", {
  set.seed(1)
  truth <- model_dcsbm(stats::rlnorm(120, 1.5), rep(1:2, 60), 0.7, type = 1:120 > 60)
  graph <- sample_network(model_directed(truth, 5, 0.2))
  a <- dense_adjacency(graph)
  group <- rep(1:2, 30)
  for (fit in list(fit_er(graph), fit_scm(graph), fit_dcsbm(graph, group))) {
    p <- dense_probabilities(fit)
    expect_near(c(sum(p), sum(dense_dyads(fit)$both)), c(sum(a), sum(a * t(a))), 0.01)
    if (fit$family != "er") expect_near(c(rowSums(p), colSums(p)), c(rowSums(a), colSums(a)), 0.01)
  }
  expect_near(rowsum(t(rowsum(p, group)), group), rowsum(t(rowsum(a, group)), group), 0.01)
  expect_refused(fit_dcsbm(graph, match_degrees = FALSE), "match_degrees = TRUE")
  expect_refused(fit_overlap(graph), "does not work on directed")
})

test_that("graphs without a mutual pair, or with nothing else, can be fitted", {
  set.seed(1)
  links <- igraph::as_data_frame(igraph::make_graph("Zachary"))
  for (table in list(links, rbind(links, data.frame(from = links$to, to = links$from)))) {
    for (family in c("er", "scm", "dcsbm", "lowrank")) {
      fit <- quietly(fit_model(table, family, directed = TRUE))
      # Twice the spread of a Poisson count.
      expect_near(glance(fit)$expected_links, nrow(table), 2 * sqrt(nrow(table)))
      expect_near(sum(dense_dyads(fit)$both) / nrow(table), nrow(table) / 78 - 1, 0.1)
    }
  }
})

test_that("a sparse model, which is sampled by thinning, gives each state of a dyad its chance", {
  set.seed(1)
  n <- 400
  kappa <- power_law_degrees(2 * n, 2, 2.3)
  type <- rep(c(FALSE, TRUE), each = n)
  families <- list(
    model_scm(kappa, type = type), model_scm(round(kappa[1:n])),
    model_s1(kappa, 1.6, rep(stats::runif(n, 0, 2 * pi), 2), type = type),
    model_overlap(sqrt(kappa[1:n] / n), replicate(20, sample(n, 4), FALSE))
  )
  # The last needs a scan for the dyads with high odds.
  for (ties in list(c(0.2, 0), c(3, 1.5), c(300, 0.1))) {
    for (roles in families) {
      model <- model_directed(roles, ties[[1]], ties[[2]])
      counts <- list(alone = 0, both = 0)
      for (key in 1:40) {
        linked <- as.matrix(net_adjacency(sample_net(model, key, 2)))
        expect_lte(max(linked), 1)
        counts <- Map(`+`, counts, list(linked * (1 - t(linked)), linked * t(linked)))
      }
      for (state in names(counts)) {
        counted <- if (state == "both") upper.tri(linked) else row(linked) != col(linked)
        p <- dense_dyads(model)[[state]][counted]
        band <- findInterval(p, c(1e-3, 1e-2, 0.1))
        excess <- rowsum(counts[[state]][counted] - 40 * p, band)
        # 96 comparisons, each off by more than this once in 150,000 times.
        expect_near(excess, 0, 4.5 * sqrt(rowsum(40 * p * (1 - p), band)) + 1)
      }
    }
  }
  expect_identical(sample_net(model, 1, 1), sample_net(model, 1, 2))
})

test_that("a large directed model is sampled without a sum over its pairs", {
  set.seed(1)
  local_constant("model_links", function(...) stop("It summed over all pairs."))
  model <- model_directed(model_s1(rep(3, 20000), 2), 2, 0.5)
  expect_gt(igraph::ecount(sample_network(model)), 3 * 20000)
})
