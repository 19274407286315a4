# Riolo, Cantwell, Reinert and Newman (2017), term by term.
log_posterior <- function(g, a) {
  n <- nrow(a)
  p <- sum(a) / n^2
  size <- tabulate(g)
  m <- rowsum(t(rowsum(a, g)), g)
  degrees <- rowSums(m)
  inside <- diag(m) / 2
  between <- lfactorial(m) - (m + 1) * log(p * outer(size, size) + 1)
  sum(degrees * log(size) + lfactorial(size - 1) - lfactorial(size + degrees - 1)) +
    sum(lfactorial(inside) - (inside + 1) * log(p * size^2 / 2 + 1)) + sum(between[upper.tri(m)]) +
    lfactorial(max(g)) - max(g) * log(n - 2) + sum(lfactorial(size))
}

expect_enumerated_posterior <- function() {
  set.seed(1)
  graph <- igraph::make_graph(c(1, 2, 1, 3, 2, 3, 3, 4, 4, 5, 4, 6, 5, 6, 6, 7), directed = FALSE)
  partitions <- all_partitions(7)
  expect_length(partitions, 877)
  exact <- exp(vapply(partitions, log_posterior, numeric(1), a = dense_adjacency(graph)))
  model <- fit_dcsbm(graph, chains = 2, sweeps = 600000, draws = 30000)
  code <- function(list) drop(7^(0:6) %*% matrix(unlist(list), 7))
  counts <- tabulate(match(code(model$fit$posterior$partitions), code(partitions)), 877)
  expect_equal(sum(counts), 60000)
  expect_gt(
    stats::chisq.test(counts, p = exact, rescale.p = TRUE, simulate.p.value = TRUE)$p.value, 1e-3
  )

  k <- vapply(partitions, max, numeric(1))
  most_probable <- which.max(rowsum(exact, k))
  expect_equal(exact[match(code(model$group), code(partitions))], max(exact[k == most_probable]))
  expect_near(glance(model)$groups_probability, max(rowsum(exact, k)) / sum(exact), 0.01)
}

test_that("the sampler's distribution is the enumerated posterior on seven nodes", {
  expect_enumerated_posterior()
})

test_that("so is that of the sweeps with drawn rates, which large graphs take", {
  local_constant("nodes_for_drawn_rates", 0)
  expect_enumerated_posterior()
})

test_that("planted groups are recovered, assortative or not", {
  set.seed(1)
  group <- rep(1:4, 50)
  for (omega in list(diag(700, 4) + 20, 700 * diag(4)[4:1, ] + 20)) {
    graph <- sample_network(model_dcsbm(power_law_degrees(200, 10, 3), group, omega = omega))
    found <- tidy(fit_dcsbm(graph))$group
    expect_equal(max(found), 4)
    expect_gt(igraph::compare(found, group, "nmi"), 0.95)
  }
})

test_that("a fit finds more groups than any chain starts with", {
  set.seed(1)
  # Chains start with sqrt(E) / 3 groups, which is 25 here.
  cliques <- do.call(igraph::disjoint_union, rep(list(igraph::make_full_graph(20)), 30))
  found <- quietly(fit_dcsbm(cliques))$group
  expect_gt(max(found), sqrt(igraph::ecount(cliques)) / 3)
  a <- dense_adjacency(cliques)
  expect_gte(log_posterior(found, a), log_posterior(rep(1:30, each = 20), a) - 1e-6)
})

test_that("known groups give the paper's theta and omega", {
  side <- stats::setNames(rep(c("a", "b"), each = 17), 1:34)
  model <- fit_dcsbm(karate, groups = rev(side))
  a <- dense_adjacency(as_simple_graph(karate))
  expect_equal(tidy(model)$group, unname(side))
  expect_equal(model$omega, unname(rowsum(t(rowsum(a, side)), side)))
  expect_equal(model$theta, rowSums(a) / stats::ave(rowSums(a), side, FUN = sum))
  expect_refused(fit_dcsbm(karate, groups = 1:3), "34 nodes")
})

test_that("maximum likelihood matches degrees and block counts", {
  set.seed(1)
  graphs <- c(replicate(6, random_graph(), simplify = FALSE), list(
    igraph::make_star(8, "undirected"), igraph::make_full_graph(5),
    igraph::make_ring(2, circular = FALSE)
  ))
  for (graph in graphs) {
    a <- dense_adjacency(graph)
    expect_near(rowSums(dense_probabilities(fit_scm(graph))), rowSums(a), 1e-5)
    group <- sample(rep_len(1:4, nrow(a)))
    p <- dense_probabilities(fit_dcsbm(graph, groups = group, match_degrees = TRUE))
    expect_near(rowSums(p), rowSums(a), 1e-5)
    expect_near(rowsum(t(rowsum(p, group)), group), rowsum(t(rowsum(a, group)), group), 1e-5)
  }
  expect_equal(fit_er(karate)$p, 78 / 561)
  expect_equal(stats::AIC(fit_er(karate)), 2 - 2 * (78 * log(78 / 561) + 483 * log(483 / 561)))
})

test_that("fits depend on the seed and not on threads, and survive saving", {
  fit <- function(threads) withr::with_seed(1, fit_dcsbm(karate, threads = threads))
  expect_identical(fit(1), fit(2))
  file <- withr::local_tempfile()
  saveRDS(fit(1), file)
  expect_identical(os_curve_observed(readRDS(file), karate), os_curve_observed(fit(1), karate))
})
