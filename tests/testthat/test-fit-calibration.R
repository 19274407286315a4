small_ranks <- function(family, q0, told = q0, kind = "one_mode") {
  sample <- function(net) quietly(posterior_models(net, family, told, 9, effort = 0.5, threads = 2))
  space <- calibration_space(kind, c(one_mode = 25, two_mode = 27, ordered = 16)[[kind]])
  do.call(rbind, lapply(list(c(0.03, 0.15), c(0.4, 0.95)), function(densities) {
    calibration_ranks(family, space, densities, q0, cases = 25, sample)
  }))
}

# Over the 170 or so tests below, a right sampler fails once in sixty seeds.
calibration_level <- 1e-4

for (family in fitted_families()) {
  for (kind in family_definition(family)$fitter$kinds) {
    test_that(paste("the truth's rank among the draws is uniform for", family, kind), {
      skip_on_cran()
      set.seed(1)
      # Where there are missing links, all that the case without them does is done too.
      for (q0 in c(if (kind == "one_mode") 0, 0.3)) {
        expect_gt(min(uniformity(small_ranks(family, q0, kind = kind))), calibration_level)
      }
    })
  }
}

test_that("calibration exposes a sampler that is told the wrong q0", {
  set.seed(1)
  expect_lt(min(uniformity(small_ranks("scm", 0.3, told = 0))), calibration_level)
})
