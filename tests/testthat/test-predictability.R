test_that("the result has the promised rows and columns, and those of version 0.1.0 come first", {
  set.seed(1)
  result <- quietly(predictability(karate, "scm", q = c(0.1, 0.5), reps = 5))
  expect_named(result, c(
    "method", "q", "precision", "sd", "replicates", "kind", "share_of_limit", "lower", "upper",
    "share_of_posterior", "mcse", "share_of_attainable"
  ))
  added <- c("stack", "scm", "attainable", "attainable")
  expect_equal(result$method, c(rep(c("os", "os_posterior", paper_predictors()), each = 2), added))
  expect_equal(result$q, c(rep(c(0.1, 0.5), 9), rep(0.1, 3), 0.5))
  expect_equal(result$kind, rep(c("limit", "predictor", "limit"), c(4, 16, 2)))
  at <- 1 + (result$q == 0.5)
  expect_equal(result$share_of_limit, result$precision / result$precision[at])
  expect_equal(result$share_of_posterior, result$precision / result$precision[2 + at])
  expect_true(all(result$lower <= result$precision & result$precision < result$upper))
  expect_s3_class(fitted_model(result), "link_model")
  expect_match(
    summary_of(result),
    "^(The limit is refuted|With 10%).*paper's method.*34 nodes.*tibble: 12 . 7"
  )
  expect_match(summary_of(result), " 1 os_posterior .* 2 attainable .* 3 os ")
  expect_output(print(result, n = Inf), "22 . 12")
  expect_no_match(summary_of(result[result$method == "ra", ]), "The limit")
  expect_no_match(summary_of(result[c("q", "sd")]), "The limit")
})

test_that("the limit is simulated on the same removals, or the recursion if links are missing", {
  set.seed(1)
  model <- fit_scm(karate)
  result <- quietly(plain_report(karate, model, list(same = model), q = 0.2, reps = 10))
  expect_identical(result$precision[result$method == "same"], result$precision[[1]])
  result <- plain_report(karate, model, "ra", q = 0.2, q0 = 0.1, reps = 2)
  expect_identical(result$precision[[1]], os_curve_observed(model, karate, 0.2, 0.1)$precision)
  other <- plain_report(karate[-1, ], model, "ra", q = 0.2, reps = 2)
  expect_equal(other$method, c("os", "ra"))
})

test_that("os_posterior recovers the true model's limit", {
  set.seed(1)
  for (family in c("dcsbm", "s1")) {
    errors <- replicate(3, {
      model <- paper_model(family, 500, lambda = 0.8, beta = 2.5)
      graph <- sample_network(model)
      result <- quietly(plain_report(graph, family, "cn", c(0.1, 0.5), reps = 2))
      result$precision[3:4] - os_curve_observed(model, graph, c(0.1, 0.5))$precision
    })
    expect_near(rowMeans(errors), 0, 0.02)
  }
})

test_that("the bound lies between the predictors and the limits, and gives what is left to gain", {
  set.seed(1)
  graph <- sample_network(paper_model("s1", 150, beta = 2.5))
  result <- quietly(plain_report(graph, "s1", "cma", q = 0.3, reps = 20, attainable = TRUE))
  expect_equal(result$method, c("os", "os_posterior", "attainable", "cma"))
  expect_false(is.unsorted(rev(result$precision)))
  gain <- sprintf("gain at most about %.2f", result$precision[[3]] - result$precision[[4]])
  expect_match(summary_of(result), gain)
})

