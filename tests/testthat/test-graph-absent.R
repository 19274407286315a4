absent_of <- function(graph) {
  pairs <- igraph::graph_attr(graph, "linklimit_absent")
  sort(paste(pairs$from, pairs$to))
}

tests <- rbind(a = c(x = 1, y = 0, z = NA), b = c(NA, 1, 0), c = c(0, NA, 1), d = NA)
zeros <- c("a y", "b z", "c x")

test_that("the zeros of a matrix are absent only on request, from R or from a file", {
  expect_message(graph <- as_simple_graph(tests, absent = TRUE), "3 pairs are absent, and 6 are")
  expect_equal(absent_of(graph), zeros)
  expect_equal(absent_of(quietly(as_simple_graph(as.data.frame(tests), absent = TRUE))), zeros)
  sparse <- Matrix::Matrix(tests, sparse = TRUE)
  expect_equal(absent_of(quietly(as_simple_graph(sparse, absent = TRUE))), zeros)
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(tests, file)
  expect_equal(absent_of(quietly(read_network(file, absent = TRUE))), zeros)
  expect_length(absent_of(quietly(read_network(file))), 0)
  expect_equal(nrow(quietly(predict_links(tests, "pa", n = 99))), 9)
})

test_that("a square matrix may be symmetric, fill one triangle, or have directions", {
  full <- matrix(c(0, 1, 0, NA, 1, 0, 1, 0, 0, 1, 0, NA, NA, 0, NA, 0), 4)
  upper <- function(filler) replace(full, lower.tri(full), filler)
  for (matrix in list(full, upper(0), upper(NA), t(upper(0)))) {
    expect_equal(absent_of(quietly(as_simple_graph(matrix, absent = TRUE))), c("1 3", "2 4"))
  }
  one_way <- rbind(c(0, 1, NA), c(0, 0, 1), c(0, NA, 0))
  graph <- quietly(as_simple_graph(one_way, absent = TRUE, directed = TRUE))
  expect_equal(absent_of(graph), c("2 1", "3 1"))
})

test_that("rows that are marked negative are absent, and those without a result untested", {
  marks <- list(
    label = c(0, 1), binds = c(FALSE, TRUE), result = c("inactive", "active"),
    outcome = c("Negative", "Positive"), call = c("neg", "pos"), isNegated = c(TRUE, FALSE),
    not_linked = c(1, 0)
  )
  for (name in names(marks)) {
    table <- cells_of(tests)
    table[[name]] <- marks[[name]][1 + tests]
    file <- withr::local_tempfile(fileext = ".csv")
    utils::write.csv(table, file, row.names = FALSE)
    for (graph in quietly(
      list(as_simple_graph(table, absent = TRUE), read_network(file, absent = TRUE))
    )) {
      expect_equal(absent_of(graph), zeros)
      expect_equal(graph_links(graph), c("a~x", "b~y", "c~z"))
      expect_equal(igraph::vcount(graph), 7)
    }
  }
})

test_that("without `absent`, negative rows are dropped, and signs are links", {
  table <- data.frame(from = c("a", "b", "c", "a"), to = c("b", "c", "d", "d"))
  links_with <- function(...) graph_links(as_simple_graph(cbind(table, ...)))
  kept <- c("a~b", "b~c", "c~d")
  expect_equal(quietly(links_with(isNegated = c(FALSE, FALSE, FALSE, TRUE))), kept)
  expect_equal(quietly(links_with(status = c("active", "active", "active", "inactive"))), kept)
  signs <- c("positive", "positive", "positive", "negative")
  expect_equal(quietly(links_with(result = signs)), kept)
  expect_length(expect_no_warning(links_with(sign = signs)), 4)
  expect_warning(all <- links_with(effect = signs), "absent = TRUE")
  expect_length(all, 4)
  expect_refused(links_with(isNegated = TRUE), "every row")
  mitab <- paste0(
    table$from, "\t", table$to, strrep("\t-", 33), "\t", rep(c("false", "true"), c(3, 1))
  )
  expect_equal(graph_links(quietly(read_network(local_network_file(mitab)))), kept)
})

