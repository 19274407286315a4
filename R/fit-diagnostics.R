# The diagnostics of Vehtari, Gelman, Simpson, Carpenter and Buerkner (2021). A `trace` is a matrix
# with a row for each sweep and a column for each chain. Both are NA if it is constant, or if its
# halves are too short to have a variance.

# The rank-normalised split R-hat: the larger of those for the location and for the spread.
split_rhat <- function(trace) {
  of_halves <- function(values) {
    halves <- normal_halves(values)
    if (is.null(halves)) {
      return(NA_real_)
    }
    within <- mean(apply(halves, 2, stats::var))
    sqrt(1 - 1 / nrow(halves) + stats::var(colMeans(halves)) / within)
  }
  max(of_halves(trace), of_halves(abs(trace - stats::median(trace))))
}

# The bulk effective sample size, of all chains together.
bulk_ess <- function(trace) {
  halves <- normal_halves(trace)
  if (is.null(halves)) {
    return(NA_real_)
  }
  size <- nrow(halves)
  covariance <- rowMeans(autocovariances(halves))
  within <- covariance[[1]] * size / (size - 1)
  total <- covariance[[1]] + stats::var(colMeans(halves))
  correlation <- c(1, 1 - (within - covariance[-1]) / total)
  # Geyer's rule: sums of two lags count while they are positive, and are not let rise.
  even <- correlation[seq(1, max(size - 3, 1), by = 2)]
  sums <- even + correlation[seq_along(even) * 2]
  last <- match(TRUE, sums <= 0, nomatch = length(sums))
  rest <- if (sums[[last]] < 0) max(even[[last]], 0) else even[[last]]
  time <- 2 * sum(cummin(sums[seq_len(last - 1)])) - 1 + rest
  length(halves) / max(time, 1 / log10(length(halves)))
}

# Each half of a chain as a column of its own, with normal scores in place of the values.
normal_halves <- function(trace) {
  size <- nrow(trace) %/% 2
  if (size < 2) {
    return(NULL)
  }
  halves <- cbind(utils::head(trace, size), utils::tail(trace, size))
  if (diff(range(halves)) > 0) {
    matrix(stats::qnorm((rank(halves) - 3 / 8) / (length(halves) + 1 / 4)), size)
  }
}

# Of each column, at the lags from 0. The zeros keep the transform from wrapping around.
autocovariances <- function(columns) {
  size <- nrow(columns)
  padded <- matrix(0, stats::nextn(2 * size), ncol(columns))
  padded[seq_len(size), ] <- columns - rep(colMeans(columns), each = size)
  power <- Mod(stats::mvfft(padded))^2
  Re(stats::mvfft(power, inverse = TRUE))[seq_len(size), , drop = FALSE] / nrow(padded) / size
}
