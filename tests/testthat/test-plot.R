test_that("a curve is drawn with ribbons of one sd or of its interval, and a black limit", {
  set.seed(1)
  result <- plain_report(karate, "scm", c("ra", "ch"), c(0.2, 0.4), reps = 10)
  plot <- autoplot(result)
  ribbons <- ggplot2::layer_data(plot, 1)
  lines <- ggplot2::layer_data(plot, 2)
  expect_equal(lines$y, result$precision)
  expect_equal(ribbons$ymax, replace(result$precision + result$sd, 3:4, result$upper[3:4]))
  expect_equal(lines$colour == "black", result$kind == "limit")
  expect_length(unique(lines$colour), 3)
  draws_cleanly(plot)
})

test_that("single q, analytic, bound and many-method curves draw", {
  set.seed(1)
  analytic <- os_curve_theoretical(model_er(34, 0.1))
  single <- evaluate_predictors(karate, index_names, 0.1, reps = 2, metrics = "auc")
  for (curve in list(analytic, analytic[1, ], single, rbind(analytic, single[1:2, 1:5]))) {
    draws_cleanly(autoplot(curve))
  }
  points <- ggplot2::layer_data(autoplot(single, metric = "auc"), 2)
  expect_setequal(points$y, single$auc)
  expect_equal(anyDuplicated(points[c("colour", "shape")]), 0)
  expect_refused(autoplot(analytic, metric = "auc"), "`metric`")
})

test_that("every model and the check draw", {
  set.seed(1)
  blocks <- fit_dcsbm(karate, groups = rep(1:2, each = 17))
  for (x in c(small_models(), list(fit_er(karate), fit_scm(karate), blocks, check_fit(blocks)))) {
    draws_cleanly(autoplot(x))
  }
  bars <- ggplot2::layer_data(autoplot(model_er(20, 0.5)), 1)
  expect_equal(bars$y, stats::dbinom(bars$x, 19, 0.5))
})
