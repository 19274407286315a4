test_that("every form of result gives the precision of the same index", {
  set.seed(1)
  sparse <- function(graph) {
    adjacency <- igraph::as_adjacency_matrix(graph)
    adjacency %*% adjacency
  }
  dense <- function(graph) as.matrix(sparse(graph))
  as_table <- function(graph, shift = 0) {
    at <- which(dense(graph) > 0, arr.ind = TRUE)
    nodes <- igraph::V(graph)$name
    data.frame(from = nodes[at[, 1]], to = nodes[at[, 2]], score = dense(graph)[at] + shift)
  }
  methods <- list(
    "cn",
    sparse = sparse, dense = dense, table = as_table,
    negative = function(graph) as_table(graph, -100),
    reordered = function(graph) dense(graph)[34:1, 34:1],
    upper = function(graph) dense(graph) * upper.tri(diag(34)),
    lower = function(graph) replace(dense(graph), upper.tri(diag(34), TRUE), NA),
    triangle = function(graph) Matrix::triu(sparse(graph)),
    rounding = function(graph) dense(graph) * (1 + 1e-15 * outer(1:34 %% 2, 1:34 %% 2))
  )
  curve <- evaluate_predictors(karate, methods, c(0.1, 0.8), reps = 4, metrics = c("auc", "aupr"))
  for (metric in c("precision", "auc", "aupr")) {
    expect_equal(curve[[metric]], rep(curve[[metric]][1:2], length(methods)))
  }
})

test_that("a constant score gives exactly L / candidates", {
  constant <- function(graph) matrix(7, 34, 34)
  curve <- evaluate_predictors(karate, list(constant, "random"), 0.1, reps = 2, metrics = "auc")
  expect_identical(curve$precision, rep(8 / (561 - 70), 2))
  expect_identical(curve$auc, c(0.5, 0.5))
})

test_that("a function sees the node attributes", {
  graph <- as_simple_graph(igraph::make_full_bipartite_graph(3, 4), two_mode = FALSE)
  graph <- igraph::set_vertex_attr(graph, "club", value = 1:7 > 3)
  across <- function(graph) outer(igraph::V(graph)$club, igraph::V(graph)$club, "!=")
  expect_equal(evaluate_predictors(graph, across, 0.5, reps = 3)$precision, 1)
})

test_that("a faulty function is reported with the cause", {
  refuses <- function(result, cause) {
    expect_refused(predict_links(karate, function(g) result), cause)
  }
  refuses(stop("out of luck"), "out of luck")
  refuses("text", "must return")
  refuses(matrix(NA_real_, 34, 34), "returned NA")
  refuses(matrix(1, 3, 3), "has 3")
  refuses(matrix(seq_len(34^2), 34), "not symmetric")
  refuses(Matrix::sparseMatrix(c(1, 20), c(34, 5), x = 1, dims = c(34, 34)), "different scores")
  refuses(data.frame(from = 1, to = 34, score = NaN), "returned NA")
  refuses(data.frame(from = 1, to = 99, score = 1), "unknown node")
  refuses(data.frame(from = 1, to = 34), "numeric column")
})

test_that("a pair's two scores may differ by rounding in single precision, and no more", {
  scores <- function(both) \(graph) data.frame(from = c(1, 34), to = c(34, 1), score = both)
  expect_equal(predict_links(karate, scores(c(1, 1 + 1e-7)), 1)$score, 1, tolerance = 1e-6)
  expect_refused(predict_links(karate, scores(c(1, 1 + 1e-5)), 1), "two different scores")
})

test_that("what a function says of observed links changes no metric", {
  set.seed(1)
  split <- remove_links(igraph::make_graph("Zachary"), 0.2)
  adjacency <- dense_adjacency(split$observed)
  common <- (adjacency %*% adjacency) * upper.tri(adjacency) * (1 - adjacency)
  auc <- function(scores) {
    evaluate_predictors(
      split$observed, \(graph) scores, missing = split$missing, metrics = "auc"
    )$auc
  }
  as_table <- function(cells, score) data.frame(from = cells[, 1], to = cells[, 2], score)
  listed <- as_table(which(common > 0, arr.ind = TRUE), log(common[common > 0]))
  links <- which(adjacency > 0, arr.ind = TRUE)
  expected <- dense_split_metrics(log(pmax(common + t(common), 1)), split)[["auc"]]
  for (mask in list(-1, -Inf, NA, seq_len(nrow(links)))) {
    expect_equal(auc(rbind(listed, as_table(links, mask))), expected)
    masked <- replace(log(pmax(common, 1)), links, mask)
    expect_equal(auc(masked), expected)
    expect_equal(auc(Matrix::Matrix(masked, sparse = TRUE)), expected)
  }
})
