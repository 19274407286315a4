small_ranks <- function(family, q0, told = q0) {
  sample <- function(net) quietly(posterior_models(net, family, told, 9, effort = 0.5, threads = 2))
  do.call(rbind, lapply(list(c(0.03, 0.15), c(0.4, 0.95)), function(densities) {
    calibration_ranks(family, 25, densities, q0, cases = 25, sample)
  }))
}

# Over the fifty or so tests below, a right sampler fails once in two hundred seeds.
calibration_level <- 1e-4

for (family in fitted_families(as_net(karate))) {
  test_that(paste("the truth's rank among the draws is uniform for", family), {
    skip_on_cran()
    set.seed(1)
    for (q0 in c(0, 0.3)) expect_gt(min(uniformity(small_ranks(family, q0))), calibration_level)
  })
}

test_that("calibration exposes a sampler that is told the wrong q0", {
  set.seed(1)
  expect_lt(min(uniformity(small_ranks("scm", 0.3, told = 0))), calibration_level)
})
