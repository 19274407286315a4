# Simulation-based calibration of every sampler, as tests/testthat/helper-calibration.R describes
# it. Each cell is the smallest p value over the statistics, times their number.
source("bench/common.R")
inside <- new.env(parent = asNamespace("linklimit"))
for (file in list.files("tests/testthat", "^helper-(calibration|dense|family)")) {
  sys.source(file.path("tests/testthat", file), inside)
}

densities <- list(sparse = c(0.02, 0.08), medium = c(0.08, 0.4), dense = c(0.4, 0.95))

calibrate <- function(family) {
  cells <- expand.grid(range = names(densities), q0 = c(0, 0.3), stringsAsFactors = FALSE)
  rows(split(cells, seq_len(nrow(cells))), function(cell) {
    remembered(paste("calibration", family, cell$range, cell$q0, sep = "-"), {
      runs <- linklimit:::collect_unconverged(inside$calibration_ranks(
        family, 60, densities[[cell$range]], cell$q0, 200,
        function(net) linklimit:::posterior_models(net, family, cell$q0, 19, effort = 1, 2)
      ))
      p <- inside$uniformity(runs$value)
      data.frame(
        cell, p = min(min(p) * length(p), 1), worst = names(which.min(p)),
        limit_in_90 = mean(abs(runs$value[, "limit"] - 0.5) < 0.45),
        unconverged = length(runs$families)
      )
    })
  })
}

families <- rlang::set_names(linklimit:::fitted_families(linklimit:::as_net(karate)))
run_parts(lapply(families, function(family) function() calibrate(family)))
