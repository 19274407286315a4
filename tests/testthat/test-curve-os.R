test_that("both recursions agree with a walk over all pairs", {
  set.seed(1)
  for (model in c(small_models(), small_models(60))) {
    upper <- upper.tri(diag(model$n))
    p <- dense_probabilities(model)[upper]
    graph <- sample_network(model)
    a <- dense_adjacency(graph)[upper]
    for (q in c(0.05, 0.5, 1)) {
      expect_equal(
        os_curve_theoretical(model, q)$precision,
        dense_recursion(p, q * p, 1 - p + q * p, q * sum(p))
      )
      for (q0 in c(0, 0.2)) {
        unseen <- 1 - p + q0 * p
        hits <- ifelse(a == 1, q, q * q0 * p / unseen)
        guesses <- ifelse(a == 1, q, (1 + (q * q0 - 1) * p) / unseen)
        expect_equal(
          os_curve_observed(model, graph, q, q0)$precision,
          dense_recursion(p, hits, guesses, q * sum(a) / (1 - q0))
        )
      }
    }
  }
})

test_that("an unlinked pair of probability 1 is a wrong guess when nothing is missing", {
  p <- matrix(c(0, 1, 0.5, 1, 0, 0, 0.5, 0, 0), 3)
  graph <- igraph::make_graph(c(1, 3), 3, directed = FALSE)
  expect_equal(os_curve_observed(model_matrix(p), graph, q = 1, q0 = 0)$precision, 0)
})

test_that("ER gives qp / (1 - p + qp) for any size", {
  q <- seq(0.1, 0.9, 0.1)
  for (n in c(2, 50, 1e6)) {
    expect_equal(os_curve_theoretical(model_er(n, 0.2))$precision, q * 0.2 / (0.8 + q * 0.2))
  }
  curve <- os_curve_theoretical(model_scm(rep(10, 1e5)), 0.5)
  expect_equal(curve$precision, 0.5e-4 / (1 + 0.5e-4))
  expect_named(curve, c("method", "q", "precision", "sd", "replicates"))
})

test_that("the simulated curve agrees with ranking all pairs", {
  set.seed(2)
  for (model in small_models()) {
    split <- remove_links(sample_network(model), 0.3)
    expected <- dense_split_metrics(dense_probabilities(model), split)
    expect_equal(split_metrics(model, split), expected)
    fast <- evaluate_predictors(split$observed, model, missing = split$missing)
    expect_equal(fast$precision, expected[["precision"]])
  }
})

test_that("enumerating all graphs on five nodes confirms os_expected_precision()", {
  set.seed(1)
  model <- model_s1(c(1, 2, 2, 3, 5), 2, mu = 0.1)
  pairs <- all_pairs(5)
  p <- dense_probabilities(model)[as.matrix(pairs)]
  graphs <- as.matrix(expand.grid(rep(list(0:1), 10)))
  prior <- apply(graphs, 1, function(a) prod(stats::dbinom(a, 1, p)))
  for (q0 in c(0.25, 0.4)) {
    for (links in 2:5) {
      seen <- sample(10, links)
      possible <- rowSums(graphs[, seen]) == links
      weight <- prior * possible * (1 - q0)^links * q0^(rowSums(graphs) - links)
      guesses <- utils::combn(setdiff(1:10, seen), round(q0 * links / (1 - q0)), simplify = FALSE)
      best <- max(vapply(guesses, function(guess) {
        stats::weighted.mean(rowMeans(graphs[, guess, drop = FALSE]), weight)
      }, numeric(1)))
      observed <- igraph::make_graph(c(t(pairs[seen, ])), 5, directed = FALSE)
      expect_equal(os_expected_precision(model, observed, q0), best)
    }
  }
})

test_that("the published maps give the reference curves", {
  reference <- read_reference("published_map_curves.csv")
  for (rows in split(reference, reference$network)) {
    map <- paper_map(rows$network[[1]], dir = shared_path("networks"))
    graph <- shared_network(rows$network[[1]])
    expect_near(os_curve_theoretical(map, rows$q)$precision, rows$theoretical, 1e-8)
    expect_near(os_curve_observed(map, graph, rows$q, 0)$precision, rows$observed_q0_0, 1e-8)
    expect_near(os_curve_observed(map, graph, rows$q, 0.1)$precision, rows$observed_q0_0.1, 1e-8)
  }
})

test_that("the paper's ensembles give the reference curves", {
  set.seed(1)
  reference <- read_reference("ensemble_curves.csv")
  for (rows in split(reference, reference$model)) {
    curves <- replicate(40, os_curve_theoretical(paper_model(rows$model[[1]]), rows$q)$precision)
    # The table has three decimals, and is itself a mean of 60.
    expect_near(
      rowMeans(curves), rows$theoretical, 4 * rows$sd_over_models * sqrt(1 / 40 + 1 / 60) + 5e-4
    )
  }
})

test_that("on each ensemble the simulated OS meets the theory, and no predictor is above it", {
  set.seed(1)
  q <- c(0.1, 0.5, 0.9)
  for (family in c("scm", "s1", "dcsbm")) {
    model <- paper_model(family)
    simulated <- os_curve_simulated(model, q = q, reps = 5, networks = 30)
    expect_near(simulated$precision, os_curve_theoretical(model, q)$precision, 0.01)
    curve <- evaluate_predictors(model, c("os", "cn", "aa", "ra", "ch", "cma"), q, reps = 10)
    precision <- matrix(curve$precision, 3)
    expect_true(all(precision[, -1] < precision[, 1]))
    # The paper: CMA nearly reaches the limit of its own model.
    if (family == "scm") expect_gt(precision[1, 6], 0.85 * precision[1, 1])
  }
})

test_that("a model and a graph are matched by name, or refused", {
  set.seed(1)
  model <- model_s1(stats::setNames(power_law_degrees(26, 5, 2.5), letters), 2)
  graph <- sample_network(model)
  expect_equal(
    os_curve_observed(model, igraph::permute(graph, sample(26))), os_curve_observed(model, graph)
  )
  expect_refused(os_curve_observed(model, karate), "has 26 and the\\s+graph has 34")
  renamed <- igraph::set_vertex_attr(graph, "name", value = LETTERS)
  expect_refused(os_curve_simulated(model, renamed), "lacks\\s+\"A\"")
  expect_refused(os_curve_observed(model, graph, q0 = 1), "`q0`")
  expect_refused(os_curve_observed(model, graph, q0 = 0.99), "implies")
  expect_refused(os_curve_theoretical(model_er(5, 0)), "no links")
})
