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
    runs[[job$family]] <<- unique(c(runs[[job$family]], job$effort))
    original(run, job, threads)
  })
  expect_gt(trial_beside(0)$trial$families$share[[1]], 0.9)
  expect_equal(runs, list(scm = 1, s1 = quick_effort))
  beaten <- trial_beside(0.35)
  expect_equal(beaten$trial$families$share, c(0, 1))
  expect_equal(runs$s1, c(quick_effort, 1))
  expect_gte(beaten$curves$replicates, draws_for_limit)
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
  graph <- igraph::make_lattice(4000, nei = 3, circular = TRUE)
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
