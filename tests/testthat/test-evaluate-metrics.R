# Each missing link takes each of the places among its tied non-links equally often.
rank_metrics <- function(missing, others, k) {
  ranks <- lapply(missing, function(score) sum(others > score) + seq_len(sum(others == score) + 1))
  c(
    auc = mean(outer(missing, others, ">") + outer(missing, others, "==") / 2),
    hits = mean(vapply(ranks, function(rank) mean(rank <= k), 1)),
    mrr = mean(vapply(ranks, function(rank) mean(1 / rank), 1))
  )
}

common_neighbour_case <- function() {
  set.seed(1)
  graph <- igraph::sample_gnm(30, 110)
  split <- remove_links(graph, 0.2)
  a <- dense_adjacency(split$observed)
  unlinked <- which(dense_adjacency(graph) == 0 & upper.tri(a), arr.ind = TRUE)
  c(split, list(scores = a %*% a, unlinked = unname(unlinked)))
}

test_that("Hits@K and MRR are expectations over ties, among all non-links or given ones", {
  case <- common_neighbour_case()
  for (rows in list(NULL, seq(1, nrow(case$unlinked), 7))) {
    others <- case$unlinked[rows %||% TRUE, ]
    for (k in c(1, 7, 40, 1000)) {
      result <- quietly(evaluate_predictors(
        case$observed, "cn",
        missing = case$missing, negatives = if (!is.null(rows)) others,
        metrics = c("mrr", paste0("hits@", k), "auc")
      ))
      expect_equal(
        unlist(result[c("auc", paste0("hits_", k), "mrr")]),
        rank_metrics(case$scores[as.matrix(case$missing)], case$scores[others], k),
        ignore_attr = TRUE
      )
    }
  }
})

test_that("a number of negatives is for each missing link, and leaves precision alone", {
  run <- function(method, ...) {
    set.seed(1)
    evaluate_predictors(karate, method, 0.1, 5, metrics = c("hits@5", "hits@10", "mrr"), ...)
  }
  # Eight links are removed, so each is tied with 24 non-links.
  chance <- run("random", negatives = 3)
  expect_equal(unlist(chance[c("hits_5", "hits_10", "mrr")]), c(0.2, 0.4, mean(1 / 1:25)),
    ignore_attr = TRUE
  )
  expect_equal(run("ra", negatives = 3)$precision, run("ra")$precision)
  expect_equal(run("ra", negatives = 1000), run("ra"))
  twins <- run(list(a = "ra", b = "ra"), negatives = 2, summarise = FALSE)
  expect_equal(twins$mrr[1:5], twins$mrr[6:10])
})

test_that("with negatives, a stack that prunes its ranking still scores every pair", {
  set.seed(1)
  graph <- sample_network(model_s1(power_law_degrees(900, 6, 2.5), 2, mean_degree = 6))
  split <- remove_links(graph, 0.05)
  others <- matrix(sample(900, 600), ncol = 2)
  run <- function(...) {
    set.seed(2)
    stack <- predictor_stack(list(), removals = 2)
    quietly(evaluate_predictors(split$observed, stack, missing = split$missing, ...))
  }
  pruned <- run(metrics = c("auc", "mrr"), negatives = others)
  expect_equal(pruned$precision, run()$precision)
  local_constant("steps_for_all_pairs", Inf)
  whole <- run(metrics = c("auc", "mrr"), negatives = others)
  expect_equal(pruned[c("auc", "mrr")], whole[c("auc", "mrr")])
})

test_that("bad metrics and negatives are refused, and links among negatives are dropped aloud", {
  run <- function(...) evaluate_predictors(karate, "ra", 0.1, 2, ...)
  for (metric in c("hits@0", "hits@", "hits@1.5", "hits", "hits@99999999999", NA)) {
    expect_refused(run(metrics = metric), "`metrics`")
  }
  expect_refused(run(negatives = 5), "no bearing on precision")
  expect_refused(run(metrics = "mrr", negatives = 0), "`negatives`")
  expect_refused(run(metrics = "mrr", negatives = cbind(1, 99)), "unknown node")
  expect_message(run(metrics = "mrr", negatives = cbind(1, c(2, 34))), "1 already known")
  expect_refused(
    evaluate_predictors(model_er(9, 0.5), "ra", metrics = "mrr", negatives = cbind(1, 2)), "model"
  )
})

