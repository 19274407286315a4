small_ranks <- function(family, q0, told = q0, kind = "one_mode", cases = 25) {
  sample <- function(net) quietly(posterior_models(net, family, told, 9, effort = 0.5, threads = 2))
  space <- calibration_space(kind, c(one_mode = 25, two_mode = 27, ordered = 16)[[kind]])
  do.call(rbind, lapply(list(c(0.03, 0.15), c(0.4, 0.95)), function(densities) {
    calibration_ranks(family, space, densities, q0, cases, sample)
  }))
}

calibration_level <- 1e-4

# Among 170 or so statistics, an odd sample of true models fails a right sampler once in sixty
# seeds. A wrong sampler fails again on a fresh sample of twice the size.
replicated_p <- function(...) {
  p <- min(uniformity(small_ranks(...)))
  if (p > calibration_level) p else min(uniformity(small_ranks(..., cases = 50)))
}

for (family in fitted_families()) {
  for (kind in family_definition(family)$fitter$kinds) {
    test_that(paste("the truth's rank among the draws is uniform for", family, kind), {
      skip_on_cran()
      set.seed(1)
      # Where there are missing links, all that the case without them does is done too.
      for (q0 in c(if (kind == "one_mode") 0, 0.3)) {
        expect_gt(replicated_p(family, q0, kind = kind), calibration_level)
      }
    })
  }
}

test_that("calibration exposes a sampler that is told the wrong q0", {
  set.seed(1)
  expect_lt(replicated_p("scm", 0.3, told = 0), calibration_level)
})
