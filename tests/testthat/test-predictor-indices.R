test_that("karate scores match the reference", {
  reference <- read_reference("karate_scores.csv")
  for (column in names(reference)[-(1:2)]) {
    scores <- score_links(karate, reference, sub("_q0.1", "", column), q0 = 0.1)$score
    expect_near(scores, reference[[column]], 1e-8)
  }
})

test_that("scores, best pairs and metrics agree with the dense versions", {
  set.seed(1)
  for (trial in 1:6) {
    whole <- random_graph()
    split <- remove_links(whole, c(0.1, 0.3, 0.7)[[trial %% 3 + 1]])
    q0 <- nrow(split$missing) / igraph::ecount(whole)
    pairs <- unlinked_pairs(split$observed)
    for (name in index_names) {
      dense <- dense_index(split$observed, name, q0)
      expected <- dense[as.matrix(pairs)]
      expect_near(score_links(split$observed, pairs, name, q0)$score, expected, 1e-10)
      n <- sample(nrow(pairs), 1)
      top <- predict_links(split$observed, name, n, q0)
      expect_near(top$score, sort(expected, decreasing = TRUE)[1:n], 1e-10)
      expect_near(dense[cbind(top$from, top$to)], top$score, 1e-10)
      expect_length(intersect(paste(top$from, top$to), paste(pairs$from, pairs$to)), n)
      expect_equal(split_metrics(name, split), dense_split_metrics(dense, split), label = name)
    }
  }
})

test_that("pruning loses nothing on graphs large enough for it to act", {
  set.seed(1)
  split <- remove_links(sample_network(paper_model("s1", 300)), 0.1)
  pairs <- as.matrix(unlinked_pairs(split$observed))
  for (name in c("cn", "aa", "ra", "cma", "jaccard")) {
    dense <- dense_index(split$observed, name)
    best <- sort(dense[pairs], decreasing = TRUE)[1:40]
    expect_near(predict_links(split$observed, name, 40)$score, best, 1e-10)
    for (threads in 1:2) {
      expect_equal(split_metrics(name, split, threads = threads), dense_split_metrics(dense, split))
    }
  }
})

test_that("the indices agree with igraph's", {
  set.seed(1)
  graph <- random_graph(40)
  pairs <- unlinked_pairs(graph)
  names <- c(jaccard = "jaccard", sorensen = "dice", aa = "invlogweighted")
  for (name in names(names)) {
    expected <- igraph::similarity(graph, method = names[[name]])[as.matrix(pairs)]
    expect_near(score_links(graph, pairs, name)$score, expected, 1e-12)
  }
})

test_that("predict_links() breaks ties uniformly, whatever the threads", {
  set.seed(1)
  star <- igraph::add_vertices(igraph::make_star(5, "undirected"), 1)
  # Six pairs of leaves are tied at the top, and five pairs with the isolated node at zero.
  for (case in list(list("ra", 2, 6), list("pa", 2, 6), list("ra", 8, 5), list("random", 3, 11))) {
    last <- replicate(250, toString(predict_links(star, case[[1]], case[[2]])[case[[2]], 1:2]))
    expect_length(table(last), case[[3]])
    expect_gt(stats::chisq.test(table(last))$p.value, 1e-4)
  }
  graph <- sample_network(paper_model("s1", 500))
  for (name in c("cn", "ra", "cma", "hpi", "spm", "fbm")) {
    top <- function(threads) withr::with_seed(3, predict_links(graph, name, 300, threads = threads))
    expect_identical(top(1), top(2))
  }
})

test_that("hard shapes finish, or are refused with the reason", {
  star <- igraph::make_star(5001, "undirected")
  expect_equal(predict_links(star, "ra", 3)$score, rep(1 / 5000, 3))
  sparse <- igraph::make_graph(c(1, 2, 2, 3), 2e5, directed = FALSE)
  expect_equal(predict_links(sparse, "cn", 3)$score, c(1, 0, 0))
  expect_equal(predict_links(sparse, model_er(2e5, 1e-9), 2)$score, c(1e-9, 1e-9))
  withr::local_options(linklimit.max_steps = 1e6)
  expect_refused(predict_links(star, "ra"), "largest degree of 5,000")
})

test_that("predict_links() has the promised columns and size", {
  top <- predict_links(karate, "ra", q0 = 0.2)
  expect_named(top, c("from", "to", "score", "rank"))
  expect_equal(top$rank, seq_len(round(0.2 * 78 / 0.8)))
  expect_type(top$from, "character")
  expect_type(predict_links(igraph::make_ring(5), "ra", 100)$from, "integer")
  expect_equal(predict_links(karate, model_er(34, 0.5), 1, q0 = 0.5)$probability, 1 / 3)
  expect_refused(predict_links(karate, "nope"), "unknown predictor")
  expect_refused(predict_links(igraph::make_full_graph(4), "ra"), "no unlinked pairs")
  expect_refused(predict_links(karate, "ra", n = 0), "`n`")
})
