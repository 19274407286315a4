# The ranks of all pairs under each of the four indices, and how well each recovers the links.
dense_adaptive <- function(graph, inside = TRUE) {
  a <- dense_adjacency(graph)
  pairs <- as.matrix(all_pairs(nrow(a)))
  weights <- list(function(d, i, e) (1 + i) / (1 + e), function(d, i, e) 1 / (1 + e))
  Map(function(weight, path_length) {
    score <- apply(pairs, 1, function(pair) {
      dense_community(replace(a, rbind(pair, rev(pair)), 0), pair[1], pair[2], weight, path_length)
    })
    lengths <- replace(a, rbind(pairs, pairs[, 2:1]), a[pairs] / (1 + score))
    distances <- igraph::distances(
      igraph::graph_from_adjacency_matrix(lengths, "undirected", weighted = TRUE)
    )
    correlation <- stats::cor(apply(signif(distances, 9), 2, rank))[pairs]
    level <- function(x) match(x, sort(unique(x)))
    rank <- level(level(signif(score, 10)) * nrow(pairs) + level(round(correlation, 9)))
    cuts <- sort(unique(rank[inside]), decreasing = TRUE)
    hits <- vapply(cuts, \(cut) sum(a[pairs][inside & rank >= cut]), 1)
    precision <- hits / vapply(cuts, \(cut) sum(inside & rank >= cut), 1)
    area <- sum(diff(hits) * (precision[-1] + precision[-length(cuts)]) / 2)
    list(rank = rank, aupr = area / (max(hits) - hits[[1]]))
  }, c(weights, weights), c(2, 2, 3, 3))
}

test_that("CHA ranks by the index that best recovers the links, and then by distances", {
  set.seed(1)
  graphs <- c(list(as_simple_graph(karate)), replicate(6, random_graph(), simplify = FALSE))
  chosen <- vapply(graphs, function(graph) {
    net <- new_net(igraph::vcount(graph), as_net(graph)$from, as_net(graph)$to)
    choices <- dense_adaptive(net_to_igraph(net))
    best <- which.max(vapply(choices, `[[`, 1, "aupr"))
    expect_equal(score_links(net, all_pairs(net$n), "cha")$score, choices[[best]]$rank)
    best
  }, 1)
  expect_true(any(chosen <= 2) && any(chosen > 2))
})

test_that("CHA judges a two-mode graph by the pairs across its sides", {
  set.seed(1)
  net <- random_nets(20)$two_mode$net
  pairs <- all_pairs(20)
  choices <- dense_adaptive(bare_igraph(net), in_space(net, pairs))
  best <- choices[[which.max(vapply(choices, `[[`, 1, "aupr"))]]
  expect_equal(score_links(net, pairs, "cha")$score, best$rank)
})

test_that("CHA does not depend on node order, and refuses a graph that is too large", {
  set.seed(1)
  graph <- torus_graph(c(5, 6))
  igraph::V(graph)$name <- paste0("n", 1:30)
  pairs <- as.data.frame(lapply(all_pairs(30), \(end) paste0("n", end)))
  expect_identical(
    score_links(igraph::permute(graph, sample(30)), pairs, "cha"), score_links(graph, pairs, "cha")
  )
  withr::local_options(linklimit.max_dense_nodes = 40)
  expect_refused(predict_links(igraph::add_vertices(igraph::make_ring(9), 40), "cha"), "has 49")
})
