test_that("SPM reproduces the reference, whatever the node order", {
  set.seed(1)
  reference <- utils::read.csv(shared_path("reference", "karate_spm_scores.csv"))
  set <- utils::read.csv(shared_path("reference", "karate_spm_perturbation.csv"))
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
