# Simulation-based calibration of every sampler, as tests/testthat/helper-calibration.R describes
# it. A cell's `p` is the smallest p value over the statistics, times their number.
source("bench/common.R")
inside <- new.env(parent = asNamespace("linklimit"))
for (file in list.files("tests/testthat", "^helper-(calibration|dense|dyads|family)")) {
  sys.source(file.path("tests/testthat", file), inside)
}

threads <- getOption("linklimit.threads", 2)
densities <- list(sparse = c(0.02, 0.08), medium = c(0.08, 0.4), dense = c(0.4, 0.95))
cells <- expand.grid(range = names(densities), q0 = c(0, 0.3), stringsAsFactors = FALSE)

# The `value` has the ranks of 200 networks, and `families` an entry for each unconverged run.
cell_ranks <- function(family, kind, range, q0) {
  remembered(paste("calibration", family, kind, range, q0, sep = "-"), {
    space <- inside$calibration_space(kind, c(one_mode = 60, two_mode = 60, ordered = 40)[[kind]])
    linklimit:::collect_unconverged(inside$calibration_ranks(
      family, space, densities[[range]], q0, 200,
      function(net) linklimit:::posterior_models(net, family, q0, 19, 1, threads)
    ))
  })
}

summarise_ranks <- function(ranks) {
  worst <- names(which.min(inside$uniformity(ranks)))
  data.frame(
    p = inside$joint_uniformity(ranks), worst, its_mean_rank = mean(ranks[, worst]),
    limit_mean_rank = mean(ranks[, "limit"]), limit_in_90 = mean(abs(ranks[, "limit"] - 0.5) < 0.45)
  )
}

# The last row pools the cells, which shows a bias that is too small for any one of them.
calibrate <- function(family, kind) {
  runs <- Map(cell_ranks, family, kind, cells$range, cells$q0)
  ranks <- lapply(runs, `[[`, "value")
  unconverged <- lengths(lapply(runs, `[[`, "families"))
  data.frame(
    cell = c(paste(cells$range, cells$q0), "all"),
    rows(c(ranks, list(do.call(rbind, ranks))), summarise_ranks),
    unconverged = c(unconverged, sum(unconverged))
  )
}

# The parts are called as their families, with "-two_mode" or "-ordered" for those kinds.
parts <- lapply(linklimit:::fitted_families(), function(family) {
  kinds <- linklimit:::family_definition(family)$fitter$kinds
  names(kinds) <- sub("-one_mode", "", paste(family, kinds, sep = "-"))
  lapply(kinds, function(kind) function() calibrate(family, kind))
})
run_parts(do.call(c, parts))
