# Writes inst/extdata/meadow.csv, a simulated field study. Run from the package root.
#
# Insects visit plants on twelve weekly surveys. Species differ in abundance and in season, an
# insect prefers flowers whose depth suits its tongue, and its activity varies from day to day.
set.seed(1)
species <- function(prefix, count) {
  data.frame(
    name = sprintf("%s_%02d", prefix, seq_len(count)), abundance = stats::rlnorm(count, 0, 1.6),
    peak = stats::runif(count, -1, 14), length = stats::runif(count)
  )
}
plants <- species("plant", 25)
insects <- species("insect", 99)
match <- exp(-outer(plants$length, insects$length, "-")^2 / (2 * 0.2^2))
visits <- do.call(rbind, lapply(1:12, function(week) {
  active <- function(side) side$abundance * stats::dnorm(week, side$peak, 4.5)
  rate <- 2.5 * match * outer(active(plants), active(insects) * stats::rgamma(99, 2, 2))
  counts <- matrix(stats::rpois(length(rate), rate), nrow(rate))
  seen <- which(counts > 0, arr.ind = TRUE)
  data.frame(
    date = as.Date("2024-05-06") + 7 * (week - 1), plant = plants$name[seen[, 1]],
    insect = insects$name[seen[, 2]], visits = counts[seen]
  )
}))
utils::write.csv(visits, "inst/extdata/meadow.csv", row.names = FALSE, quote = FALSE)