test_that("a table of absent pairs is read as the graph's own, and adds to those it has", {
  links <- data.frame(user = c(1, 1, 2, 3), item = c(1, 2, 2, 3))
  graph <- quietly(as_simple_graph(links, absent = data.frame(item = c(3, 1), user = 1:2)))
  expect_equal(absent_of(graph), c("left_1 right_3", "left_2 right_1"))
  expect_message(
    more <- as_simple_graph(graph, absent = data.frame(user = c(3, 1), item = 1)), "1 already known"
  )
  expect_equal(absent_of(more), c(absent_of(graph), "left_3 right_1"))
  expect_length(absent_of(as_simple_graph(more, absent = FALSE)), 0)
  expect_refused(as_simple_graph(karate, absent = data.frame(from = 1, to = 99)), "unknown node")
  expect_refused(as_simple_graph(karate, absent = TRUE), "finds nothing")
  expect_refused(as_simple_graph(karate, absent = "yes"), "absent")
  full <- quietly(as_simple_graph(replace(tests, is.na(tests), 0), absent = TRUE))
  expect_refused(predict_links(full), "no untested pairs")
})

test_that("absent pairs follow a graph through igraph's changes, or are refused", {
  graph <- quietly(as_simple_graph(tests, absent = TRUE))
  expect_equal(absent_of(as_simple_graph(igraph::permute(graph, 7:1))), zeros)
  expect_equal(absent_of(as_simple_graph(igraph::add_edges(graph, c("a", "y")))), zeros[-1])
  expect_message(fewer <- as_simple_graph(igraph::delete_vertices(graph, "b")), "1 absent pair")
  expect_equal(absent_of(fewer), zeros[-2])
  unnamed <- as_simple_graph(igraph::make_ring(5), absent = data.frame(from = 1, to = 3))
  expect_refused(as_simple_graph(igraph::delete_vertices(unnamed, 2)), "no longer fit")
  expect_equal(absent_of(remove_links(graph, 0.4)$observed), zeros)
  folder <- withr::local_tempfile()
  write_splits(graph, folder, reps = 1)
  expect_equal(nrow(utils::read.csv(file.path(folder, "absent.csv"))), 3)
})

test_that("every method ranks the untested pairs, and no others", {
  set.seed(1)
  names <- setdiff(list_predictors()$method, c("stack", "s1", "overlap", "lowrank", "dcsbm"))
  further <- list(
    quick_stack(), predictor_dcsbm(draws = 4, effort = 0.1), \(g) -igraph::distances(g)
  )
  for (case in tested_nets(12)) {
    model <- quietly(fit_dcsbm(without_absent(case$net)))
    open <- some_pairs(case$pairs, case$open)
    for (method in c(as.list(names), further, list(model))) {
      if (!network_kind(case$net) %in% type_of(as_predictor(method)$spec)$kinds) next
      scores <- with_seed_1(score_links(case$net, as.data.frame(open), method))$score
      for (n in c(5, 999)) {
        top <- with_seed_1(predict_links(case$net, method, n))
        found <- match(pair_names(top), pair_names(open))
        expect_length(unique(stats::na.omit(found)), min(n, length(scores)))
        expect_equal(top$score, utils::head(sort(scores, TRUE), n))
      }
      partners <- with_seed_1(predict_links(case$net, method, 99, nodes = 4))
      ends <- canonical_pairs(case$net, list(from = partners$from, to = partners$to))
      at_node <- open$from == 4 | (open$to == 4 & !is_ordered(case$net))
      expect_setequal(pair_names(ends), pair_names(open)[at_node])
    }
  }
})

test_that("metrics count only the untested pairs as candidates", {
  set.seed(2)
  for (case in tested_nets(20)) {
    open <- as.data.frame(some_pairs(case$pairs, case$open))
    hit <- seq_len(nrow(open)) %in% sample(nrow(open), 8)
    model <- quietly(fit_er(without_absent(case$net)))
    for (method in list("pa", "l3", "random", model)) {
      scores <- quietly(score_links(case$net, open, method))$score
      split <- list(observed = case$net, missing = open[hit, ])
      expect_equal(quietly(split_metrics(method, split)), dense_metrics(scores, hit))
    }
    removed <- round(0.25 * sum(case$linked))
    # A directed model is not uniform, as it knows of reciprocity.
    uniform <- c(list("random"), if (!is_ordered(case$net)) list(os = model))
    curve <- quietly(evaluate_predictors(case$net, uniform, 0.25, reps = 3))
    expect_near(curve$precision, removed / (removed + nrow(open)), 1e-12)
  }
})

