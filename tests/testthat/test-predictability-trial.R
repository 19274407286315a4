test_that("on each family's network the limit holds, is near the truth, and rests on that family", {
  skip_on_cran()
  set.seed(1)
  n <- 150
  kappa <- power_law_degrees(n, 14, 2.8)
  truths <- list(
    er = model_er(n, 0.1), scm = model_scm(kappa, mean_degree = 14),
    dcsbm = model_dcsbm(kappa * 1.3, rep(1:5, n / 5), 0.9), s1 = model_s1(kappa, 2.5),
    overlap = model_overlap(rep(0.15, n), replicate(25, sample(n, 9), simplify = FALSE), 2),
    lowrank = model_lowrank(numeric(n), matrix(stats::rnorm(2 * n, 0, 1.2), n), c(1, -1), 14)
  )
  found <- vapply(names(truths), function(family) {
    graph <- sample_network(truths[[family]])
    result <- quietly(predictability(graph, "auto", "ra", 0.1, reps = 10, attainable = FALSE))
    answer <- glance(result)
    families <- tidy(result)
    expect_equal(answer$verdict, "holds")
    expect_equal(families$model[[which.max(families$weight)]], family)
    expect_equal(answer$limit, sum(families$share * families$limit))
    expect_true(family_of(fitted_model(result))$fitter$in_paper)
    truth <- os_curve_observed(truths[[family]], graph, 0.1)$precision
    c(error = abs(answer$limit - truth), covered = answer$lower <= truth && truth <= answer$upper)
  }, numeric(2))
  expect_lt(mean(found["error", ]), 0.02)
  expect_gte(sum(found["covered", ]), 5)
})

test_that("the report has the weights of compare_models(), and every family's model", {
  set.seed(1)
  graph <- sample_network(paper_model("s1", 60, beta = 3))
  folder <- withr::local_tempdir()
  run <- function(seed, threads) {
    withr::with_seed(seed, quietly(
      plain_report(graph, "auto", "ra", 0.1, reps = 5, checkpoint = folder, threads = threads)
    ))
  }
  result <- run(2, 1)
  table <- withr::with_seed(2, quietly(compare_models(graph)))
  columns <- c("model", "weight", "log_likelihood")
  expect_identical(tidy(result)[columns], table[columns])
  expect_equal(sum(table$weight), 1)
  expect_identical(run(3, 2), result)
  for (family in fitted_families()) {
    model <- quietly(fitted_model(result, family))
    expect_equal(model$family, family)
    expect_true(is_fitted_to(model, as_net(graph)))
  }
  expect_identical(quietly(fitted_model(result, family)), model)
  expect_refused(fitted_model(result, "sbm"), "`model` must be one of")
  expect_refused(glance(result[-1, ]), "no longer holds")
})

test_that("a beaten limit is refuted first of all, with a floor and a cause", {
  set.seed(1)
  clustered <- sample_network(paper_model("s1", 200, beta = 3))
  # The method that is asked for would not show it.
  result <- predictability(clustered, "scm", "random", 0.1, reps = 2, attainable = FALSE)
  answer <- glance(result)
  expect_equal(answer[c("best_method", "verdict")], list("stack", "refuted"), ignore_attr = TRUE)
  floor <- sprintf("at least %.2f, which stack", answer$best_precision)
  expect_match(summary_of(result), paste0("^The limit is refuted.*", floor, ".*closed triangles"))
  expect_no_match(summary_of(result), "[0-9]{3}% of")
  expect_equal(glance(plain_report(clustered, "scm", "random", 0.1, reps = 2))$verdict, "holds")

  # Only the nodes that lost a link are short of three.
  regular <- igraph::sample_k_regular(200, 3)
  short <- function(graph) tcrossprod(3 - igraph::degree(graph))
  result <- plain_report(regular, "er", short, 0.02, reps = 50)
  expect_match(summary_of(result), "^The limit is refuted.*more regular than chance")
})

