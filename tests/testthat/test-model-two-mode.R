type <- rep(c(FALSE, TRUE), c(300, 900))

test_that("the constructors reach the expected degrees of each side", {
  set.seed(1)
  kappa <- ifelse(type, 3, 9)
  models <- list(
    model_er(1200, 0.01, type), model_scm(kappa, type = type), model_s1(kappa, 3, type = type),
    model_dcsbm(kappa, rep(1:3, 400), 0.5, type = type),
    model_lowrank(numeric(1200), stats::rnorm(1200), mean_degree = 4.5, type = type)
  )
  for (model in models) {
    # The defaults hold for sparse networks, and are a few percent low here.
    expect_near(glance(model)$expected_links / 2700, 1, 0.03)
    graph <- sample_network(model)
    expect_identical(igraph::V(graph)$type, type)
    ends <- igraph::as_edgelist(graph)
    expect_true(all(type[ends[, 1]] != type[ends[, 2]]))
    expect_identical(tidy(model)$type, type)
    expect_equal(link_probability(model, data.frame(from = 1, to = 2))$probability, 0)
    expect_equal(model$format_version, 2)
    draws_cleanly(autoplot(model))
  }
  expect_refused(model_er(3, 0.1, c(TRUE, TRUE, TRUE)), "`type`")
  expect_refused(model_scm(1:3, type = 1:3), "`type`")
  expect_refused(model_scm(c(0, 1, 1), type = 1:3 > 1), "Each side")
})

test_that("omega and a matrix of probabilities are of the rows by the columns", {
  omega <- rbind(b = c(y = 1, x = 2, z = 3), a = 4:6)
  model <- model_dcsbm(rep(1, 5), c("a", "b", "x", "y", "z"), omega = omega, type = 1:5 > 2)
  odds <- omega[c("a", "b"), c("x", "y", "z")]
  expect_equal(dense_probabilities(model)[1:2, 3:5], unname(odds / (1 + odds)))
  expect_refused(model_dcsbm(1:3, 1:3, omega = diag(3), type = 1:3 > 1), "1 x 2 matrix")
  given <- model_matrix(omega / 10)
  expect_equal(link_probability(given, data.frame(from = "x", to = "a"))$probability, 0.5)
  expect_equal(glance(given)$expected_links, 2.1)
  draws_cleanly(autoplot(given))
})

test_that("a model and a graph must agree on the sides, whichever they call the rows", {
  model <- model_scm(1:4, type = c(FALSE, FALSE, TRUE, TRUE))
  sided <- function(type) {
    igraph::set_vertex_attr(igraph::make_graph(c(1, 4), 4, FALSE), "type", value = type)
  }
  expect_equal(logLik(model, sided(1:4 > 2)), logLik(model, sided(1:4 < 3)))
  expect_refused(logLik(model, sided(1:4 > 1)), "same two sides")
})

test_that("fits match the degrees, and keep each group on one side", {
  set.seed(1)
  sides <- sample(1:150 > 50)
  truth <- model_dcsbm(ifelse(sides, 6, 12), rep(1:2, 75), 0.9, type = sides)
  graph <- sample_network(truth)
  p <- dense_probabilities(fit_scm(graph)) * outer(sides, sides, "!=")
  expect_near(rowSums(p), igraph::degree(graph), 1e-5)
  fit <- fit_dcsbm(graph)
  expect_equal(nrow(unique(tidy(fit)[c("group", "type")])), nrow(fit$omega))
  expect_gt(igraph::compare(fit$group, truth$group, "adjusted.rand"), 0.9)
  expect_equal(nrow(fit_dcsbm(graph, groups = rep(1, 150))$omega), 2)
  expect_refused(fit_overlap(graph), "does not work on two-mode")
  expect_refused(compare_models(graph, "overlap"), "does not work on two-mode")
})

