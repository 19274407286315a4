# A trial in which the block model predicts best, but is beaten by a method with this `precision`.
trial_beside <- function(precision) {
  set.seed(1)
  graph <- sample_network(paper_model("s1", 80, beta = 3))
  net <- as_net(graph)
  table <- tibble::tibble(model = c("scm", "s1"), weight = c(0.99, 0.01), log_likelihood = -1:-2)
  challengers <- tibble::tibble(method = "rival", q = 0.1, precision, sd = 0.01, replicates = 100)
  run <- list(net = net, q = 0.1, q0 = 0, store = list(key = 1), threads = 2)
  quietly(posterior_limits(list(table = table), fit_er(graph), challengers, FALSE, run))
}

test_that("a minor family has few draws, unless it comes to carry the limit", {
  runs <- list()
  original <- draw_for_limit
  local_constant("draw_for_limit", function(run, job, threads) {
    if (job$number %in% c(1, "quick")) {
      runs[[job$family]] <<- unique(c(runs[[job$family]], job$effort))
    }
    original(run, job, threads)
  })
  expect_gt(trial_beside(0)$trial$families$share[[1]], 0.9)
  expect_equal(runs, list(scm = 1, s1 = quick_effort))
  beaten <- trial_beside(0.35)
  expect_equal(beaten$trial$families$share, c(0, 1))
  expect_equal(runs$s1, c(quick_effort, 1))
  expect_gte(beaten$curves$replicates, draws_for_limit)
})

test_that("a family gets further runs by how far its chains disagree, and by its weight", {
  run <- list(net = as_net(karate), q = 0.1, several = TRUE)
  counts <- function(weight, chains) {
    first <- lapply(list(s1 = chains, er = rep(0.1, 4)), function(limits) {
      list(complete = t(rep(limits, each = 10)))
    })
    further_run_counts(first, c(s1 = weight, er = 1 - weight), run)
  }
  # Chains that agree are taken to have a variance of 0.09 / 78. An error of 0.002 takes 11.5 of
  # them at a weight of 0.2, and at 0.8 more than are allowed.
  expect_equal(counts(0.2, rep(0.1, 4)), c(4, most_runs - 1))
  local_constant("steps_of_cheap_runs", 0)
  expect_equal(counts(0.5, rep(0.1, 4)), c(0, 0))
  # These have a variance of 0.0009. An error of 0.004 at half the weight takes 14.06 chains, and a
  # run adds two to the first four.
  apart <- 0.1 + c(-1, -1, -1, 3) * 0.015
  expect_equal(counts(0.5, apart), c(6, 0))
  expect_equal(counts(0.25, apart), c(0, 0))
  expect_equal(counts(0.9, apart), c(most_runs - 1, 0))
  run$several <- FALSE
  expect_equal(counts(0.5, apart), c(0, 0))
  run$several <- TRUE
  # A costly family may be off by 0.008, which at this weight takes 11.39 chains.
  local_constant("steps_for_full_effort", 0)
  expect_equal(counts(0.9, apart), c(4, 0))
})

test_that("further runs are new draws, and all count in the limit", {
  local_constant("further_run_counts", function(first, weights, run) rep(2, length(weights)))
  run <- list(net = as_net(karate), q = c(0.1, 0.5), q0 = 0, store = list(key = 1), threads = 2)
  posterior <- quietly(family_posteriors(c(scm = 1), fit_er(karate), run))$scm
  expect_length(unique(posterior$draws), 2 * draws_for_limit)
  expect_equal(posterior$complete, draw_limits(posterior$draws, run$net, run$q, 0, TRUE, 2))
})

test_that("on a large graph a minor family is drawn only if the others are refuted", {
  local_constant("nodes_of_large_graph", 10)
  held <- trial_beside(0)
  expect_equal(is.na(held$trial$limits$limit), c(FALSE, TRUE))
  expect_equal(held$trial$families$share, c(1, 0))
  expect_match(held$note, "left out: the S1 model")
  beaten <- trial_beside(0.35)
  expect_equal(beaten$trial$verdict, "holds")
  expect_equal(beaten$trial$families$refuted, c(TRUE, FALSE))
  expect_null(beaten$note)

  set.seed(1)
  graph <- sample_network(paper_model("s1", 200, beta = 3))
  result <- quietly(plain_report(graph, "auto", "ra", c(0.1, 0.5), reps = 3))
  families <- tidy(result)
  expect_equal(is.na(families$limit), families$weight < 0.05)
  expect_equal(glance(result)$limit, sum(families$share * families$limit, na.rm = TRUE))
  expect_match(summary_of(result), "families with little weight are left out")
})

