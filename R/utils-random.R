# One draw from R's generator names all the random streams of a call: a whole number below 2^52.
draw_key <- function() {
  sum(floor(stats::runif(2) * 2^26) * c(2^26, 1))
}

# A key for each of `indices` (whole numbers), hashed from `key`.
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