test_that("the sampler of partitions has the enumerated posterior", {
  set.seed(1)
  web <- rbind(c(1, 1, 0, 0), c(1, 1, 1, 0), c(0, 0, 1, 1))
  prior <- function(group) lfactorial(max(group)) - max(group) * log(length(group) - 2)
  of_side <- function(group, degrees) {
    size <- tabulate(group)
    prior(group) +
      sum(degrees * log(size) + lfactorial(size - 1) - lfactorial(size + degrees - 1)) +
      sum(lfactorial(size))
  }
  both <- expand.grid(rows = all_partitions(3), columns = all_partitions(4))
  exact <- exp(unlist(Map(function(rows, columns) {
    m <- t(rowsum(t(rowsum(web, rows)), columns))
    of_side(rows, rowSums(m)) + of_side(columns, colSums(m)) +
      sum(lfactorial(m) - (m + 1) * log(mean(web) * outer(tabulate(rows), tabulate(columns)) + 1))
  }, both$rows, both$columns)))
  name <- function(rows, columns) toString(c(rows, max(rows) + columns))
  names <- unlist(Map(name, both$rows, both$columns))
  model <- quietly(fit_dcsbm(web, chains = 2, sweeps = 100000, draws = 5000))
  counts <- table(factor(vapply(model$fit$posterior$partitions, toString, ""), names))
  expect_equal(sum(counts), 10000)
  expect_gt(
    stats::chisq.test(counts, p = exact, rescale.p = TRUE, simulate.p.value = TRUE)$p.value, 1e-3
  )
})

test_that("fits of S1 and of low rank find the planted map", {
  set.seed(1)
  sides <- sample(1:300 > 100)
  truth <- model_s1(ifelse(sides, 7, 14), 3, type = sides)
  fit <- quietly(fit_s1(sample_network(truth)))
  expect_near(fit$fit$details$beta_mean, 3, 3 * fit$fit$details$beta_sd)
  across <- function(model) dense_probabilities(model)[!sides, sides]
  expect_gt(stats::cor(c(across(fit)), c(across(truth))), 0.8)

  truth <- model_lowrank(numeric(300), stats::rnorm(300, sd = 1.3), mean_degree = 12, type = sides)
  fit <- quietly(fit_lowrank(sample_network(truth)))
  expect_gt(stats::cor(c(across(fit)), c(across(truth))), 0.8)
})

test_that("check_fit() counts four-cycles in a two-mode graph, and reciprocity in a directed one", {
  set.seed(1)
  web <- matrix(stats::rbinom(7 * 9, 1, 0.5), 7)
  graph <- quietly(as_simple_graph(web))
  check <- check_fit(fit_er(graph), networks = 5)
  observed <- rlang::set_names(check$statistics$observed, check$statistics$statistic)
  shared <- tcrossprod(web)
  cycles <- sum(choose(shared[upper.tri(shared)], 2))
  expect_equal(observed[["four_cycles"]], cycles)
  expect_equal(
    observed[["four_cycle_closure"]],
    4 * cycles / sum(web * outer(rowSums(web) - 1, colSums(web) - 1))
  )
  expect_false("transitivity" %in% names(observed))
  expect_equal(sum(check$calibration$pairs), 63)
  draws_cleanly(autoplot(check))

  links <- data.frame(from = c(1, 2, 2, 3, 4), to = c(2, 1, 3, 4, 2))
  check <- check_fit(fit_er(links, directed = TRUE), networks = 5)
  expect_equal(check$statistics$observed[check$statistics$statistic == "reciprocity"], 2 / 5)
  expect_equal(sum(check$calibration$pairs), 12)
})

test_that("each pair of a lopsided web is drawn with its probability", {
  set.seed(1)
  for (type in list(seq_len(42) > 2, seq_len(42) %in% c(7, 30))) {
    kappa <- stats::runif(42, 0.5, 2)
    models <- list(
      model_er(42, 0.3, type), model_s1(kappa, 2, mean_degree = 1, type = type),
      model_dcsbm(kappa, rep(1:2, 21), omega = matrix(c(4, 1, 1, 3), 2), type = type)
    )
    cells <- as.matrix(expand.grid(which(!type), which(type)))
    for (model in models) {
      expect_true(cpp_is_lopsided(model))
      drawn <- unlist(lapply(1:400, \(i) pair_names(sample_net(model, draw_key(), 1))))
      counts <- as.vector(table(factor(drawn, paste(cells[, 1], cells[, 2]))))
      expect_equal(sum(counts), length(drawn))
      ends <- lapply(c(1e-6, 1 - 1e-6), stats::qbinom, 400, dense_probabilities(model)[cells])
      expect_true(all(counts >= ends[[1]] & counts <= ends[[2]]))
    }
  }
})
