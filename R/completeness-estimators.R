# Estimators that need only the frequencies `f`: f[k] things were seen in exactly k of `rounds`
# rounds or, where that is Inf, exactly k times. Things are links or nodes.

# The commoner things say little about the unseen ones, and would dominate the fit.
rare_classes <- 4

rare_frequencies <- function(times) as.double(tabulate(times[times <= rare_classes], rare_classes))

# Chao's lower bound on the things not seen, from a sample of this `size`: in events (Chao1) or in
# rounds (Chao2).
chao_unseen <- function(f, size) {
  (size - 1) / size * if (f[[2]] > 0) f[[1]]^2 / (2 * f[[2]]) else f[[1]] * (f[[1]] - 1) / 2
}

# The chance that the next of all sightings, of which there were `total`, is of a known thing (Chao
# and Jost 2012).
sample_coverage <- function(f, size, total) {
  unseen <- chao_unseen(f, size)
  if (f[[1]] == 0) 1 else 1 - f[[1]] / total * size * unseen / (size * unseen + f[[1]])
}

# The model of the forecast. The things' rates are gamma variables, or their chances in a round beta
# variables. Its parameters `p` are the logarithms of 1 + `shape`, and of the `rate`: the gamma
# distribution's, or the beta distribution's second shape over the rounds. With a shape of 0 or
# less, there is no end to the rare things.

# The logarithms of the expected frequencies of the rare classes, as shares of their sum.
log_rare_shares <- function(p, rounds) {
  k <- seq_len(min(rare_classes, rounds) - 1)
  rise <- (k + expm1(p[[1]])) / (k + 1) * (1 - k / rounds) / (1 - (k + 1) / rounds + exp(p[[2]]))
  logs <- cumsum(c(0, log(rise)))
  logs - log(sum(exp(logs)))
}

# The new things that each of `more` times the effort finds, for each thing that was seen once.
finds_for_singleton <- function(p, rounds, more) {
  # Both formulas have the shape 0 only as a limit.
  shape <- if (abs(p[[1]]) < 1e-5) 1e-5 else expm1(p[[1]])
  exposure <- 1 + exp(p[[2]])
  # lgamma(x + by) - lgamma(x), without the rounding of that difference.
  rising <- function(x, by) lgamma(by) - lbeta(x, by)
  log_still_unseen <- if (is.finite(rounds)) {
    rising(rounds * exposure, more * rounds) - rising(rounds * exposure + shape, more * rounds)
  } else {
    -shape * log1p(more / exposure)
  }
  -expm1(log_still_unseen) * (exposure - 1 / rounds) / shape
}

# Of normal priors on the two parameters, which matter only where few things are rare. They centre
# on Fisher's log series, with a quarter as many doubletons as singletons.
prior_spread <- c(1.5, 2)

# The most probable parameters `p`, and their `covariance`. Two rounds cannot tell the shape, so the
# centre of its prior can be given.
fit_rare_classes <- function(f, rounds, shape_centre = 0) {
  f <- f[seq_len(min(rare_classes, rounds))]
  centre <- c(shape_centre, 0)
  loss <- function(p) sum(((p - centre) / prior_spread)^2) / 2 - sum(f * log_rare_shares(p, rounds))
  p <- stats::optim(centre, loss, control = list(reltol = 1e-15, maxit = 5000))$par
  curvature <- eigen(stats::optimHess(p, loss), symmetric = TRUE)
  # Along a ridge, rounding can leave less curvature than the prior alone has.
  precision <- pmax(curvature$values, 1 / max(prior_spread)^2)
  list(p = p, covariance = curvature$vectors %*% (t(curvature$vectors) / precision))
}

# The finds_for_singleton() of each of `more`, and the `variance` of the logarithm of all finds.
fitted_finds <- function(f, rounds, more, shape_centre = 0) {
  fit <- fit_rare_classes(f, rounds, shape_centre)
  # The singletons are a share of the rare things, and so err together with the parameters.
  log_finds <- function(p) {
    log(finds_for_singleton(p, rounds, more)) + log_rare_shares(p, rounds)[[1]]
  }
  slopes <- do.call(cbind, lapply(list(c(0.01, 0), c(0, 0.01)), function(step) {
    (log_finds(fit$p + step) - log_finds(fit$p - step)) / 0.02
  }))
  list(
    for_singleton = finds_for_singleton(fit$p, rounds, more),
    variance = 1 / (sum(f) + 0.5) + rowSums(slopes %*% fit$covariance * slopes)
  )
}
