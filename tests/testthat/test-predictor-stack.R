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

quick_stack <- function(...) predictor_stack(list(), removals = 10, ...)

test_that("the probabilities add up to the number of missing links", {
  for (q0 in c(0.05, 0.3)) {
    all <- withr::with_seed(1, predict_links(karate, quick_stack(), 1000, q0))
    expect_near(sum(all$probability), 78 * q0 / (1 - q0), 0.01)
  }
})

test_that("the probabilities are those of the model, in blocks and in cliques", {
  set.seed(1)
  block <- rep(1:30, each = 12)
  for (inside in c(0.8, 1)) {
    p <- ifelse(outer(block, block, "=="), inside, 0.002)
    split <- remove_links(sample_network(model_matrix(p)), 0.1)
    top <- predict_links(split$observed, quick_stack(), nrow(split$missing) %/% 2)
    expect_true(all(block[top$from] == block[top$to]))
    # These are the best of the pairs that are all alike, so they are stated a little too high.
    expect_near(mean(top$probability), 0.1 * inside / (1 - 0.9 * inside), 0.1)
  }
})

test_that("a leaf that has lost its link is sure to have had one", {
  set.seed(1)
  split <- remove_links(igraph::make_star(200, "undirected"), 0.1)
  top <- predict_links(split$observed, quick_stack(), 20)
  expect_setequal(pair_names(top), pair_names(split$missing))
  expect_gt(min(top$probability), 0.9)
})

test_that("the stack ranks far pairs by their distance, and finds the holes of a lattice", {
  set.seed(1)
  lattice <- igraph::permute(igraph::make_lattice(c(20, 20)), sample(400))
  methods <- list(quick_stack(), "ra")
  curve <- quietly(evaluate_predictors(lattice, methods, 0.1, 1, metrics = "auc"))
  expect_lt(curve$auc[[2]], 0.5)
  expect_gt(curve$auc[[1]], 0.99)
  expect_gt(curve$precision[[1]], 0.6)
})

test_that("the search among likely pairs finds the best of all", {
  set.seed(1)
  graph <- sample_network(paper_model("s1", 650))
  top <- withr::with_seed(2, predict_links(graph, quick_stack(), 100))
  scores <- withr::with_seed(2, score_links(graph, unlinked_pairs(graph), quick_stack()))$score
  expect_near(top$score, sort(scores, TRUE)[1:100], 1e-6)
})

test_that("a member gets the weight that it earns", {
  set.seed(1)
  complete <- igraph::sample_gnm(80, 400)
  split <- remove_links(complete, 0.1)
  precision <- function(member) {
    method <- predictor_stack(list(member), removals = 10)
    evaluate_predictors(split$observed, method, missing = split$missing)$precision
  }
  truth <- dense_adjacency(complete)
  expect_equal(precision(function(graph) ifelse(truth == 1, Inf, -Inf)), 1)
  expect_equal(precision(function(graph) 1e9 - truth), 1)
  expect_lt(precision("random"), 0.15)
})

test_that("a link scores as it does when it is hidden", {
  set.seed(1)
  cliques <- igraph::disjoint_union(rep(list(igraph::make_full_graph(7)), 12))
  graph <- remove_links(cliques, 0.1)$observed
  graph <- igraph::add_edges(graph, c(1, 80))
  pairs <- rbind(c(1, 80), igraph::as_edgelist(graph)[1:30, ])
  scored <- score_links(graph, pairs, quick_stack())
  expect_true(all(scored$linked & is.na(scored$probability)))
  expect_lt(scored$score[[1]], 0.01)
  expect_gt(mean(scored$score[-1]), 0.7)
  expect_refused(score_links(cbind("a", "b"), cbind("a", "b"), "stack"), "needs a second link")
})

test_that("a link's score follows q0, as an unlinked pair's does", {
  set.seed(1)
  graph <- igraph::sample_gnm(60, 300)
  links <- igraph::as_edgelist(graph)
  for (q0 in c(0.001, 0.1)) {
    # In a random graph, a hidden link is like any other pair.
    chance <- 300 * q0 / (1 - q0) / (choose(60, 2) - 300)
    expect_near(mean(score_links(graph, links, quick_stack(), q0)$score) / chance, 1, 0.2)
  }
})

