# One draw from R's generator names all the random streams of a call: a whole number below 2^52.
draw_key <- function() {
  sum(floor(stats::runif(2) * 2^26) * c(2^26, 1))
}

# A key for each of `indices` (whole numbers), hashed from `key` or from one key for each.
derive_key <- function(key, indices) {
  cpp_derive_keys(key, indices)
}

# Runs R code on the stream of `key`, whatever generator the session or worker has, and leaves
# that generator as it was.
with_key <- function(key, code) {
  withr::with_seed(
    key %% .Machine$integer.max, code,
    .rng_kind = "Mersenne-Twister", .rng_normal_kind = "Inversion", .rng_sample_kind = "Rejection"
  )
}

# Beta variables, one between each `lower` and `upper`. The logarithms keep a range that lies far
# out in the lower tail, and the mirror image one in the upper.
draw_bounded_beta <- function(shape1, shape2, lower, upper) {
  count <- max(length(lower), length(upper))
  ends <- lapply(list(lower, upper), function(end) rep_len(clamp(end, 0:1), count))
  from_below <- function(a, b, lower, upper) {
    high <- stats::pbeta(upper, a, b, log.p = TRUE)
    below <- exp(stats::pbeta(lower, a, b, log.p = TRUE) - high)
    level <- high + log(below + (1 - below) * stats::runif(count))
    drawn <- suppressWarnings(stats::qbeta(level, a, b, log.p = TRUE))
    pmin(pmax(drawn, lower, na.rm = TRUE), upper)
  }
  ifelse(
    ends[[1]] > shape1 / (shape1 + shape2),
    1 - from_below(shape2, shape1, 1 - ends[[2]], 1 - ends[[1]]),
    from_below(shape1, shape2, ends[[1]], ends[[2]])
  )
}
