test_that("SPM reproduces the reference, whatever the node order", {
  set.seed(1)
  reference <- read_reference("karate_spm_scores.csv")
  set <- read_reference("karate_spm_perturbation.csv")
  for (nodes in list(1:34, sample(34), sample(34))) {
    graph <- as_simple_graph(karate, nodes = nodes)
    for (rank in list(NULL, 34)) {
      method <- predictor_spm(sets = list(set), rank = rank)
      expect_near(score_links(graph, reference, method)$score, reference$score, 1e-8)
    }
  }
})

test_that("SPM and structural consistency agree with dense projectors", {
  set.seed(1)
  for (n in c(15, 20, 30, 200)) {
    whole <- random_graph(n)
    split <- remove_links(whole, 0.2)
    consistency <- new_predictor("consistency", list(type = "consistency"))
    perturbed <- round(dense_spm(dense_adjacency(whole), split$missing), 10)
    expect_equal(split_metrics(consistency, split), dense_split_metrics(perturbed, split))

    sets <- replicate(3, remove_links(split$observed, 0.3)$missing, simplify = FALSE)
    dense <- Reduce(`+`, lapply(sets, dense_spm, a = dense_adjacency(split$observed))) / 3
    pairs <- unlinked_pairs(split$observed)
    method <- predictor_spm(sets = sets)
    expect_near(score_links(split$observed, pairs, method)$score, dense[as.matrix(pairs)], 1e-9)
    # Down into the negative scores, past the pairs at zero.
    top <- predict_links(split$observed, method, nrow(pairs) - 2)
    expect_near(top$score, sort(dense[as.matrix(pairs)], TRUE)[seq_len(nrow(pairs) - 2)], 1e-9)
  }
})

test_that("truncated SPM sums the leading corrections", {
  set.seed(1)
  graph <- sample_network(paper_model("s1", 200))
  set <- remove_links(graph, 0.1)$missing
  change <- dense_adjacency(as_simple_graph(set, nodes = 1:200))
  spectrum <- eigen(dense_adjacency(graph) - change, symmetric = TRUE)
  vectors <- spectrum$vectors[, order(-abs(spectrum$values))[1:8]]
  dense <- vectors %*% (diag(t(vectors) %*% change %*% vectors) * t(vectors))
  best <- sort(dense[as.matrix(unlinked_pairs(graph))], decreasing = TRUE)[1:50]
  expect_near(predict_links(graph, predictor_spm(sets = set, rank = 8), 50)$score, best, 1e-5)
})

test_that("the sparse solver finds every copy of a repeated eigenvalue", {
  set.seed(1)
  copies <- function(graph, count) do.call(igraph::disjoint_union, rep(list(graph), count))
  cliques <- copies(igraph::make_full_graph(6), 30)
  # One component each, with eigenvalues that repeat by symmetry or are nearly all zero.
  windmill <- igraph::add_edges(igraph::add_vertices(cliques, 1), rbind(181, seq(1, 180, 6)))
  torus <- torus_graph(c(15, 15))
  graphs <- list(
    remove_links(cliques, 0.1)$observed, windmill, torus, copies(windmill, 2),
    igraph::make_star(300, "undirected"), igraph::make_full_bipartite_graph(60, 90),
    igraph::make_full_graph(120), igraph::make_ring(300), igraph::make_graph(1:2, 150, FALSE)
  )
  for (graph in graphs) {
    a <- dense_adjacency(graph)
    exact <- sort(abs(eigen(a, symmetric = TRUE, only.values = TRUE)$values), TRUE)
    for (rank in c(1, 7, 32)) {
      found <- leading_eigenvectors(net_adjacency(as_net(graph)), rank)
      expect_near(c(sort(abs(found$values), TRUE), numeric(rank))[1:rank], exact[1:rank], 1e-6)
      expect_near(a %*% found$vectors, sweep(found$vectors, 2, found$values, "*"), 1e-4)
      expect_near(crossprod(found$vectors), diag(length(found$values)), 1e-4)
    }
  }
})

test_that("truncated SPM uses the whole of a repeated eigenvalue's space", {
  set.seed(1)
  # Without the set, 12 cliques are whole, and share the eigenvalue 9.
  graph <- do.call(igraph::disjoint_union, rep(list(igraph::make_full_graph(10)), 12))
  set <- data.frame(from = seq(1, 101, 10), to = seq(12, 112, 10))
  graph <- igraph::add_edges(graph, t(set))
  projector <- kronecker(diag(12), matrix(0.1, 10, 10))
  dense <- projector %*% dense_adjacency(as_simple_graph(set, nodes = 1:120)) %*% projector
  pairs <- unlinked_pairs(graph)
  scores <- score_links(graph, pairs, predictor_spm(sets = set, rank = 12))$score
  expect_near(scores, dense[as.matrix(pairs)], 1e-8)
})

test_that("structural consistency lies above the limit on ER, as the paper says", {
  set.seed(1)
  model <- model_er(150, 0.2)
  q <- c(0.1, 0.5, 0.9)
  curve <- structural_consistency(model, q, reps = 3, networks = 5)
  lowest <- curve$precision - 4 * curve$sd / sqrt(curve$replicates)
  expect_true(all(lowest > os_curve_theoretical(model, q)$precision))
})

test_that("SPM refuses a large component at once, and bad sets", {
  expect_refused(predict_links(igraph::make_ring(50000), "spm"), "100 GB.*rank = ")
  expect_refused(predict_links(karate, predictor_spm(sets = cbind(1, 34))), "row 1 is not one")
  expect_refused(evaluate_predictors(karate, predictor_spm(sets = karate[1:3, ])), "at random")
  expect_refused(predictor_spm(share = 1), "`share`")
})

test_that("SPM agrees with dense projectors on a graph that is mostly twins", {
  set.seed(1)
  core <- igraph::as_edgelist(igraph::sample_gnm(12, 25))
  twins <- cbind(c(13:50, 41:50), c(rep(1:3, c(20, 8, 10)), rep(4, 10)))
  graph <- igraph::graph_from_edgelist(rbind(core, twins), directed = FALSE)
  sets <- replicate(2, remove_links(graph, 0.1)$missing, simplify = FALSE)
  dense <- Reduce(`+`, lapply(sets, dense_spm, a = dense_adjacency(graph))) / 2
  pairs <- unlinked_pairs(graph)
  scores <- score_links(graph, pairs, predictor_spm(sets = sets))$score
  expect_near(scores, dense[as.matrix(pairs)], 1e-9)
})
