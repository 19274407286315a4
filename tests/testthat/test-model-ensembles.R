test_that("probabilities, their sum and the likelihood follow the formulas", {
  set.seed(1)
  for (model in small_models()) {
    p <- dense_probabilities(model)
    pairs <- all_pairs(model$n)[sample(choose(model$n, 2)), 2:1]
    found <- link_probability(model, unname(as.matrix(pairs)))
    expect_equal(found$from, pairs[[1]])
    expect_near(found$probability, p[as.matrix(pairs)], 1e-12)
    expect_equal(glance(model)$expected_links, sum(p) / 2, tolerance = 1e-12)
    graph <- sample_network(model)
    expected <- sum(stats::dbinom(dense_adjacency(graph), 1, p, log = TRUE)) / 2
    expect_equal(as.double(logLik(model, graph)), expected, tolerance = 1e-10)
  }
})

test_that("defaults are the paper's", {
  kappa <- c(1, 2, 3, 6)
  expect_equal(model_scm(kappa)$mu, 1 / (3 * 4))
  s1 <- model_s1(kappa, beta = 2)
  expect_equal(c(s1$mu, s1$radius), c(1 / (3 * pi), 2 / pi))
  blocks <- model_dcsbm(kappa, c("x", "x", "y", "y"), lambda = 0.5)
  expect_equal(blocks$theta, c(1, 2, 1, 2) / 3)
  expect_equal(blocks$omega, matrix(c(1.5 + 9 / 24, 27 / 24, 27 / 24, 4.5 + 81 / 24), 2))
  expect_equal(tidy(blocks)$group, c("x", "x", "y", "y"))
})

test_that("mu can be solved for a mean degree", {
  set.seed(1)
  kappa <- power_law_degrees(200, 10, 2.5)
  for (model in list(model_scm(kappa, mean_degree = 10), model_s1(kappa, 1.5, mean_degree = 10))) {
    expect_equal(sum(dense_probabilities(model)) / 200, 10, tolerance = 1e-7)
    expect_output(print(model), "mean degree of 10")
  }
})

test_that("sampling links each pair independently with its probability", {
  set.seed(1)
  draws <- 1500
  for (model in small_models(14)) {
    p <- dense_probabilities(model)[upper.tri(diag(14))]
    nets <- lapply(derive_key(draw_key(), seq_len(draws)), sample_net, model = model, threads = 1)
    cells <- unlist(lapply(nets, function(net) choose(net$to - 1, 2) + net$from))
    counts <- tabulate(cells, length(p))
    tails <- pmin(stats::pbinom(counts, draws, p), 1 - stats::pbinom(counts - 1, draws, p))
    expect_gt(min(tails), 1e-7)
    links <- vapply(nets, link_count, numeric(1))
    expect_near(mean(links), sum(p), 4.5 * sqrt(sum(p * (1 - p)) / draws))
    expect_near(stats::var(links) / sum(p * (1 - p)), 1, 4.5 * sqrt(2 / draws))
  }
})

test_that("samples depend on the seed and not on threads", {
  model <- withr::with_seed(1, paper_model("s1"))
  draw <- function(threads) igraph::as_edgelist(withr::with_seed(2, sample_network(model, threads)))
  expect_identical(draw(1), draw(2))
})

test_that("bulk sums over pairs stay within their bounds", {
  set.seed(1)
  n <- 5200
  kappa <- power_law_degrees(n, 10, 2.2)
  exact_sum <- function(row) sum(vapply(2:n, function(i) sum(row(i, seq_len(i - 1))), numeric(1)))

  blocks <- model_dcsbm(kappa, sample(3, n, replace = TRUE), 0.6)
  expected <- exact_sum(function(i, j) {
    1 / (1 + 1 / (blocks$theta[i] * blocks$theta[j] *
      blocks$omega[blocks$group[i], blocks$group[j]]))
  })
  expect_equal(glance(blocks)$expected_links, expected, tolerance = 2e-9)

  clumped <- stats::rnorm(n, sample(c(0, 2, pi), n, replace = TRUE), 0.3)
  for (model in list(model_s1(kappa, 1.2), model_s1(kappa, 6, theta = clumped))) {
    expected <- exact_sum(function(i, j) {
      angle <- pi - abs(pi - abs(model$theta[i] - model$theta[j]))
      1 / (1 + (model$radius * angle / (model$mu * kappa[i] * kappa[j]))^model$beta)
    })
    expect_equal(glance(model)$expected_links, expected, tolerance = 3e-4)
  }
})

test_that("power_law_degrees() follows its law", {
  set.seed(1)
  n <- 20000
  # For gamma = 2.5 the mean is 3 k0 (1 - r^-1/2) / (1 - r^-3/2), where r is the range.
  ratio <- n^(1 / 1.5)
  smallest <- 10 / 3 * (1 - ratio^-1.5) / (1 - ratio^-0.5)
  cumulative <- (1 - (power_law_degrees(n, 10, 2.5) / smallest)^-1.5) / (1 - ratio^-1.5)
  expect_gt(stats::ks.test(unique(cumulative), "punif")$p.value, 1e-4)
  for (gamma in c(1.5, 2, 3)) {
    kappa <- power_law_degrees(n, 10, gamma, max_degree = 60)
    expect_lte(max(kappa), 60)
    expect_near(mean(kappa), 10, 4 * standard_error(kappa))
  }
})

test_that("bad parameters are refused", {
  expect_refused(model_er(10, 1.2), "`p` must be .* \\[0, 1\\], not 1.2")
  expect_refused(model_er(1.5, 0.2), "whole number")
  expect_refused(model_scm(c(1, NA)), "`kappa`.*position 2")
  expect_refused(model_s1(1:3, 0.9), "`beta` must be above 1")
  expect_refused(model_s1(1:3, 2, theta = 1:2), "`theta`")
  expect_refused(model_dcsbm(1:3, 1:3), "exactly one")
  expect_refused(model_dcsbm(1:2, 1:2, omega = matrix(1:4, 2)), "symmetric")
  expect_refused(model_matrix(matrix(2, 2, 2)), "\\[0, 1\\]")
  expect_refused(model_matrix(matrix(0, 2, 3), two_mode = FALSE), "square")
  expect_refused(link_probability(model_er(3, 0.5), cbind(1, 4)), "unknown node")
  expect_refused(link_probability(model_er(3, 0.5), cbind(1, 1)), "different nodes")
  expect_refused(sample_network(model_er(1e6, 0.5)), "limit")
})

test_that("a damaged or newer model gives an error", {
  model <- model_s1(1:5, 2)
  expect_refused(sample_network(replace(model, "kappa", list(1:2))), "wrong length")
  expect_refused(sample_network(replace(model, "theta", list(rep(NA_real_, 5)))), "out of range")
  expect_refused(sample_network(replace(model, "format_version", 99)), "format version 99")
})