test_that("a named method's share of the bound is given for one network or many", {
  set.seed(1)
  graph <- sample_network(paper_model("s1", 100, beta = 2.5))
  graphs <- list(a = graph, b = sample_network(paper_model("s1", 80, beta = 2.5)))
  many <- quietly(plain_report(graphs, "s1", c("cma", "ra"), 0.3, reps = 20, attainable = TRUE))
  expect_equal(many$method, rep(c("os", "os_posterior", "attainable", "cma", "ra"), 2))
  shares <- glance(many, method = "cma")
  expect_equal(shares$best_precision, many$precision[c(4, 9)])
  expect_equal(shares$share, many$precision[c(4, 9)] / many$precision[c(3, 8)])
  expect_equal(shares$share, many$share_of_attainable[c(4, 9)])
  expect_true(all(shares$share_lower < shares$share & shares$share < shares$share_upper))
  expect_equal(glance(many)$best_method, c("ra", "ra"))
  expect_match(summary_of(many), sprintf("median of %.0f%%", 100 * mean(glance(many)$share)))
  for (plot in list(autoplot(shares), autoplot(many, method = "cma"))) {
    expect_equal(ggplot2::layer_data(plot, 3)$x, shares$share)
    draws_cleanly(plot)
  }
  expect_refused(glance(many, method = "os"), "`method` must be one of")
  expect_refused(
    plain_report(karate, model_er(34, 0.1), attainable = TRUE), "fitted to this graph"
  )
})

test_that("replicates follow the size, and costly methods are left out aloud", {
  set.seed(1)
  ring <- igraph::make_ring(20000)
  expect_message(result <- plain_report(ring, "er", c("cn", "spm"), q = 0.1), "costly.*spm")
  expect_equal(unique(result$method), c("os", "os_posterior", "cn"))
  expect_match(summary_of(result), "Left out")
  expect_refused(plain_report(ring, "er", "spm", reps = 2), "GB")
  expect_refused(plain_report(karate, methods = list(os = "ra")), "limit's")
  expect_refused(fitted_model(karate), "result of predictability")
})

test_that("with q0, predictors are set against the limits of the graph at hand", {
  set.seed(1)
  graph <- sample_network(model_er(60, 0.2))
  result <- plain_report(graph, "er", "ra", q = 0.5, q0 = 0.5, reps = 50, attainable = TRUE)
  expect_equal(result$method, c(complete_limits, "ra", thinned_limits))
  # Every ranking of an ER graph has the precision of chance.
  removed <- igraph::ecount(graph) / 2
  chance <- removed / (choose(60, 2) - removed)
  expect_near(result$precision[4:7], chance, c(0.01, 0.001, 0.001, 0.01))
  expect_near(result$precision[2:3], 2 * removed / (choose(60, 2) - 2 * removed), 0.015)
  expect_equal(result$share_of_limit, result$precision / result$precision[rep(c(1, 5), 3:4)])
  answer <- glance(result)
  expect_near(c(answer$limit, answer$attainable, tidy(result)$limit), chance, 0.01)
  expect_equal(answer$complete_limit, result$precision[[2]])
  expect_match(
    summary_of(result), "links at hand removed.*gain (little or nothing|at most about 0.01)"
  )

  expect_no_match(summary_of(result), "[0-9] os_posterior ")
  expect_equal(ggplot2::layer_data(autoplot(result), 2)$x, result$precision[c(6, 7, 4)])
  plot <- autoplot(result, all = TRUE)
  points <- ggplot2::layer_data(plot, 4)
  expect_setequal(points$x[points$PANEL == 1], result$precision[4:7])
  draws_cleanly(plot)
  two_rows <- ggplot2::ggplot_build(autoplot(result[result$method %in% c("os", "ra"), ]))
  expect_equal(nrow(two_rows$layout$layout), 2)
})

test_that("with q0, a limit is beaten by the standard of the graph at hand", {
  set.seed(1)
  # RA has 0.2 or so here: far above chance on this graph, and below it on a nearly complete one.
  graph <- sample_network(paper_model("s1", 100, beta = 3))
  q0 <- 1 - igraph::edge_density(graph) / 0.95
  result <- plain_report(graph, model_er(100, 0.95), "ra", 0.1, q0, reps = 20)
  expect_gt(result$precision[[1]], result$precision[[2]])
  expect_match(summary_of(result), "^The limit is refuted")
})

test_that("the summary gives the beta of the map behind os, and its posterior mean as such", {
  withr::local_seed(1)
  result <- suppressWarnings(
    predictability(karate, "s1", "ra", 0.1, reps = 2, attainable = FALSE, refute = FALSE)
  )
  fit <- glance(fitted_model(result))
  expect_match(
    summary_of(result),
    sprintf("beta = %.2f (the posterior mean is %.2f) that", fit$beta, fit$beta_mean), fixed = TRUE
  )
})
