test_that("auto names the family that made the network", {
  set.seed(1)
  models <- list(
    er = model_er(200, 0.05), scm = paper_model("scm", 300),
    dcsbm = model_dcsbm(power_law_degrees(300, 12, 2.5), rep(1:5, 60), 0.85),
    s1 = paper_model("s1", 300, beta = 2.5)
  )
  for (family in names(models)) {
    table <- compare_models(sample_network(models[[family]]), names(models))
    expect_equal(table$model[table$chosen], family)
    expect_false(is.unsorted(-table$log_likelihood))
  }
})

test_that("the held-out likelihood of ER is its entropy", {
  set.seed(1)
  graph <- igraph::sample_gnm(200, 1990)
  table <- compare_models(graph, "er")
  expect_equal(table$log_likelihood, 19900 * (0.1 * log(0.1) + 0.9 * log(0.9)), tolerance = 0.005)
  expect_message(fit_model(data.frame(from = 1:2, to = 2:3)), "Erdos")
  expect_refused(compare_models(data.frame(from = 1:2, to = 2:3)), "at least 10 links")
  expect_refused(fit_model(karate, "s1", foo = 1), "foo")
  expect_message(os_expected_precision(fit_scm(karate), karate, 0.5), "never saw")
  expect_refused(compare_models(karate, "sbm"), "`models` must be among")
  expect_refused(fit_model(karate, "sbm"), "`model` must be one of")
})

test_that("on a large sparse graph the weighted non-links add up to all of them", {
  set.seed(1)
  model <- paper_model("scm", 2000)
  graph <- sample_network(model)
  table <- compare_models(graph, c("er", "scm"))
  expect_near(
    table$log_likelihood[[2]], as.double(logLik(fit_er(graph))),
    0.002 * abs(table$log_likelihood[[2]])
  )
  # Estimating a weight for each node costs at most about one unit each.
  expect_near(table$log_likelihood[[1]], logLik(model, graph) - 1000, 1000 + 3 * table$se[[1]])
})

test_that("check_fit() accepts the true model and exposes a wrong one", {
  set.seed(1)
  model <- paper_model("s1", 300, beta = 3)
  graph <- sample_network(model)
  right <- check_fit(model, graph, networks = 50)
  expect_true(all(abs(right$statistics$z) < 4, na.rm = TRUE))
  expect_equal(
    right$statistics$observed[c(1, 6)], c(igraph::ecount(graph), igraph::transitivity(graph))
  )

  bins <- right$calibration
  expect_equal(c(sum(bins$pairs), sum(bins$links)), c(choose(300, 2), igraph::ecount(graph)))
  expect_equal(sum(bins$pairs * bins$predicted), sum(dense_probabilities(model)) / 2)
  expect_near(bins$actual, bins$predicted, 4 * sqrt(bins$predicted / bins$pairs))

  wrong <- check_fit(fit_scm(graph), networks = 50)
  expect_gt(wrong$statistics$z[wrong$statistics$statistic == "clustering"], 10)
  expect_output(print(wrong), "outside the range.*clustering")
})

test_that("check_fit() uses the dc-SBM that matches degrees", {
  set.seed(1)
  links <- tidy(check_fit(fit_dcsbm(karate), karate))[1, ]
  expect_near(links$expected, 78, 4 * links$sd / sqrt(100))
})

test_that("check_fit() counts each pair once where its list ends among tied pairs", {
  set.seed(1)
  local_constant("listed_non_links", 2000)
  local_constant("sampled_non_links", 20000)
  model <- model_dcsbm(rep(10, 300), rep(1:2, each = 150), lambda = 0.6)
  table <- check_fit(model, sample_network(model), networks = 2)$calibration
  # The sample's standard error is at most sqrt(0.25 / 20000) of all pairs.
  expect_near(table$pairs, c(150^2, 2 * choose(150, 2)), 4 * sqrt(0.25 / 20000) * choose(300, 2))
  expect_equal(sum(table$pairs), choose(300, 2))
})
