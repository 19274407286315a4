# The stated and the true mean chance of the best `n` pairs.
stated_and_true <- function(top, chance) c(mean(top$probability), mean(at_pairs(chance, top)))

test_that("new rows, new columns and their pairs get about their true chances", {
  set.seed(1)
  screen <- known_screen(160, 120)
  links <- screen$links
  links[1:24, ] <- 0
  links[, 1:24] <- 0
  trained <- quietly(train_predictor(links, quick_stack(similarity = screen$similarity)))
  kind <- (row(links) <= 24) + 2 * (col(links) <= 24)
  for (own in 1:3) {
    scored <- score_links(trained, cells_of(links, kind == own))
    truth <- at_pairs(screen$chance, scored)
    expect_near(as.vector(tapply(scored$probability, truth, mean)), c(0.02, 0.7), c(0.02, 0.15))
  }
  inputs <- tidy(trained)
  expect_true(all(inputs$importance_new[inputs$input == "similarity"] > inputs$importance_new[[1]]))
})

test_that("attributes serve new nodes too, in one-mode and in directed graphs", {
  set.seed(2)
  group <- rep_len(1:6, 120)
  chance <- `diag<-`(ifelse(outer(group, group, "=="), 0.5, 0.01), 0)
  for (directed in c(FALSE, TRUE)) {
    links <- 1 * (chance > stats::runif(length(chance))) * (directed | upper.tri(chance))
    links[1:12, ] <- links[, 1:12] <- 0
    graph <- quietly(as_simple_graph(links, directed = directed))
    graph <- igraph::set_vertex_attr(graph, "group", value = letters[group])
    top <- quietly(predict_links(graph, quick_stack(attributes = TRUE), 15, nodes = 1:12))
    expect_near(stated_and_true(top, chance), 0.5, c(0.12, 0.02))
  }
})

test_that("nodes that random loss explains are not taken for new, unless the user says so", {
  expect_equal(novelty_by_count(rep(c(0, 1, 5), c(22, 200, 100)), 0.1), 0)
  expect_equal(novelty_by_count(rep(c(0, 1, 5), c(2, 200, 100)), 0.1), 1)
  expect_equal(novelty_by_count(rep(c(0, 1, 5), c(80, 200, 100)), 0.1), 1)
  set.seed(3)
  screen <- known_screen(90, 12, 6)
  links <- screen$links
  lost <- names(which(rowSums(links) == 0))
  q0 <- length(lost) / (length(lost) + sum(rowSums(links) == 1))
  expected <- function(...) {
    method <- quick_stack(similarity = screen$similarity, ...)
    sum(predict_links(quietly(as_simple_graph(links)), method, 12, q0, nodes = lost)$probability)
  }
  expect_message(expected(), "new_nodes = TRUE")
  expect_no_message(as_new <- expected(new_nodes = TRUE))
  expect_near(as_new / length(lost) / mean(rowSums(links)[rowSums(links) > 0]), 1, 0.25)
})

test_that("with nothing to go on for a new node, a method says so", {
  set.seed(4)
  screen <- known_screen(40, 24, 4)
  links <- screen$links
  links[1:8, ] <- 0
  graph <- quietly(as_simple_graph(links))
  expect_message(predict_links(graph, quick_stack()), "nothing to go on for 8 nodes")
  expect_message(predict_links(graph, "l3", nodes = "d1"), "nothing to go on for node \"d1\"")
  expect_no_message(predict_links(graph, quick_stack(), nodes = "d9"))
  partial <- quick_stack(similarity = screen$similarity[[1]][-1, -1])
  expect_message(predict_links(graph, partial), "nothing to go on for node \"d1\"")
  expect_no_message(predict_links(graph, partial, nodes = "d2"))
})

test_that("from uneven tests, the probabilities are the true chances without any q0", {
  set.seed(5)
  screen <- known_screen(120, 80)
  share <- rep_len(c(0.9, 0.25), 120)
  tests <- replace(screen$links, stats::runif(120 * 80) > share[row(screen$links)], NA)
  graph <- quietly(as_simple_graph(tests, absent = TRUE))
  all <- quietly(predict_links(graph, quick_stack(), n = 1e4))
  expect_equal(nrow(all), sum(is.na(tests)))
  expect_near(sum(all$probability) / sum(screen$chance[is.na(tests)]), 1, 0.15)
  expect_near(stated_and_true(all[1:100, ], screen$chance), 0.7, c(0.15, 0.05))
  expect_output(print(all), "same tests")
  told <- quietly(predict_links(graph, quick_stack(), n = 1e4, q0 = 0.2))
  expect_near(sum(told$probability) / (sum(tests, na.rm = TRUE) / 4), 1, 0.1)
  check <- quietly(check_calibration(graph, quick_stack(), q = 0.2, reps = 3))$removals
  expect_near(mean(check$stated), mean(check$achieved), 0.1)
})

test_that("a few absences do not pass for a screen, unless the user says so", {
  graph <- as_simple_graph(karate, absent = data.frame(from = 17, to = 18:34))
  total <- function(...) quietly(predict_links(graph, quick_stack(), n = 999, ...))
  expect_near(sum(total()$probability), 78 / 9, 0.1)
  expect_output(print(total()), "q0 = NULL")
  expect_output(print(total(q0 = NULL)), "82% found a link")
  expect_refused(predict_links(karate, q0 = NULL), "q0")
})

test_that("the nodes' effects are those of a penalised logistic regression on the tests", {
  set.seed(6)
  tests <- replace(known_screen(14, 10, 2)$links, sample(140, 40), NA)
  pairs <- cells_of(tests, is.na(tests))
  found <- features_at(quietly(as_simple_graph(tests, absent = TRUE)), quick_stack(), pairs)
  base <- log((sum(tests == 1, na.rm = TRUE) + 1) / (sum(tests == 0, na.rm = TRUE) + 1))
  loss <- function(effects) {
    chance <- stats::plogis(base + outer(effects[1:14], effects[-(1:14)], "+"))
    0.35 * sum(effects^2) - sum(stats::dbinom(tests, 1, chance, log = TRUE), na.rm = TRUE)
  }
  effects <- stats::optim(numeric(24), loss, method = "BFGS", control = list(reltol = 1e-12))$par
  names(effects) <- unlist(dimnames(tests))
  expect_near(found$hit_effect_from, unname(effects[pairs$from]), 1e-3)
  expect_near(found$hit_effect_to, unname(effects[pairs$to]), 1e-3)
  expect_near(found$tests_from, unname(log1p(rowSums(!is.na(tests)))[pairs$from]), 1e-5)
})