test_that("a small network can refute a limit, and a true one is seldom refuted", {
  set.seed(1)
  expect_equal(glance(plain_report(karate, "er", q = 0.1))$verdict, "refuted")
  verdicts <- replicate(40, {
    graph <- sample_network(model_er(30, 0.15))
    glance(plain_report(graph, "er", c("cn", "ra", "ch", "cma", "l3"), 0.1))$verdict
  })
  expect_lte(sum(verdicts == "refuted"), stats::qbinom(0.99, 40, 0.05))
})

test_that("a refuted family is dropped, and one that is nearly refuted loses weight evenly", {
  table <- tibble::tibble(model = c("lowrank", "s1", "er"), weight = c(0.5, 0.5, 0))
  shares <- function(excess) {
    surviving_shares(table, list(), clamp(1 - excess / refuting_excess, 0:1), excess)
  }
  expect_equal(shares(c(-1, 0, 9)), c(0.5, 0.5, 0))
  expect_equal(shares(c(-1, refuting_excess / 2, 9)), c(2, 1, 0) / 3)
  expect_equal(shares(c(-1, 3, 9)), c(1, 0, 0))
  expect_equal(shares(c(4, 3, -1)), c(0, 0, 1))
  expect_equal(shares(c(4, 3, 9)), c(0, 1, 0))
})

test_that("away from q = 0.1, the families' own predictors run on the smallest q", {
  set.seed(1)
  graph <- sample_network(paper_model("scm", 200))
  result <- quietly(predictability(graph, "scm", "ra", c(0.6, 0.4), reps = 2))
  expect_equal(utils::tail(result$method, 3), c("stack", "scm", "attainable"))
  expect_equal(utils::tail(result$q, 3), rep(0.4, 3))
  expect_equal(glance(result)$q, 0.4)
  later <- result[result$q == 0.6, ]
  expect_equal(glance(later)$limit, later$precision[[2]])
  expect_match(summary_of(later), "refuted it at q = 0.4.* With 60%")
})

test_that("the Florida food web holds against SPM", {
  skip_on_cran()
  set.seed(1)
  graph <- shared_network("florida")
  answer <- glance(quietly(predictability(graph, q = 0.1, reps = 10, attainable = FALSE)))
  expect_equal(answer$verdict, "holds")
  expect_gt(answer$limit, evaluate_predictors(graph, "spm", 0.1, reps = 20)$precision)
})

test_that("the limit of a small network is steady over seeds", {
  skip_on_cran()
  graph <- suppressMessages(read_network(shared_path("formats", "class555_matrix.csv")))
  limits <- vapply(1:3, function(seed) {
    set.seed(seed)
    glance(quietly(plain_report(graph, "auto", "ra", 0.1)))$limit
  }, numeric(1))
  expect_lt(diff(range(limits)), max(0.03, mean(limits) / 5))
})

test_that("a method's name does not switch a challenger off, but the same method does", {
  set.seed(1)
  graph <- sample_network(paper_model("s1", 200, beta = 3))
  run <- function(methods) predictability(graph, "er", methods, 0.1, reps = 2, attainable = FALSE)
  result <- run(list(stack = "random"))
  expect_equal(with(glance(result), c(best_method, verdict)), c("stack_1", "refuted"))
  result <- run(list(mine = predictor_stack("ra", 1, 5)))
  expect_equal(result$method, c("os", "os_posterior", "mine"))
})

test_that("the summary says what was not tried, and survives columns of the user's own", {
  set.seed(1)
  result <- quietly(plain_report(karate, "er", list(fit = fit_scm(karate)), 0.1, reps = 2))
  expect_match(summary_of(result), "^The limit is untested")
  star <- quietly(predictability(igraph::make_star(10, "undirected"), methods = "pa", q = 0.1))
  expect_match(summary_of(star), "refuted.*only the simplest model was tried.*so few links")
  answer <- glance(star)
  star$lower <- star$precision - star$sd
  expect_identical(glance(star), answer)

  model <- fit_scm(karate)
  withr::local_options(linklimit.max_steps = 1e8)
  expect_true(is.na(glance(plain_report(karate, model, "cn", 0.1, attainable = NULL))$attainable))
})