test_that("removals that keep degrees or components pass over just the links that must stay", {
  set.seed(1)
  graph <- igraph::disjoint_union(igraph::sample_gnm(25, 40), igraph::make_ring(6))
  net <- as_net(graph)
  allowed <- list(
    degree = function(left) all((net_degrees(left) > 0) == (net_degrees(net) > 0)),
    connected = function(left) length(component_sizes(left)) == length(component_sizes(net))
  )
  for (keep in names(allowed)) {
    for (count in c(5, 46)) {
      taken <- integer()
      for (row in cpp_removed_rows(46, 46, 7, FALSE)) {
        if (length(taken) < count && allowed[[keep]](keep_links(net, -c(taken, row)))) {
          taken <- c(taken, row)
        }
      }
      expect_equal(removed_rows(net, count, 7, keep), sort(taken))
    }
  }
})

test_that("a removal that falls short says so, and that the limits assume plain ones", {
  expect_message(remove_links(karate, 0.1, keep = "degree"), "limits .* assume plain removals")
  expect_warning(
    split <- remove_links(karate, 0.9, keep = "connected"), "fewer links.*58%.*plain removals"
  )
  expect_true(igraph::is_tree(split$observed))
  expect_warning(
    curve <- evaluate_predictors(karate, "random", c(0.5, 0.9), 3, keep = "connected"),
    "fewer links.*q = 0.9"
  )
  # A tree keeps 33 of the 78 links, which leaves 528 of the 561 pairs unlinked.
  expect_equal(curve$q_removed, c(39, 45) / 78)
  expect_equal(curve$precision, c(39 / 522, 45 / 528))
  expect_refused(remove_links(igraph::make_star(5, "undirected"), 0.5, keep = "degree"), "no link")
  expect_refused(remove_links(karate, 0.1, keep = "all"), "`keep`")
  expect_refused(evaluate_predictors(karate, missing = cbind(1, 34), keep = "degree"), "`missing`")
})

test_that("a checkpoint belongs to its kind of removal and its negatives", {
  folder <- withr::local_tempdir()
  run <- function(...) {
    quietly(evaluate_predictors(karate, "ra", 0.1, 3, metrics = "mrr", checkpoint = folder, ...))
  }
  first <- run(keep = "degree", negatives = 2)
  expect_identical(run(keep = "degree", negatives = 2), first)
  expect_refused(run(negatives = 2), "differs in keep")
  expect_refused(run(keep = "degree"), "differs in negatives")
})

test_that("Hits@K warns where there are fewer than K non-links to rank against", {
  hits <- function(k) evaluate_predictors(karate, "random", 0.1, 1, metrics = k, negatives = 1)
  expect_warning(sure <- hits("hits@9"), "only 8 non-links")
  expect_equal(sure$hits_9, 1)
  expect_equal(expect_no_warning(hits("hits@8"))$hits_8, 8 / 9)
})

test_that("a plot shows the share that was removed, where that falls short of q", {
  curve <- quietly(evaluate_predictors(karate, "ra", c(0.1, 0.9), 2, keep = "connected"))
  # A spanning tree keeps 33 links.
  expect_equal(autoplot(curve)$data$q, c(8, 78 - 33) / 78)
})

test_that("precision@K and NDCG@K are their means over all orders of tied pairs", {
  set.seed(4)
  graph <- igraph::make_ring(5)
  open <- unlinked_pairs(graph)
  orders <- as.matrix(expand.grid(rep(list(1:5), 5)))
  orders <- orders[apply(orders, 1, anyDuplicated) == 0, ]
  for (case in 1:10) {
    score <- sample(0:2, 5, replace = TRUE)
    hit <- seq_len(5) %in% sample(5, 2)
    by_order <- apply(orders, 1, function(ties) {
      ranked <- hit[order(-score, ties)]
      gain <- 1 / log2(2:4)
      c(mean(ranked[1:3]), mean(ranked), ranked[[1]], sum(ranked[1:3] * gain) / sum(gain[1:2]))
    })
    for (further in list(NULL, c("auc", "hits@2"))) {
      found <- evaluate_predictors(
        graph, function(graph) cbind(open, score), missing = open[hit, ],
        metrics = c("ndcg@3", "precision@9", "precision@3", "ndcg@1", further)
      )
      columns <- c("precision_3", "precision_9", "ndcg_1", "ndcg_3")
      expect_equal(unlist(found[columns], use.names = FALSE), rowMeans(by_order))
    }
  }
  curve <- evaluate_predictors(karate, "ra", c(0.1, 0.2), 2, metrics = "ndcg@3")
  expect_equal(autoplot(curve, metric = "ndcg@3")$labels$y, "NDCG@3")
  expect_refused(evaluate_predictors(graph, "ra", metrics = "precision@0"), "precision@50")
})
