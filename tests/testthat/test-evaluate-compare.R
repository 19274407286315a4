# A table of replicates from a matrix with a row for each unit and a column for each method.
replicates_of <- function(scores, unit = "graph") {
  table <- tibble::tibble(method = paste0("m", col(scores)), q = 0.1, precision = as.vector(scores))
  replace(table, unit, list(as.vector(row(scores))))
}

test_that("differences are those of paired t tests with Bonferroni's correction for all pairs", {
  set.seed(1)
  scores <- stats::runif(12) + matrix(stats::rnorm(36, rep(c(0, 0.3, 0.2), each = 12), 0.1), 12)
  ranking <- compare_predictors(replicates_of(scores), level = 0.9)
  expect_equal(ranking$method, c("m2", "m3", "m1"))
  expect_equal(ranking$mean, colMeans(scores)[c(2, 3, 1)])
  for (row in 2:3) {
    test <- stats::t.test(scores[, c(2, 3, 1)[[row]]] - scores[, 2], conf.level = 1 - 0.1 / 3)
    expect_equal(
      unlist(ranking[row, c("difference", "lower", "upper", "p_adjusted")]),
      c(test$estimate, test$conf.int, min(3 * test$p.value, 1)),
      ignore_attr = TRUE
    )
  }
  expect_match(summary_of(ranking), "Precision over 12 networks.*90% intervals")
  draws_cleanly(autoplot(ranking))
})

test_that("an interval holds only differences that are possible", {
  # The t interval is -0.3 +- 12.7 * 0.2.
  ranking <- compare_predictors(replicates_of(cbind(c(0.6, 0.6), c(0.1, 0.5))))
  expect_equal(c(ranking$lower[[2]], ranking$upper[[2]]), c(-1, 1))
})

test_that("tied methods share their ranks and their wins", {
  ranking <- compare_predictors(replicates_of(rbind(c(3, 3, 1), c(3, 2, 1), c(1, 1, 1)) / 10))
  expect_equal(ranking$mean_rank, c(4.5, 5.5, 8) / 3)
  expect_equal(ranking$win_rate, c(1 / 2 + 1 + 1 / 3, 1 / 2 + 1 / 3, 1 / 3) / 3)
  same <- compare_predictors(replicates_of(matrix(0.5, 9, 2)))
  expect_equal(unlist(same[2, c("lower", "upper", "p_adjusted")]), c(0, 0, 1), ignore_attr = TRUE)
})

test_that("with several networks, more removals do not count as more evidence", {
  set.seed(1)
  once <- replicates_of(matrix(stats::runif(10), 5))
  often <- cbind(once[rep(1:10, 50), ], replicate = rep(1:50, each = 10))
  expect_equal(compare_predictors(often), compare_predictors(once))
})

test_that("equal methods are called different no more often than the level", {
  set.seed(1)
  runs <- 300
  # Networks differ in how much the methods do, and a few removals give coarse differences.
  cases <- list(
    function() replicates_of(matrix(stats::rnorm(40, sd = stats::rexp(8)), 8)),
    function() replicates_of(matrix(stats::rnorm(180), 30)),
    function() replicates_of(matrix(stats::rbinom(8, 1, 0.5), 4), "replicate"),
    function() replicates_of(matrix(stats::rbinom(18, 8, 0.3) / 8, 6), "replicate")
  )
  for (case in cases) {
    errors <- replicate(runs, any(compare_predictors(case(), level = 0.9)$p_adjusted[-1] <= 0.1))
    expect_lte(sum(errors), stats::qbinom(0.999, runs, 0.1))
  }
})

test_that("a few removals can show a wide gap, unless their differences are coarse", {
  gap <- c(9, 12, 10, 11, 13) / 35
  wide <- compare_predictors(replicates_of(cbind(gap, 0), "replicate"))
  expect_equal(wide$p_adjusted[[2]], stats::t.test(gap)$p.value)
  coarse <- compare_predictors(replicates_of(cbind(c(1, 1, 1, 1, 2) / 8, 0), "replicate"))
  expect_equal(c(coarse$p_adjusted[[2]], coarse$upper[[2]]), c(2 / 2^5, 0))
})

test_that("a real difference is found, on the removals that all methods have", {
  set.seed(1)
  results <- evaluate_predictors(
    karate, c("random", "ra"), 0.2, c(40, ra = 30), metrics = "hits@20", summarise = FALSE
  )
  expect_message(ranking <- compare_predictors(results, "hits@20"), "Left out 10 of 70 rows")
  expect_equal(ranking$method, c("ra", "random"))
  expect_lt(ranking$upper[[2]], 0)
  expect_refused(compare_predictors(results, "auc"), "`metric`")
  expect_refused(compare_predictors(results[1:40, ]), "two methods")
  expect_refused(compare_predictors(rbind(results, results)), "twice")
  expect_refused(compare_predictors(summarise_replicates(results)), "summarise = FALSE")
  expect_refused(compare_predictors(karate), "`results`")
})

test_that("copies of one given split are one unit", {
  set.seed(1)
  splits <- replicate(3, remove_links(karate, 0.2), simplify = FALSE)
  on_split <- function(split, methods, reps, ...) {
    evaluate_predictors(
      split$observed, methods, missing = split$missing, reps = reps, summarise = FALSE, ...
    )
  }
  noisy <- on_split(splits[[1]], c("ra", "spm"), 6, metrics = "auc", negatives = 1)
  expect_refused(compare_predictors(noisy, "auc"), "repeats one split")
  unlabelled <- on_split(splits[[1]], c("ra", "cn"), 6, metrics = "auc")
  expect_refused(compare_predictors(unlabelled[names(unlabelled) != "split"]), "repeats one split")
  compared <- function(reps) {
    results <- do.call(rbind, lapply(splits, on_split, c("ra", "cn"), reps, metrics = "auc"))
    results$replicate <- stats::ave(results$replicate, results$method, FUN = seq_along)
    compare_predictors(results, "auc")
  }
  expect_equal(compared(5), compared(1))
})

test_that("reports are compared on the predictors that all of them have", {
  report <- tibble::tibble(
    graph = rep(c("a", "b"), each = 4),
    method = c("os", "ra", "cn", "s1", "os", "ra", "cn", "dcsbm"),
    q = 0.1, precision = c(0.9, 0.4, 0.1, 0.5, 0.9, 0.6, 0.5, 0.7),
    kind = rep(c("limit", "predictor", "predictor", "predictor"), 2)
  )
  expect_message(ranking <- compare_predictors(report), "Left out \"s1\" and \"dcsbm\"")
  expect_equal(
    as.list(ranking[1:2]), list(method = c("ra", "cn"), mean = c(0.5, 0.3)), ignore_attr = TRUE
  )
})

test_that("a few removals that are alike by chance are not taken for copies of one split", {
  results <- data.frame(
    method = c("ra", "cn"), q = 0.1, replicate = rep(1:3, each = 2), precision = c(0.25, 0.125)
  )
  # Three differences share their sign with the chance 1/4.
  expect_equal(compare_predictors(results)$p_adjusted, c(NA, 0.25))
  expect_refused(compare_predictors(results, level = 0.7), "probably repeats one split")
})
