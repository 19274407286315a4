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
    method <- new_predictor("mean", list(type = "posterior", draws = draws, q0 = 0.2))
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
      top <- predict_links(split$observed, family, nrow(split$missing), q0 = 0.3)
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

test_that("the stack finds missing links of a bipartite graph, where none has a common neighbour", {
  set.seed(1)
  side <- rep(1:2, each = 60)
  block <- rep(1:4, 30)
  p <- outer(side, side, "!=") * ifelse(outer(block, block, "=="), 0.7, 0.01)
  split <- remove_links(sample_network(model_matrix(p)), 0.1)
  expect_message(top <- predict_links(split$observed, n = nrow(split$missing)), "stack")
  expect_true(all(side[top$from] != side[top$to]))
  expect_gt(mean(p[cbind(top$from, top$to)] == 0.7), 0.9)
  # A pair inside a block is a missing link with probability 0.07 / 0.37.
  expect_near(mean(top$probability), 0.07 / 0.37, 0.1)
})

test_that("the stack's resemblance index follows its formula", {
  set.seed(1)
  graph <- random_graph()
  jaccard <- dense_index(graph, "jaccard")
  diag(jaccard) <- 0
  towards <- (jaccard^3) %*% dense_adjacency(graph)
  pairs <- unlinked_pairs(graph)
  expected <- sqrt(towards * t(towards))[as.matrix(pairs)]
  expect_near(score_links(graph, pairs, resemblance(3))$score, expected, 1e-12)
})

test_that("the stack is repeatable, scores given pairs, and copes with tiny graphs", {
  method <- predictor_stack(c("ra", "l3", "cma"), trees = 50)
  top <- function(threads) withr::with_seed(1, predict_links(karate, method, 5, threads = threads))
  expect_identical(top(1), top(2))
  scores <- withr::with_seed(1, score_links(karate, top(1)[5:1, ], method))$score
  expect_equal(scores, rev(top(1)$score))
  for (name in c("stack", "s1", "dcsbm")) {
    expect_equal(predict_links(data.frame(from = 1:2, to = 2:3), name)$to, "3")
    expect_equal(evaluate_predictors(karate, name, q = 1, reps = 1)$precision, 78 / 561)
  }
  expect_refused(predict_links(karate, "s1", q0 = 0), "`q0` must be above 0")
  expect_refused(predictor_stack(list(fit_er(karate))), "observed graph alone")
})
