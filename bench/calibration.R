# Simulation-based calibration of every sampler, as tests/testthat/helper-calibration.R describes
# it. Each cell is the smallest p value over the statistics, times their number.
source("bench/common.R")
inside <- new.env(parent = asNamespace("linklimit"))
for (file in list.files("tests/testthat", "^helper-(calibration|dense|dyads|family)")) {
  sys.source(file.path("tests/testthat", file), inside)
}

densities <- list(sparse = c(0.02, 0.08), medium = c(0.08, 0.4), dense = c(0.4, 0.95))

# The ranks of 200 networks, and the runs that did not converge.
ranks <- function(family, kind, range, q0) {
  space <- inside$calibration_space(kind, c(one_mode = 60, two_mode = 60, ordered = 40)[[kind]])
  linklimit:::collect_unconverged(inside$calibration_ranks(
    family, space, densities[[range]], q0, 200,
    function(net) linklimit:::posterior_models(net, family, q0, 19, 1, 2)
  ))
}

covered <- function(ranks) colMeans(abs(ranks - 0.5) < 0.45)

calibrate <- function(family, kind) {
  cells <- expand.grid(range = names(densities), q0 = c(0, 0.3), stringsAsFactors = FALSE)
  rows(split(cells, seq_len(nrow(cells))), function(cell) {
    remembered(paste("calibration", family, kind, cell$range, cell$q0, sep = "-"), {
      runs <- ranks(family, kind, cell$range, cell$q0)
      p <- inside$uniformity(runs$value)
      data.frame(
        cell, p = inside$joint_uniformity(runs$value), worst = names(which.min(p)),
        limit_in_90 = covered(runs$value)[["limit"]],
        unconverged = length(runs$families)
      )
    })
  })
}

# The parts are called as their families, with "-two_mode" or "-ordered" for those kinds.
parts <- lapply(linklimit:::fitted_families(), function(family) {
  kinds <- linklimit:::family_definition(family)$fitter$kinds
  names(kinds) <- sub("-one_mode", "", paste(family, kinds, sep = "-"))
  lapply(kinds, function(kind) function() calibrate(family, kind))
})
run_parts(do.call(c, parts))
