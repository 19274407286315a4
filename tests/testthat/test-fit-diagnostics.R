autoregressive <- function(sweeps, chains, memory) {
  replicate(chains, c(stats::filter(stats::rnorm(sweeps), memory, "recursive")))
}

test_that("R-hat and the effective sample size are those of the posterior package", {
  skip_if_not_installed("posterior")
  set.seed(1)
  for (sweeps in c(12, 13, 50, 501)) {
    for (chains in c(1, 2, 4)) {
      for (memory in c(-0.6, 0, 0.5, 0.99)) {
        plain <- autoregressive(sweeps, chains, memory)
        for (trace in list(plain, round(plain), plain + col(plain), exp(plain) * col(plain))) {
          expect_equal(split_rhat(trace), posterior::rhat(trace))
          expect_equal(bulk_ess(trace), suppressWarnings(posterior::ess_bulk(trace)))
        }
      }
    }
  }
})

test_that("the effective sample size of an autoregression follows its formula", {
  set.seed(1)
  trace <- autoregressive(20000, 4, 0.8)
  expect_near(bulk_ess(trace) / (80000 * (1 - 0.8) / (1 + 0.8)), 1, 0.1)
  expect_lt(split_rhat(trace), 1.01)
})

test_that("a trace that is constant or very short has neither", {
  for (trace in list(matrix(1, 10, 2), matrix(1:6, 3))) {
    expect_identical(c(split_rhat(trace), bulk_ess(trace)), c(NA_real_, NA_real_))
  }
})