test_that("an absent pair has no probability, and is no candidate if it is named", {
  graph <- as_simple_graph(karate, absent = data.frame(from = 1:2, to = 34))
  pairs <- data.frame(from = c(34, 3), to = c(1, 34))
  scored <- quietly(score_links(graph, pairs, quick_stack()))
  expect_equal(scored$absent, c(TRUE, FALSE))
  expect_equal(scored$probability > 0, c(FALSE, TRUE))
  expect_message(top <- predict_links(graph, "ra", candidates = pairs), "1 known to be absent")
  expect_equal(nrow(top), 1)
})

test_that("what cannot use absences says so", {
  graph <- as_simple_graph(karate, absent = data.frame(from = 1:2, to = 34))
  expect_message(model <- fit_er(graph), class = "linklimit_message_absent")
  expect_equal(model$p, fit_er(karate)$p)
  expect_message(predict_links(graph, model, q0 = 0), "never proposed")
  expect_message(evaluate_predictors(graph, list(os = model), 0.1, 1), "cannot use absences")
  expect_message(suppressWarnings(link_records(graph)), "cannot use absences")
  expect_no_message(predict_links(graph, "ra"))
})

test_that("the core refuses absent pairs that would upset its count of the candidates", {
  net <- as_net(karate)
  for (absent in list(list(from = 1L, to = 2L), list(from = c(1L, 34L), to = c(34L, 1L)))) {
    expect_refused(predict_links(replace(net, "absent", list(absent)), "ra"), "absent pair")
  }
})

test_that("a table of results given as `absent` brings only its failures", {
  links <- data.frame(drug = c("a", "b", "c"), target = c("x", "y", "y"))
  for (name in c("result", "active", "label")) {
    tests <- data.frame(drug = c("a", "b", "c"), target = c("y", "x", "x"))
    for (results in list(c(0, 1, NA), c(0, NA, NA), c("negative", "positive", NA))) {
      tests[[name]] <- results
      graph <- quietly(as_simple_graph(links, absent = tests))
      absent <- igraph::graph_attr(graph, absent_attribute)
      expect_equal(paste(absent$from, absent$to), "a y")
    }
  }
})

test_that("a matrix of results in the wrong place or with -1 for a failure is pointed out", {
  results <- rbind(a = c(x = 1, y = 0, z = NA, w = 1), b = c(0, 1, 1, 0), c = c(1, NA, 0, 0))
  expect_refused(quietly(as_simple_graph(results, absent = results)), "absent = TRUE")
  expect_warning(
    suppressMessages(as_simple_graph(2 * results - 1, absent = TRUE)), "Negative values"
  )
})

test_that("a model's probabilities allow for the pairs that absences rule out", {
  set.seed(1)
  results <- matrix(stats::rbinom(2400, 1, 0.2), 60, dimnames = list(1:60, paste0("t", 1:40)))
  tests <- replace(results, sample(2400, 600), NA)
  graph <- quietly(as_simple_graph(tests, absent = TRUE))
  rate <- mean(tests, na.rm = TRUE)
  # An untested pair is a link as often as a tested one.
  truth <- model_er(100, rate, type = 1:100 > 60)
  expect_equal(quietly(predict_links(graph, truth, n = 3))$probability, rep(rate, 3))
  stated <- quietly(predict_links(graph, predictor_dcsbm(40, 0.5), n = 600))$probability
  expect_near(sum(stated) / (600 * rate), 1, 0.1)
})

test_that("an absent pair has no rank and is no experiment", {
  graph <- quietly(as_simple_graph(karate, absent = cbind(3, 34)))
  pairs <- cbind(c(3, 1), c(34, 34))
  why <- explain_links(graph, pairs, "ra")
  expect_equal(why$absent, c(TRUE, FALSE))
  expect_equal(is.na(unlist(why$ranks, use.names = FALSE)), c(TRUE, FALSE))
  expect_equal(quietly(expected_hits(score_links(graph, pairs, fit_er(karate))))$n, 1)
})
