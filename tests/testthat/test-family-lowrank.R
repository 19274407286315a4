planted_lowrank <- function(n, sign, mean_degree) {
  position <- matrix(stats::rnorm(n * length(sign), sd = 1.2), n)
  model_lowrank(stats::rnorm(n, sd = 0.4), position, sign, mean_degree)
}

test_that("the constructor matches names, reaches a mean degree and refuses bad input", {
  model <- model_lowrank(c(a = 0, b = -1, c = 1), c(c = 2, a = 1, b = -3), -1)
  expect_equal(
    link_probability(model, data.frame(from = "a", to = c("b", "c")))$probability,
    stats::plogis(c(-1 + 3, 1 - 2))
  )
  set.seed(1)
  expect_equal(sum(dense_probabilities(planted_lowrank(50, c(1, -1), 7))) / 50, 7)
  expect_refused(model_lowrank(1), "two nodes")
  expect_refused(model_lowrank(c(0, NA)), "`activity`")
  expect_refused(model_lowrank(1:3, matrix(0, 2, 2)), "row for each of the 3 nodes")
  expect_refused(model_lowrank(1:3, c(1, Inf, 0)), "`position`")
  expect_refused(model_lowrank(1:3, diag(3), c(1, -1)), "`sign`")
  expect_refused(model_lowrank(1:3, 1:3, 2), "`sign`")
  expect_refused(model_lowrank(1:3, mean_degree = 2), "`mean_degree`")
  model$position <- model$position[-1, , drop = FALSE]
  expect_refused(sample_network(model), "position")
})

test_that("every instruction set gives the exact cost and its derivatives", {
  set.seed(1)
  # Sizes on both sides of a whole number of vectors.
  for (n in c(3, 16, 17, 150)) {
    for (sign in list(numeric(), c(1, -1, -1))) {
      model <- planted_lowrank(n, sign, n / 5)
      net <- as_net(sample_network(model))
      linked <- as.matrix(net_adjacency(net)) > 0
      p <- dense_probabilities(model)
      for (q0 in c(0, 0.4)) {
        unlinked <- 1 - (1 - q0) * p
        cost <- -sum(log(ifelse(linked, p, unlinked))) / 2
        slope <- ifelse(linked, p - 1, (1 - q0) * p * (1 - p) / unlinked)
        for (found in cpp_lowrank_costs(net, model, q0)) {
          expect_near(found$cost, cost, 1e-5 * (n + cost))
          expect_near(
            c(found$activity, unlist(found$position)),
            c(rowSums(slope), slope %*% model$position * rep(sign, each = n)), 1e-5 * n
          )
        }
      }
    }
  }
})

test_that("so it does across two sides, and for dyads", {
  set.seed(1)
  for (sizes in list(c(3, 2), c(16, 16), c(19, 13), c(37, 37))) {
    n <- sum(sizes)
    fields <- list(
      activity = stats::rnorm(n, -0.5), position = matrix(stats::rnorm(2 * n), n), sign = c(1, 1),
      reciprocity = 4, echo = 0.3
    )
    sided <- new_net(n, NULL, NULL, space = two_mode_space(rep(c(FALSE, TRUE), sizes)))
    directed <- if (sizes[[1]] == sizes[[2]]) {
      list(new_net(n / 2, NULL, NULL, space = ordered_space()))
    }
    for (space in c(list(sided), directed)) {
      net <- dense_sample(new_lowrank(fields, space))
      cost <- function(fields) {
        link_count(net) * log(0.6) - dense_log_likelihood(new_lowrank(fields, space), net, 0.4)
      }
      slopes <- function(name) {
        vapply(seq_along(fields[[name]]), function(i) {
          nudged <- function(by) {
            replace(fields, name, list(fields[[name]] + by * (seq_along(fields[[name]]) == i)))
          }
          (cost(nudged(1e-5)) - cost(nudged(-1e-5))) / 2e-5
        }, numeric(1))
      }
      expected <- c(slopes("activity"), slopes("position"))
      for (found in cpp_lowrank_costs(net, fields, 0.4)) {
        expect_near(found$cost, cost(fields), 1e-5 * (n + cost(fields)))
        expect_near(c(found$activity, unlist(found$position)), expected, 1e-5 * n)
      }
    }
  }
})

test_that("a fit finds planted dimensions of both signs", {
  set.seed(1)
  truth <- planted_lowrank(250, c(1, -1), 15)
  graph <- sample_network(truth)
  fit <- quietly(fit_model(graph, "lowrank"))
  expect_setequal(fit$sign, c(1, -1))
  for (sign in c(1, -1)) {
    expect_gt(max(abs(stats::cor(fit$position, truth$position[, truth$sign == sign]))), 0.85)
  }
  links <- igraph::ecount(graph)
  expect_near(glance(fit)$expected_links, links, 2 * sqrt(links))
  expect_true(all(abs(tidy(check_fit(fit, networks = 30))$z[c(1, 2, 6)]) < 4))
  draws_cleanly(autoplot(fit))
})

test_that("the rank falls to zero without structure, and the limit with it", {
  set.seed(1)
  for (truth in list(model_er(250, 0.04), paper_model("scm", 250))) {
    graph <- sample_network(truth)
    result <- quietly(plain_report(graph, "lowrank", "cma", 0.1, reps = 2))
    expect_length(fitted_model(result)$sign, 0)
    expect_near(glance(result)$limit, os_curve_observed(truth, graph, 0.1)$precision, 0.015)
    draws_cleanly(autoplot(fitted_model(result)))
  }
})

test_that("the predictor leads the dc-SBM's on a low-rank network", {
  set.seed(1)
  truth <- planted_lowrank(200, c(1, -1, -1), 15)
  methods <- list(predictor_lowrank(50, 0.5), predictor_dcsbm(50, 0.5), "ra")
  curve <- quietly(evaluate_predictors(truth, methods, 0.2, reps = 1, networks = 3))
  expect_gt(curve$precision[[1]], max(curve$precision[-1]))
})

test_that("a graph that is too large is refused, or fitted without this family and told so", {
  ring <- as_net(igraph::make_ring(50000))
  expect_refused(fit_lowrank(ring), "low-rank model would take")
  expect_refused(predictability(ring, "lowrank"), "low-rank model would take")
  expect_refused(predict_links(ring, "lowrank"), "would take")
  expect_message(families <- affordable_families(ring), "Left out.*low-rank model")
  expect_setequal(families, setdiff(fitted_families(), "lowrank"))
  expect_equal(affordable_families(as_net(igraph::sample_gnm(2500, 50000))), fitted_families())
})

test_that("both new samplers take the smallest, the fullest and the most uneven graphs", {
  set.seed(1)
  graphs <- list(
    igraph::make_full_graph(2), igraph::make_full_graph(12), igraph::make_star(40, "undirected"),
    igraph::make_graph(1:2, n = 30, directed = FALSE), igraph::make_graph(1:20, directed = FALSE)
  )
  for (graph in graphs) {
    for (family in c("lowrank", "overlap")) {
      fit <- quietly(fit_model(graph, family, draws = 5, effort = 0.3))
      expect_true(is.finite(logLik(fit)))
    }
  }
  expect_refused(fit_lowrank(graphs[[2]], q0 = 0.5), "implies 132 links")
  expect_refused(fit_overlap(graphs[[2]], q0 = 0.5), "implies 132 links")
  expect_refused(fit_lowrank(karate, chains = 0), "`chains`")
  expect_refused(fit_overlap(karate, effort = 0), "`effort`")
})
