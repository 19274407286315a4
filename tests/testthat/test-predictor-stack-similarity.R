scores_with <- function(links, ...) {
  with_seed_1(score_links(links, cells_of(links, links == 0), quick_stack(...)))$score
}

test_that("the peers' votes follow their formula", {
  set.seed(1)
  screen <- known_screen(30, 20, 4)
  links <- screen$links
  links[1:3, ] <- 0
  similarity <- screen$similarity[[1]]
  pairs <- cells_of(links, links == 0)
  found <- features_at(links, quick_stack(similarity = similarity), pairs)
  apart <- similarity[upper.tri(similarity)]
  closeness <- `diag<-`(pmax(similarity - mean(apart), 0) / (max(apart) - mean(apart)), 0)
  closeness[, rowSums(links) == 0] <- 0
  votes <- function(weights) at_pairs(sqrt(weights %*% links / rowSums(weights)), pairs)
  rank <- t(apply(-closeness, 1, rank))
  expect_near(found$votes_2_from_1, votes(0.7^rank * closeness), 1e-5)
  expect_near(found$votes_5_from_1, votes(closeness^2), 1e-5)
  nearest <- apply(links, 2, \(linked) apply(closeness * rep(linked, each = 30), 1, max))
  expect_near(found$linked_peer_from_1, at_pairs(nearest, pairs), 1e-5)
  expect_true(all(found$votes_2_to_1 == 0))
})

test_that("a similarity counts the same in any unit, order or form", {
  set.seed(2)
  screen <- known_screen(40, 24, 4)
  similarity <- screen$similarity[[1]]
  expected <- scores_with(screen$links, similarity = similarity)
  expect_gt(max(abs(expected - scores_with(screen$links))), 0.01)
  forms <- list(
    1000 * similarity, 1 - similarity, stats::as.dist(1 - similarity), `diag<-`(similarity, 0),
    similarity[40:1, sample(40)], replace(similarity, lower.tri(similarity), NA),
    Matrix::Matrix(similarity, sparse = TRUE), list(drugs = similarity),
    data.frame(node = rownames(similarity), similarity)
  )
  for (form in forms) expect_near(scores_with(screen$links, similarity = form), expected, 1e-3)
})

test_that("similarities and covariates that are noise change no score", {
  set.seed(3)
  screen <- known_screen(40, 24, 4)
  expected <- scores_with(screen$links)
  unchanged <- replicate(10, {
    noise <- `dimnames<-`(screen$similarity[[1]], rep(list(sample(rownames(screen$links))), 2))
    covariates <- cbind(cells_of(screen$links), noise = stats::rnorm(length(screen$links)))
    identical(scores_with(screen$links, similarity = noise, covariates = covariates), expected)
  })
  # Each passes its test less than once in 100 times.
  expect_gte(sum(unchanged), 9)
})

test_that("names are matched, or the mismatch is named", {
  set.seed(4)
  screen <- known_screen(20, 12, 3)
  similarity <- screen$similarity[[1]]
  bound <- function(similarity, links = screen$links) {
    bind_predictor(
      quick_stack(similarity = similarity), quietly(as_net(links))
    )$spec$bound_similarity
  }
  expect_length(bound(similarity[1:5, 1:5])$parts[[1]]$value, 10)
  expect_message(bound(similarity, screen$links[-1, ]), "1 node that the graph lacks")
  renamed <- function(names) `dimnames<-`(similarity, list(names, names))
  expect_refused(bound(renamed(toupper(rownames(similarity)))), "20 unknown nodes")
  expect_refused(bound(renamed(c("{typo}", rownames(similarity)[-1]))), "typo.*d1")
  expect_refused(bound(unname(similarity)), "dimnames")
  expect_refused(bound(`colnames<-`(similarity, 1:20)), "same row and column names")
  expect_refused(bound(screen$links), "covariates")
  expect_refused(bound(list(a = similarity, b = "x")), "similarity\\$b")
  expect_equal(
    range(bound(unname(screen$similarity[[2]]), unname(screen$links))$parts[[1]]$to), c(22, 32)
  )
  numbered <- `dimnames<-`(screen$links, list(1:20, 1:12))
  numbered <- quietly(as_simple_graph(numbered, two_mode = TRUE))
  ids <- `dimnames<-`(screen$similarity[[2]], list(1:12, 1:12))
  expect_refused(bound(ids, numbered), "either side")
  expect_true(all(bound(list(to = ids), numbered)$parts[[1]]$from > 20))
})

test_that("a covariate is found by its pair, and lifts the precision to that of the truth", {
  set.seed(5)
  names <- list(paste0("d", 1:60), paste0("t", 1:40))
  trait <- matrix(stats::rnorm(2400), 60, dimnames = names)
  chance <- stats::plogis(3 * trait - 4)
  links <- 1 * (chance > stats::runif(2400))
  table <- cbind(
    cells_of(links)[2:1], match = exp(c(trait)), kind = sample(c("a", "b"), 2400, TRUE)
  )
  method <- quick_stack(covariates = table[sample(2400), ])
  found <- features_at(links, method, cells_of(links))
  expect_near(found$covariate_1, stats::qnorm((rank(trait) - 0.5) / 2400), 1e-5)
  methods <- list(stack = method, truth = function(graph) chance)
  curve <- quietly(evaluate_predictors(links, methods, 0.3, 4))
  expect_gt(curve$precision[[1]], 0.9 * curve$precision[[2]])
  inputs <- tidy(with_seed_1(train_predictor(links, method)))
  expect_equal(inputs$used, c(TRUE, TRUE, FALSE))
  expect_gt(inputs$importance[[2]], inputs$importance[[1]])
})

