test_that("each node gets its best partners, with itself in `from`", {
  graph <- as_simple_graph(karate)
  ids <- as.integer(igraph::V(graph)$name)
  ra <- dense_index(graph, "ra")
  ra[dense_adjacency(graph) == 1 | diag(34) == 1] <- NA
  top <- predict_links(karate, "ra", 3, nodes = c(34, 1, 34))
  expect_equal(top$from, rep(c("34", "1"), each = 3))
  expect_equal(top$rank, c(1:3, 1:3))
  expect_equal(top$score, c(apply(ra[match(c(34, 1), ids), ], 1, \(row) sort(row, TRUE)[1:3])))
  expect_equal(top$score, ra[cbind(match(top$from, ids), match(top$to, ids))])
  expect_equal(nrow(predict_links(karate, "ra", nodes = "5")), 10)
  expect_equal(nrow(predict_links(karate, "ra", 100, nodes = 34)), 33 - 17)
  expect_equal(predict_links(graph, "ra", 1, nodes = igraph::V(graph)["7"])$from, "7")
})

test_that("a node's tied partners are chosen at random, and a full row gives none", {
  set.seed(1)
  star <- igraph::make_star(6, "undirected")
  first <- replicate(200, predict_links(star, "cn", 1, nodes = 2)$to)
  expect_gt(stats::chisq.test(table(factor(first, 3:6)))$p.value, 0.001)
  expect_equal(nrow(predict_links(star, "cn", nodes = 1)), 0)
})

test_that("a column of a web and a sender get partners of the right kind", {
  web <- rbind(a = c(x = 1, y = 1, z = 0), b = c(1, 0, 0), c = c(0, 1, 1))
  top <- quietly(predict_links(web, "l3", nodes = "z"))
  expect_equal(paste(top$from, top$to), c("z a", "z b"))
  draws_cleanly(autoplot(top))
  arcs <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "a"))
  top <- predict_links(arcs, "reciprocity", nodes = "a", directed = TRUE)
  expect_equal(as.list(top[1:3]), list(from = "a", to = "c", score = 1), ignore_attr = TRUE)
})

test_that("candidates narrow the choice, and change no score", {
  table <- data.frame(from = c(1, 34, 1, 3, 2, 5, 7), to = c(34, 1, 2, 34, 34, 6, 7))
  expect_message(
    top <- predict_links(karate, "ra", 3, candidates = table),
    "kept 4 and dropped 1 already known, 1 repeated and 1 from a node to itself"
  )
  expect_equal(pair_names(top), c("3 34", "1 34", "2 34"))
  expect_equal(top$score, score_links(karate, top, "ra")$score)
  both <- quietly(predict_links(karate, "ra", 2, nodes = c(6, 34), candidates = table))
  expect_equal(pair_names(both), c("6 5", "34 3", "34 1"))
  expect_equal(both$rank, c(1, 1, 2))
  stack <- predictor_stack(list(), 3)
  chosen <- withr::with_seed(1, quietly(predict_links(karate, stack, candidates = table)))
  expect_equal(chosen$probability, withr::with_seed(1, score_links(karate, chosen, stack))$score)
})

test_that("bad nodes and candidates are named", {
  expect_refused(predict_links(karate, nodes = c(1, "{x}")), "[{]x[}].*position 2")
  expect_refused(predict_links(karate, nodes = c(1, NA)), "`nodes` must be")
  expect_refused(predict_links(karate, nodes = character()), "`nodes` must be")
  expect_refused(predict_links(karate, candidates = karate), "78 already known")
  expect_refused(predict_links(karate, candidates = karate[0, ]), "`candidates`.*empty")
  expect_refused(predict_links(karate, candidates = cbind(1, 99)), "unknown node")
  expect_refused(predict_links(karate, nodes = 2, candidates = cbind(1, 34)), "starts at one")
})

test_that("score_links() says which pairs are linked, and gives a model's probability", {
  pairs <- data.frame(from = c(2, 1), to = c(1, 34))
  expect_named(score_links(karate, pairs, "ra"), c("from", "to", "score", "linked"))
  p <- 78 / 561
  scored <- score_links(karate, pairs, model_er(34, p), q0 = 0.2)
  expect_equal(scored$linked, c(TRUE, FALSE))
  expect_equal(scored$probability, c(NA, 0.2 * p / (1 - 0.8 * p)))
})

test_that("partners beyond an index's reach, or in tied classes, are drawn evenly and once each", {
  set.seed(1)
  ring <- igraph::make_ring(12)
  for (method in c("ra", "jaccard", "pa", "random")) {
    near <- if (method %in% c("ra", "jaccard")) c(3, 11)
    drawn <- replicate(200, predict_links(ring, method, 4, nodes = 1)$to)
    expect_true(all(apply(drawn, 2, \(to) !anyDuplicated(to) && all(near %in% to[1:2]))))
    others <- factor(drawn[!drawn %in% near], setdiff(3:11, near))
    expect_false(anyNA(others))
    expect_gt(stats::chisq.test(table(others))$p.value, 0.001)
  }
})
