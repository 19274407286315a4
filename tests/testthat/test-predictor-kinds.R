test_that("the directed indices and their metrics are those of matrix products", {
  set.seed(1)
  case <- random_nets(20)$ordered
  split <- split_net(case$net, 12, draw_key())
  a <- as.matrix(net_adjacency(split$observed))
  dense <- list(
    cn_transitive = a %*% a, cn_cyclic = t(a %*% a), cn_sources = crossprod(a),
    cn_targets = tcrossprod(a), bifan = a %*% t(a) %*% a, reciprocity = t(a),
    out_in = outer(rowSums(a), colSums(a))
  )
  expect_named(dense, directed_names)
  candidates <- as.data.frame(some_pairs(case$pairs, !are_links(split$observed, case$pairs)))
  hit <- pair_names(candidates) %in% pair_names(split$missing)
  given <- list(observed = split$observed, missing = as.data.frame(split$missing[c("from", "to")]))
  for (name in directed_names) {
    scores <- dense[[name]][as.matrix(candidates)]
    expect_equal(score_links(split$observed, candidates, name)$score, scores)
    expect_equal(split_metrics(name, given), dense_metrics(scores, hit), label = name)
  }
})

test_that("directed SPM perturbs the matrix of senders and receivers", {
  set.seed(1)
  case <- random_nets(14)$ordered
  set <- as.data.frame(some_pairs(case$net, 1:6))
  a <- across_sides(as.matrix(net_adjacency(case$net)))
  dense <- dense_spm(a, data.frame(set$from, 14 + set$to))[1:14, 15:28]
  candidates <- as.data.frame(some_pairs(case$pairs, !case$linked))
  for (method in list(predictor_spm(sets = set), predictor_spm(sets = set, rank = 28))) {
    expect_near(score_links(case$net, candidates, method)$score, dense[as.matrix(candidates)], 1e-8)
  }
  expect_gt(structural_consistency(case$net, 0.2, 3)$precision, 0)
  withr::local_options(linklimit.max_dense_nodes = 20)
  expect_refused(predict_links(case$net, "spm"), "limit for dense methods")
})

test_that("a constant score, or one that knows only the sides, is exactly at chance", {
  set.seed(1)
  for (case in random_nets()[c("two_mode", "ordered")]) {
    side <- node_sides(case$net)
    methods <- list("random", sides = function(graph) 1 + outer(side, side, "!="))
    curve <- evaluate_predictors(case$net, methods, 0.2, reps = 2, metrics = "auc")
    removed <- round(0.2 * sum(case$linked))
    expect_equal(curve$precision, rep(removed / (sum(!case$linked) + removed), 2))
    expect_equal(curve$auc, c(0.5, 0.5))
  }
})

test_that("the default methods suit the network, and others name their counterpart", {
  set.seed(1)
  nets <- lapply(random_nets(), `[[`, "net")
  expect_silent(curves <- lapply(nets, evaluate_predictors, q = 0.2, reps = 1))
  expect_identical(curves$one_mode$method, c("cn", "aa", "ra", "ch", "cma", "spm", "fbm"))
  expect_true(all(c("l3", "cma", "spm") %in% curves$two_mode$method))
  expect_true(all(c(directed_names, "spm") %in% curves$ordered$method))
  expect_warning(predict_links(nets$two_mode, "ra"), "counterpart is \"l3\"")
  expect_warning(evaluate_predictors(nets$two_mode, "ch", 0.2, 1), "counterpart is \"ch2_l3\"")
  expect_warning(predict_links(nets$one_mode, "reciprocity"), "no unlinked pair has a reverse")
  expect_warning(warn_about_counterparts(as_predictors("overlap"), nets$ordered), "\"lowrank\"")
})

test_that("a pair within a side can be scored, and is no missing link", {
  web <- quietly(as_simple_graph(rbind(c(1, 1, 0), c(1, 1, 1))))
  pairs <- data.frame(from = c(1, 3), to = c(2, 5))
  expect_silent(expect_equal(score_links(web, pairs, "cn")$score, c(2, 1)))
  expect_equal(score_links(web, pairs, fit_er(web))$score, c(0, 0))
})

test_that("a function may score the rows by the columns", {
  set.seed(1)
  web <- matrix(stats::rbinom(35, 1, 0.4), 5, dimnames = list(letters[1:5], LETTERS[1:7]))
  graph <- igraph::permute(quietly(as_simple_graph(web)), sample(12))
  walks <- function(graph) (web %*% t(web) %*% web)[5:1, c(2:7, 1)]
  top <- predict_links(graph, walks, 100)
  expect_equal(top$score, walks()[cbind(top$from, top$to)])
  expect_equal(nrow(top), sum(web == 0))
})

test_that("the stack ranks every pair of a directed graph, and uses its reciprocity", {
  set.seed(1)
  model <- model_directed(model_scm(power_law_degrees(120, 4, 2.5)), echo = 1)
  stack <- predictor_stack(list("reciprocity", "out_in", "bifan"), 4, 30)
  methods <- list(os = model, stack = stack)
  curve <- evaluate_predictors(sample_network(model), methods, 0.2, reps = 3, metrics = "auc")
  expect_near(curve$precision[[2]], curve$precision[[1]], 0.1)
  expect_near(curve$auc[[2]], curve$auc[[1]], 0.04)
})

test_that("predictions for a web are drawn in its sorted matrix", {
  web <- rbind(rare = c(x = 0, y = 1, z = 0), common = c(1, 1, 1), usual = c(0, 1, 1))
  plot <- autoplot(quietly(predict_links(web, "l3", 1)))
  draws_cleanly(plot)
  cells <- split(paste(plot$data$y, plot$data$x), plot$data$what)
  expect_setequal(cells$Observed, c("1 1", "1 2", "1 3", "2 1", "2 2", "3 1"))
  expect_true(cells$Predicted %in% c("2 3", "3 2"))
})

test_that("reports on both kinds are near the known limit, and name what they leave out", {
  skip_on_cran()
  set.seed(1)
  kappa <- power_law_degrees(240, 8, 2.5)
  sided <- model_scm(kappa, type = 1:240 > 120)
  for (model in list(sided, model_directed(sided, 10, 0.3))) {
    graph <- sample_network(model)
    net <- as_net(graph)
    result <- quietly(predictability(graph, "scm", q = 0.1, reps = 5))
    answer <- glance(result)
    expect_equal(answer$verdict, "holds")
    truth <- draw_limits(list(model), net, 0.1, 0, TRUE, 2)
    expect_near(answer$limit, truth, answer$upper - answer$lower)
    expect_lt(answer$attainable, answer$upper)
    expect_match(summary_of(result), "120 rows and 120 columns|directed links")
    expect_message(affordable_families(net), "lack of a .* form: .*overlapping-groups model")
  }
})
