planted_groups <- function(n, groups, size, rate, background) {
  model_overlap(rep(background, n), replicate(groups, sample(n, size), simplify = FALSE), rate)
}

test_that("the constructor takes names, and refuses bad input", {
  model <- model_overlap(c(a = 0.1, b = 0.2, c = 0), list(c("a", "b", "a"), c("b", "a", "c")), 1:2)
  expect_equal(
    link_probability(model, data.frame(from = "a", to = c("b", "c")))$probability,
    1 - exp(-c(0.02 + 1 + 2, 2))
  )
  expect_equal(tidy(model)$groups, list(1:2, 1:2, 2L))
  expect_refused(model_overlap(c(1, -1)), "`background`")
  expect_refused(model_overlap(1), "two nodes")
  expect_refused(model_overlap(1:3, 1:3), "`groups` must be a list")
  expect_refused(model_overlap(1:3, list(2:4)), "unknown node \"4\"")
  expect_refused(model_overlap(1:3, list(1:3), 0), "`rate`")
  expect_refused(model_overlap(1:3, list(1:3), 1:2), "`rate`")
  model$groups[[1]] <- c(1L, 1L)
  expect_refused(sample_network(model), "twice in one group")
  model$groups[[1]] <- 3L
  expect_error(sample_network(model), class = "linklimit_error")
})

test_that("the sums that skip pairs are those over all pairs", {
  set.seed(1)
  n <- 600
  groups <- replicate(60, sample(n, 8), simplify = FALSE)
  model <- model_overlap(stats::rlnorm(n, -3, 1.2) * (1:n > 1), groups, stats::rlnorm(60))
  p <- dense_probabilities(model)
  graph <- sample_network(model)
  expect_equal(glance(model)$expected_links, sum(p) / 2, tolerance = 1e-7)
  expect_equal(
    as.double(logLik(model, graph)), sum(stats::dbinom(dense_adjacency(graph), 1, p, TRUE)) / 2
  )
})

test_that("a fit recovers planted groups, and finds next to none in a random graph", {
  set.seed(1)
  truth <- planted_groups(200, 20, 10, 2, 0.07)
  graph <- sample_network(truth)
  fit <- quietly(fit_model(graph, "overlap"))
  expect_near(glance(fit)$groups_mean, 20, 3)
  together <- function(model) dense_probabilities(model) > 0.5
  expect_gt(sum(together(fit) & together(truth)) / sum(together(fit) | together(truth)), 0.9)
  expect_true(all(abs(tidy(check_fit(fit, networks = 30))$z[c(1, 5, 6)]) < 4))
  draws_cleanly(autoplot(fit))

  random <- sample_network(model_er(250, 0.04))
  result <- quietly(plain_report(random, "overlap", "cma", 0.1, reps = 2))
  expect_near(glance(result)$limit, 0.004 / 0.964, 0.015)
  draws_cleanly(autoplot(model_overlap(1:5 / 10)))
})

test_that("a large group that is only half linked is found whole", {
  set.seed(1)
  truth <- model_overlap(rep(0.05, 200), list(1:40), 0.8)
  draws <- quietly(posterior_models(as_net(sample_network(truth)), "overlap", 0, 20, 1, 2))
  largest <- vapply(draws, function(draw) max(tabulate(unlist(draw$groups))), 1)
  expect_near(mean(largest), 40, 2)
})

# A group of 45 among 60 nodes has a prior below exp(-20), and explains no more than a background.
test_that("no group takes the place of a dense background", {
  set.seed(1)
  for (truth in list(model_er(60, 0.7), model_overlap(rep(c(0.6, 1.2), c(10, 50))))) {
    draws <- quietly(posterior_models(as_net(sample_network(truth)), "overlap", 0, 20, 1, 2))
    expect_lt(max(unlist(lapply(draws, function(draw) tabulate(c(1, unlist(draw$groups)))))), 45)
  }
})

test_that("the predictor completes cliques at least as well as RA, and knows how sure it is", {
  set.seed(1)
  split <- remove_links(sample_network(planted_groups(300, 60, 7, 4, 0.03)), 0.2)
  top <- quietly(predict_links(split$observed, "overlap", nrow(split$missing), q0 = 0.2))
  hits <- paste(top$from, top$to) %in% paste(split$missing$from, split$missing$to)
  local <- evaluate_predictors(split$observed, "ra", missing = split$missing)
  expect_gte(mean(hits), local$precision)
  stated <- top$probability
  expect_near(sum(hits), sum(stated), 4 * sqrt(sum(stated * (1 - stated))))
})
