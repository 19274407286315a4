# Mixes the families' figures into one limit, with its interval and its Monte Carlo error.

# The rows of the limit of this `name`. `figures` has one for each family and metric.
mixed_rows <- function(name, figures, mixing, run) {
  mixed <- lapply(rlang::set_names(run$metrics), function(metric) {
    mixed_figure(lapply(figures, `[[`, metric), mixing, link_count(run$net))
  })
  errors <- mixed$precision[c("sd", "replicates", "mcse")]
  rows <- tibble::tibble(method = name, q = run$q, !!!errors)
  for (metric in run$metrics) {
    rows[c(metric, interval_columns(metric))] <- mixed[[metric]][c("mean", "lower", "upper")]
  }
  new_curve(rows)
}

# `mixing` has `weights`, with a column for each of the `figures` and a row for each resample, and
# how many `passes` the folds behind them made over the `links`.
mixed_figure <- function(figures, mixing, links) {
  column <- function(f) do.call(cbind, lapply(figures, f))
  share <- colMeans(mixing$weights)
  values <- column(\(figure) figure$values)
  draws <- vapply(figures, \(figure) ncol(figure$values), 1L)
  weight <- rep(share / draws, draws)
  mean <- drop(values %*% weight)
  of_draws <- drop(column(\(figure) figure$variance) %*% share^2)
  resampled <- tcrossprod(column(\(figure) rowMeans(figure$values)), mixing$weights)
  of_weights <- rowMeans((resampled - mean)^2) / mixing$passes
  # The precision of one ranking differs between the networks of a model, with the binomial variance
  # of a share of their links. The doubt about the weights is in the mixture already.
  blur <- sqrt(1 / links + stabilised_variance(of_draws, mean))
  ends <- vapply(seq_along(mean), \(i) mixture_interval(values[i, ], weight, blur[[i]]), numeric(2))
  list(
    mean = mean, lower = pmin(ends[1, ], mean), upper = pmax(ends[2, ], mean),
    sd = sqrt(drop((values - mean)^2 %*% weight) / (1 - sum(weight^2))), replicates = sum(draws),
    mcse = sqrt(of_draws + of_weights)
  )
}

# Of a mixture of normal distributions around the `values`, on the stabilised() scale.
mixture_interval <- function(values, weight, blur) {
  centres <- stabilised(values)
  unstabilised(vapply(0.5 + c(-1, 1) * interval_level / 2, function(level) {
    below <- function(x) sum(weight * stats::pnorm(x, centres, blur)) - level
    stats::uniroot(below, range(centres) + c(-3, 3) * blur, tol = 1e-10)$root
  }, numeric(1)))
}
