quiet_s1 <- function(...) suppressWarnings(fit_s1(...), classes = "linklimit_warning")

test_that("a known model is recovered, without a warning", {
  set.seed(1)
  for (beta in c(1.5, 2.5)) {
    truth <- model_s1(power_law_degrees(600, mean_degree = 10, gamma = 2.5), beta)
    graph <- sample_network(truth)
    expect_silent(fit <- fit_s1(graph, draws = 8))
    expect_gt(logLik(fit), logLik(truth, graph))
    expect_near(fit$fit$details$beta_mean / beta, 1, 0.07)

    # The resultant length is 1 if the angles agree up to a rotation or a reflection.
    agreement <- function(sign) Mod(mean(exp(1i * (fit$theta + sign * truth$theta))))
    expect_gt(max(agreement(1), agreement(-1)), 0.9)

    limit <- function(model) os_curve_observed(model, graph, q = c(0.1, 0.5))$precision
    limits <- vapply(s1_draws(fit$fit$net, fit$fit$posterior, 8), limit, numeric(2))
    expect_near(rowMeans(limits), limit(truth), 0.03)
  }
})

test_that("the best map maximises the plain likelihood, whatever q0 is", {
  set.seed(2)
  graph <- sample_network(model_s1(stats::runif(150, 8, 20), beta = 2))
  degree <- igraph::degree(graph)
  pairs <- t(utils::combn(150, 2))
  for (q0 in c(0, 0.5)) {
    fit <- quiet_s1(graph, q0 = q0)
    # The derivative in log(kappa) is beta times the degree less the expected degree.
    p <- link_probability(fit, data.frame(pairs))$probability
    expect_near(as.vector(rowsum(c(p, p), c(pairs))), degree, 0.25 * sqrt(degree + 1))
    for (factor in c(0.95, 1.05)) {
      nudged <- model_s1(fit$kappa, fit$beta * factor, fit$theta, fit$mu)
      expect_lt(logLik(nudged, graph), logLik(fit))
    }
    expect_identical(fit$fit$posterior$q0, q0)
  }
})

test_that("a ring lattice comes back in its order", {
  set.seed(3)
  label <- sample(60)
  ring <- igraph::permute(igraph::connect(igraph::make_ring(60), 3), label)
  steps <- diff(order(quiet_s1(ring)$theta[label])) %% 60
  expect_true(all(steps == 1) || all(steps == 59))
})

test_that("real networks get a higher likelihood than from Mercator or the published map", {
  set.seed(4)
  expect_gt(logLik(fit_s1(shared_network("polbooks"))), -744)
  expect_gt(logLik(fit_s1(shared_network("wtw"))), -805)
})

test_that("a seed gives the same fit on any number of threads", {
  fit_with <- function(seed, threads) {
    set.seed(seed)
    quiet_s1(karate, chains = 3, effort = 0.1, threads = threads)
  }
  expect_identical(fit_with(1, 1), fit_with(1, 2))
  expect_false(identical(fit_with(1, 2)$theta, fit_with(2, 2)$theta))
})

test_that("the order of the nodes does not reach the angles", {
  set.seed(5)
  # All nodes are alike, so a start in their order would survive a short chain.
  graph <- igraph::make_graph(1:400, directed = FALSE)
  theta <- quiet_s1(graph, effort = 0.01)$theta[c(TRUE, FALSE)]
  expect_near(mean(cos(diff(theta))), 0, 4 * sqrt(0.5 / 199))
})

test_that("any graph with a link can be fitted", {
  set.seed(6)
  clique <- igraph::make_full_graph(6)
  graphs <- list(
    igraph::make_full_graph(2), clique, igraph::make_star(30, "undirected"),
    igraph::make_graph(1:2, n = 40, directed = FALSE),
    igraph::add_vertices(igraph::disjoint_union(clique, clique, clique), 3)
  )
  for (graph in graphs) {
    for (q0 in c(0, 0.9)) {
      fit <- quiet_s1(graph, q0 = q0, effort = 0.5)
      # Each of these graphs can be drawn on the circle without an error.
      expect_near(as.double(logLik(fit)), 0, 1)
      posterior <- fit$fit$posterior
      expect_true(all(is.finite(unlist(posterior))))
      expect_true(all(c(fit$beta, posterior$beta) > 1, posterior$kappa > 0))
      expect_true(all(posterior$theta >= 0 & posterior$theta < 2 * pi))
    }
  }
})

test_that("nodes keep their names", {
  set.seed(7)
  links <- data.frame(from = c("a", "a", "b", "{hub}"), to = c("b", "{hub}", "{hub}", "z"))
  fit <- quiet_s1(links)
  expect_setequal(fit$nodes, c("a", "b", "{hub}", "z"))
  expect_gt(min(link_probability(fit, links)$probability), 0.9)
  expect_equal(fit$radius, 4 / (2 * pi))
})

test_that("graphs with too little clustering draw a warning", {
  set.seed(8)
  sides <- as_simple_graph(igraph::make_full_bipartite_graph(10, 10), two_mode = FALSE)
  for (graph in list(igraph::sample_gnm(200, 800), sides)) {
    expect_warning(fit_s1(graph), class = "linklimit_warning_clustering")
  }
})

test_that("bad arguments are refused by name", {
  expect_refused(fit_s1(igraph::make_empty_graph(3, directed = FALSE)), "at least one link")
  expect_refused(fit_s1(karate, q0 = 1), "q0")
  expect_refused(fit_s1(karate, chains = 0), "chains")
  expect_refused(fit_s1(karate, draws = 2.5), "draws")
  expect_refused(fit_s1(karate, effort = 0), "effort")
  expect_refused(fit_s1(karate, threads = NA), "threads")
})
