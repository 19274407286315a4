# The samplers at their default effort, on graphs small enough for a test. bench/calibration.R has
# larger ones, and more of them.
small_ranks <- function(family, q0, told = q0, kind = "one_mode") {
  sample <- function(net) quietly(posterior_models(net, family, told, 9, effort = 1, threads = 2))
  space <- calibration_space(kind, c(one_mode = 25, two_mode = 27, ordered = 16)[[kind]])
  do.call(rbind, lapply(list(c(0.03, 0.15), c(0.4, 0.95)), function(densities) {
    calibration_ranks(family, space, densities, q0, 50, sample)
  }))
}

# Where there are missing links, all that the case without them does is done too.
cells <- do.call(rbind, lapply(fitted_families(), function(family) {
  kind <- family_definition(family)$fitter$kinds
  data.frame(family, kind = c("one_mode", kind), q0 = c(0, rep(0.3, length(kind))))
}))

# Right samplers fail some cell for one seed in a hundred. Each cell's p value allows for its own
# number of statistics.
calibration_level <- 0.01 / nrow(cells)

for (cell in split(cells, seq_len(nrow(cells)))) {
  test_that(paste("the truth's rank among the draws is uniform for", toString(cell)), {
    skip_on_cran()
    set.seed(1)
    ranks <- small_ranks(cell$family, cell$q0, kind = cell$kind)
    expect_gt(joint_uniformity(ranks), calibration_level)
  })
}

test_that("calibration exposes a sampler that is told the wrong q0", {
  set.seed(1)
  expect_lt(joint_uniformity(small_ranks("scm", 0.3, told = 0)), calibration_level)
})