planted_graph <- function() {
  group <- rep(1:40, each = 10)
  graph <- sample_network(model_matrix(ifelse(outer(group, group, "=="), 0.3, 0.006)))
  igraph::vertex_attr(graph) <- list(
    team = paste("team", group), size = stats::runif(400), colour = sample(letters[1:4], 400, TRUE)
  )
  graph
}

test_that("an attribute that carries the groups helps, and a random one changes nothing", {
  set.seed(1)
  graph <- planted_graph()
  auc <- function(...) {
    withr::with_seed(2, evaluate_predictors(graph, quick_stack(...), 0.2, 1, metrics = "auc"))$auc
  }
  plain <- auc()
  expect_identical(auc(attributes = c("size", "colour")), plain)
  expect_gt(auc(attributes = TRUE), plain + 0.05)
})

test_that("the screening passes few random attributes, and any kind of telling one", {
  set.seed(1)
  net <- as_net(planted_graph())
  passes <- function(values) {
    net$attributes <- stats::setNames(values, seq_along(values))
    length(telling_attributes(TRUE, net, 1, 2))
  }
  random <- replicate(300, sample(5, 400, TRUE), simplify = FALSE)
  expect_lte(passes(random), stats::qbinom(0.999, 300, 0.01))
  group <- rep(1:40, each = 10)
  telling <- list(
    group, group + stats::runif(400), factor(group), as.Date("2020-01-01") + 7 * group, group > 20,
    replace(group, sample(400, 100), NA), net_degrees(net)
  )
  expect_equal(passes(telling), length(telling))
  expect_equal(passes(list(rep(NA, 400), rep("a", 400), as.character(1:400))), 0)
})

test_that("weights help where they tell the links of a group from the others", {
  set.seed(1)
  group <- rep(1:30, each = 10)
  graph <- sample_network(model_matrix(ifelse(outer(group, group, "=="), 0.5, 0.04)))
  ends <- igraph::as_edgelist(graph)
  igraph::E(graph)$weight <- ifelse(group[ends[, 1]] == group[ends[, 2]], 10, 1)
  methods <- list(plain = quick_stack(), weighted = quick_stack(weights = TRUE))
  curve <- evaluate_predictors(graph, methods, 0.2, 1, metrics = "auc")
  expect_gt(curve$auc[[2]], curve$auc[[1]] + 0.02)
})

test_that("weights and attributes must be there", {
  ring <- igraph::make_ring(40)
  expect_refused(predict_links(ring, quick_stack(weights = TRUE)), "links have none")
  expect_refused(predict_links(ring, quick_stack(attributes = TRUE)), "nodes have none")
  igraph::V(ring)$age <- 1:40
  expect_refused(predict_links(ring, quick_stack(attributes = "{size}")), "[{]size[}].*age")
  expect_refused(predictor_stack(attributes = 1), "`attributes` must be")
  expect_refused(predictor_stack(weights = NA), "`weights` must be")
  expect_equal(rank(tamed(c(-Inf, -7, 0, 1, NA, 9, Inf))), 1:7)
  expect_equal(tamed(c(0, 1, 2, 1000))[-1], tamed(c(1, 2, 1000)))
})

test_that("on a graph too large for all pairs, the areas come with a warning", {
  set.seed(1)
  rings <- igraph::disjoint_union(rep(list(igraph::make_ring(3)), 50))
  graph <- igraph::add_vertices(rings, most_nodes_for_areas)
  method <- predictor_stack(list(), 2)
  expect_warning(
    curve <- evaluate_predictors(graph, method, 0.02, 1, metrics = "auc"), "only the likely pairs"
  )
  expect_equal(curve$precision, 1)
  thinned <- igraph::delete_edges(graph, 1)
  expect_warning(why <- explain_links(thinned, rbind(c(4, 5), c(1, 4)), method), "likely pairs")
  expect_lt(why$ranks[[1]], 20)
  expect_gt(why$ranks[[2]], why$ranks[[1]])
})