test_that("in a one-mode graph, a distance also counts for the pair itself", {
  set.seed(6)
  distance <- stats::dist(matrix(stats::runif(300), 150))
  chance <- 0.8 * exp(-(as.matrix(distance) / 0.1)^2)
  graph <- sample_network(model_matrix(`diag<-`(unname(chance), 0)))
  methods <- list(
    stack = quick_stack(similarity = distance), truth = function(graph) unname(chance)
  )
  curve <- quietly(evaluate_predictors(graph, methods, 0.3, 4))
  expect_gt(curve$precision[[1]], 0.85 * curve$precision[[2]])
})

test_that("hidden links do not leak through which pairs have a value", {
  set.seed(7)
  links <- known_screen(40, 24, 4)$links
  precision <- function(...) {
    withr::with_seed(
      1, suppressMessages(evaluate_predictors(links, quick_stack(...), 0.2, 2))
    )$precision
  }
  plain <- precision()
  some_others <- links == 1 | stats::runif(length(links)) < 0.2
  for (listed in list(links == 1, some_others)) {
    table <- cbind(cells_of(links, listed), affinity = stats::runif(sum(listed)))
    expect_warning(found <- precision(covariates = table), class = "linklimit_warning_leak")
    expect_equal(found, plain)
  }
  adjacency <- igraph::as_adjacency_matrix(quietly(as_simple_graph(links)))
  expect_warning(found <- precision(similarity = adjacency), class = "linklimit_warning_leak")
  expect_equal(found, plain)
  expect_warning(precision(covariates = cbind(cells_of(links), y = c(links))), "says which pairs")
})

test_that("a table of covariates is checked", {
  bound <- function(table) bind_predictor(quick_stack(covariates = table), as_net(karate))
  expect_refused(bound(data.frame(from = 1, to = 34)), "column of values")
  expect_refused(bound(data.frame(from = 1, to = 99, x = 1)), "unknown node")
  expect_refused(bound(data.frame(from = c(1, 34), to = c(34, 1), x = 1:2)), "two values")
  expect_refused(bound(data.frame(from = 17, to = 18:34, x = letters[1:17])), "must hold numbers")
  expect_refused(bound(data.frame(from = 1, to = 1, x = 1)), "No row")
})

test_that("on a graph too large to scan, similarities still lead to the best pairs", {
  set.seed(8)
  local_constant("steps_for_all_pairs", 0)
  screen <- known_screen()
  links <- screen$links
  links[1:15, ] <- 0
  method <- quick_stack(similarity = screen$similarity, new_nodes = TRUE)
  all <- with_seed_1(score_links(links, cells_of(links, links == 0), method))$score
  expect_equal(with_seed_1(predict_links(links, method, 20))$score, sort(all, TRUE)[1:20])
})

test_that("a covariate that is listed for what is known of its pairs is pointed out", {
  set.seed(1)
  links <- known_screen()$links
  bind <- function(graph, listed) {
    table <- cbind(cells_of(links, listed), value = stats::runif(sum(listed)))
    bind_covariates(table, quietly(as_tested_net(graph)))$columns
  }
  tests <- replace(links, stats::runif(length(links)) > 0.6, NA)
  screen <- quietly(as_simple_graph(tests, absent = TRUE))
  expect_warning(expect_length(bind(screen, !is.na(tests)), 0), "mainly for the tested pairs")
  sampled <- stats::runif(length(links)) < ifelse(links == 1, 0.8, 0.15)
  expect_warning(expect_length(bind(links, sampled), 1), "because they are links")
  expect_no_warning(bind(screen, stats::runif(length(links)) < 0.3))
})

test_that("distances serve with an infinite diagonal, and with zeros in a sparse matrix", {
  set.seed(1)
  screen <- known_screen()
  net <- quietly(as_tested_net(screen$links))
  apart <- abs(outer(screen$group[[1]], screen$group[[1]], "-"))
  near <- which(apart <= 1, arr.ind = TRUE)
  sparse <- Matrix::sparseMatrix(near[, 1], near[, 2], x = apart[near], dimnames = dimnames(apart))
  for (distances in list(sparse, `diag<-`(apart + 0, Inf))) {
    parts <- bind_similarities(check_similarity(distances), net)$parts
    peers <- telling_similarities(parts, net, 1, 1)[[1]]
    first <- !duplicated(peers$from)
    expect_equal(unique(apart[cbind(peers$from, peers$to)[first, ]]), 0)
  }
})

test_that("a new node whose similarity was left out is not told to bring one", {
  set.seed(1)
  screen <- known_screen()
  screen$links[1, ] <- 0
  noise <- `dimnames<-`(screen$similarity[[1]], rep(list(sample(rownames(screen$links))), 2))
  method <- quick_stack(similarity = list(noise = noise))
  said <- capture_messages(predict_links(screen$links, method, nodes = "d1"))
  expect_match(said, "It left out \"noise\"", all = FALSE)
})