test_that("removals stop once enough links were removed, but an older checkpoint keeps its own", {
  graph <- torus_graph(4000, reach = 3)
  run <- function(...) {
    set.seed(1)
    quietly(plain_report(graph, "er", "random", 0.5, ...))
  }
  expect_equal(run()$replicates[[3]], 60000 / 6000)
  folder <- withr::local_tempdir()
  # Version 0.1.0 planned a hundred here.
  older <- run(reps = 100, checkpoint = folder)
  expect_identical(run(checkpoint = folder), older)
})

test_that("the challenger gets further removals only while its error would move the limit", {
  net <- as_net(karate)
  folds <- rep(list(list(limit = c(scm = 0.1, s1 = 0.5))), 10)
  table <- tibble::tibble(model = c("scm", "s1"), weight = c(0.9, 0.1), log_likelihood = -1:-2)
  comparison <- list(table = table, folds = folds)
  is_close <- function(precision, sd = 0.1, replicates = 20) {
    rows <- tibble::tibble(method = "rival", q = 0.1, precision, sd, replicates)
    is_close_trial(rows, comparison, net)
  }
  # Below both limits, then between holding and refuting the first, then far above it.
  expect_equal(c(is_close(0.02), is_close(0.17), is_close(0.4)), c(FALSE, TRUE, FALSE))
  expect_false(is_close(0.17, sd = 0.001))
  # Two removals can agree by chance, and one has no spread.
  expect_true(is_close(0.17, sd = 0.001, replicates = 2))
  expect_true(is_close(0.17, sd = NA, replicates = 1))

  run <- list(net = net, store = list(key = 1), threads = 2)
  measure <- function(close, q = 0.1) {
    local_constant("is_close_trial", function(...) close)
    measure_challengers(graph_subject(net), as_predictors("ra"), q, comparison, run)
  }
  expect_equal(measure(FALSE)$replicates, 20)
  expect_equal(measure(TRUE)$replicates, 120)
  expect_false(isTRUE(all.equal(measure(TRUE)$precision, measure(FALSE)$precision)))
  expect_equal(measure(TRUE, q = 0.5)$replicates, ceiling(400 / 39))
})

test_that("each ten of the challenger's removals take every link once", {
  net <- as_net(torus_graph(500, reach = 3))
  seen <- list()
  spy <- function(graph) {
    seen[[length(seen) + 1]] <<- igraph::as_adjacency_matrix(graph)
  }
  local_constant("is_close_trial", function(...) TRUE)
  run <- list(net = net, store = list(key = 1), threads = 1)
  spies <- as_predictors(list(spy = spy))
  rows <- measure_challengers(graph_subject(net), spies, 0.1, list(folds = list(1)), run)
  # Six blocks of three removals end in the second split.
  expect_equal(rows$replicates, 20)
  seen <- unique(seen)
  whole <- igraph::as_adjacency_matrix(net_to_igraph(net))
  for (split in list(1:10, 11:20)) expect_equal(max(abs(Reduce(`+`, seen[split]) - 9 * whole)), 0)
})

test_that("a function gets the removals of its built-in twin, and each row shows its error", {
  set.seed(1)
  mine <- function(graph) Matrix::crossprod(igraph::as_adjacency_matrix(graph))
  report <- quietly(plain_report(karate, "er", list(mine = mine, "cn"), q = c(0.1, 0.5)))
  own <- report[report$method == "mine", ]
  expect_equal(
    own[c("precision", "replicates")], report[report$method == "cn", c("precision", "replicates")],
    ignore_attr = TRUE
  )
  expect_equal(own$se, own$sd / 10)
  expect_match(summary_of(report), "precision se replicates")
})
