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
