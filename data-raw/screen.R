# Writes the files inst/extdata/screen*.csv, a simulated screen of drugs against kinases. Run from
# the package root.
#
# Drugs come in series and kinases in families. A drug binds where its shape suits the kinase, and
# the similarities are a noisy view of those shapes.
set.seed(1)
side <- function(prefix, count, groups) {
  centres <- matrix(stats::rnorm(groups * 4), groups)
  shape <- centres[sample(groups, count, replace = TRUE), ] + stats::rnorm(count * 4, 0, 0.45)
  rownames(shape) <- sprintf("%s_%02d", prefix, seq_len(count))
  seen <- shape + stats::rnorm(length(shape), 0, 0.3)
  list(
    shape = shape, reach = stats::rnorm(count, 0, 0.8),
    similarity = round(exp(-as.matrix(stats::dist(seen))^2 / 6), 2)
  )
}
drugs <- side("drug", 70, 9)
kinases <- side("kinase", 50, 7)
chance <- stats::plogis(
  1.3 * tcrossprod(drugs$shape, kinases$shape) + outer(drugs$reach, kinases$reach, "+") - 4.5
)
binds <- 1 * (matrix(stats::runif(length(chance)), nrow(chance)) < chance)
# Some drugs were tested on most kinases, some on a few, and ten on none.
tested <- sample(rep(c(0.85, 0.15, 0), c(30, 30, 10)))
tests <- replace(binds, stats::runif(length(binds)) > tested[row(binds)], NA)

tables <- list(
  screen = tests, "screen-truth" = binds, "screen-drugs" = drugs$similarity,
  "screen-kinases" = kinases$similarity
)
for (name in names(tables)) {
  utils::write.csv(
    tables[[name]], file.path("inst", "extdata", paste0(name, ".csv")), quote = FALSE
  )
}
