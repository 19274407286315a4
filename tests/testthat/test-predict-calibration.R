test_that("the check tells right probabilities from wrong ones", {
  set.seed(1)
  block <- rep(1:10, each = 20)
  inside <- outer(block, block, "==")
  right <- 0.07 / 0.37
  local_definition(new_predictor_type(
    "blocks",
    kinds = network_kinds, cost = no_further_steps, score = "missing",
    prepare = function(spec, request) matrix_spec(inside * spec$factor * right, request$net)
  ))
  graph <- sample_network(model_matrix(0.7 * inside))
  for (factor in 1:2) {
    method <- new_predictor("blocks", list(type = "blocks", factor = factor))
    check <- check_calibration(graph, method)
    expect_near(check$removals$stated, rep(factor * right, 10), 0.005)
    expect_near(mean(check$removals$achieved), right, 0.03)
    covered <- with(check$bins, lower <= stated & stated <= upper)
    expect_equal(mean(covered) > 0.5, factor == 1)
  }
  expect_output(print(check), "10 removals of 10% of the links, blocks stated a precision of 0.38")
  draws_cleanly(autoplot(check))
})

test_that("only a method that learns probabilities can be checked", {
  expect_refused(check_calibration(karate, "ra"), "must learn its probabilities")
  expect_refused(check_calibration(karate, fit_er(karate)), "check_fit")
  expect_refused(check_calibration(karate, q = 0.999), "no link would be left")
  expect_equal(nrow(check_calibration(karate, predictor_stack(list(), 2), reps = 1)$removals), 1)
})

test_that("the stack promises little more than chance on random graphs that lack most links", {
  set.seed(1)
  stated <- replicate(6, {
    observed <- igraph::sample_gnm(80, 300)
    mean(quietly(predict_links(observed, predictor_stack(list(), 20), q0 = 0.7))$probability)
  })
  expect_lt(mean(stated), 1.25 * 700 / (choose(80, 2) - 300))
})
