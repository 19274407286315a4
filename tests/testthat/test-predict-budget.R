predictions <- function(probability, from = seq_along(probability)) {
  data.frame(from = from, to = -seq_along(probability), probability)
}

test_that("without an error of the predictor, the interval is that of the binomial", {
  for (case in list(c(50, 0.3), c(5, 0.9), c(2000, 0.01), c(1, 0.5))) {
    expect_equal(
      hit_quantiles(rep(case[[2]], case[[1]]), 0, c(0.05, 0.95)),
      stats::qbinom(c(0.05, 0.95), case[[1]], case[[2]])
    )
  }
  expect_equal(
    unlist(expected_hits(predictions(c(1, 1, 0)))), c(n = 3, hits = 2, lower = 2, upper = 2)
  )
  expect_equal(
    unlist(expected_hits(predictions(numeric()))), c(n = 0, hits = 0, lower = 0, upper = 0)
  )
})

test_that("the interval is that of a simulation of the errors that it states", {
  set.seed(1)
  for (nodes in c(200, 10)) {
    centre <- stats::rnorm(200, -0.5, 1)
    from <- rep_len(seq_len(nodes), 200)
    chances <- replicate(20000, {
      stats::plogis(centre + stats::rnorm(1, 0, 0.3) + stats::rnorm(nodes, 0, 0.8)[from])
    })
    hits <- colSums(chances > stats::runif(length(chances)))
    found <- expected_hits(predictions(rowMeans(chances), from))
    expect_equal(found$hits, sum(rowMeans(chances)))
    expected <- stats::quantile(hits, c(0.05, 0.95), names = FALSE)
    expect_near(c(found$lower, found$upper), expected, 0.1 * diff(expected))
  }
})

test_that("for records the interval also allows for the forecast", {
  top <- with_seed_1(predict_links(meadow(), quick_stack(), n = 100))
  width <- function(links) diff(unlist(expected_hits(links)[c("lower", "upper")]))
  expect_gt(width(top[1:80, ]), width(data.frame(as.list(top[1:80, ]))))
})

test_that("a pair counts once, and only if it is open and has a probability", {
  model <- fit_er(karate)
  scored <- quietly(score_links(karate, data.frame(from = c(1, 34, 1), to = c(34, 1, 2)), model))
  expect_message(found <- expected_hits(scored), "2 rows")
  expect_equal(found$hits, scored$probability[[1]])
  expect_equal(expected_hits(data.frame(from = 1:2, to = 2:1, probability = c(0.5, 0.4)))$n, 2)
  expect_refused(expected_hits(predict_links(karate, "ra")), "probability")
  expect_refused(expected_hits(predictions(c(0.5, 2))), "probability")
  expect_refused(expected_hits(1:3), "predict_links")
})

test_that("a table that has lost its attributes still counts each pair once", {
  top <- quietly(predict_links(karate, fit_scm(karate), n = 3, nodes = 1:34))
  expect_equal(quietly(expected_hits(transform(top, cost = 1))), quietly(expected_hits(top)))
  expect_equal(expected_hits(data.frame(from = 1, to = 2, probability = 1e-320))$upper, 0)
})
