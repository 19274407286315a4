test_that("the posterior mean and its best pairs are exact for the draws", {
  set.seed(1)
  net <- as_net(sample_network(paper_model("s1", 120)))
  pairs <- unlinked_pairs(net_to_igraph(net))
  for (family in c("s1", "dcsbm")) {
    draws <- posterior_models(net, family, 0.2, 20, effort = 0.25, threads = 2)
    expected <- rowMeans(vapply(draws, function(draw) {
      p <- dense_probabilities(draw)[as.matrix(pairs)]
      0.2 * p / (1 - p + 0.2 * p)
    }, numeric(nrow(pairs))))
    method <- new_predictor("mean", posterior_spec(draws, 0.2))
    expect_near(score_links(net, pairs, method)$score, expected, 1e-10)
    expect_near(predict_links(net, method, 60)$score, sort(expected, TRUE)[1:60], 1e-10)
  }
})

test_that("on ER networks the fitted predictors score at the chance level", {
  set.seed(1)
  methods <- list(
    predictor_s1(30, effort = 0.25), predictor_dcsbm(10, effort = 0.25),
    predictor_stack(removals = 2, trees = 50)
  )
  curve <- quietly(evaluate_predictors(model_er(70, 0.2), methods, 0.2, reps = 1, networks = 15))
  expect_near(curve$precision, 0.04 / 0.84, 4 * curve$sd / sqrt(15))
})

test_that("each model's predictor beats the local indices on its own networks, and is calibrated", {
  set.seed(1)
  for (family in c("s1", "dcsbm")) {
    found <- replicate(3, {
      split <- remove_links(sample_network(paper_model(family, lambda = 0.8, beta = 2.5)), 0.3)
      top <- quietly(predict_links(split$observed, family, nrow(split$missing), q0 = 0.3))
      local <- evaluate_predictors(split$observed, c("ra", "ch", "cma"), missing = split$missing)
      hits <- paste(top$from, top$to) %in% paste(split$missing$from, split$missing$to)
      c(hits = mean(hits), stated = mean(top$probability), local = max(local$precision))
    })
    means <- rowMeans(found)
    expect_gt(means[["hits"]], means[["local"]])
    expect_near(means[["hits"]], means[["stated"]], 0.03)
  }
})

test_that("the model predictors are calibrated on 400 nodes too", {
  set.seed(1)
  for (family in c("s1", "dcsbm")) {
    model <- paper_model(family, 400, lambda = 0.8, beta = 2.5)
    found <- replicate(4, {
      split <- remove_links(sample_network(model), 0.3)
      top <- predict_links(split$observed, family, nrow(split$missing), q0 = 0.3)
      local <- evaluate_predictors(split$observed, c("ra", "ch", "cma"), missing = split$missing)
      hits <- paste(top$from, top$to) %in% paste(split$missing$from, split$missing$to)
      c(hits = sum(hits), stated = sum(top$probability), local = max(local$precision) * nrow(top))
    })
    total <- rowSums(found)
    expect_gt(total[["hits"]], total[["local"]])
    expect_near(total[["hits"]], total[["stated"]], 4 * sqrt(total[["stated"]]))
  }
})
