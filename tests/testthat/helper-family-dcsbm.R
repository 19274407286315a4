draw_two_sided <- function(n, below, above, magnitudes) {
  magnitudes * ifelse(stats::runif(n) < below / (below + above), -below, above)
}

# From the density exp(-sqrt(1 + x^2)) on x > 0, by rejection from the exponential.
draw_hyperbolic <- function(n) {
  x <- stats::rexp(6 * n + 30)
  x[stats::runif(length(x)) < exp(x - sqrt(1 + x^2))][seq_len(n)]
}

draw_log_uniform <- function(n, least, most) exp(stats::runif(n, log(least), log(most)))

draw_log_weights <- function(n) {
  spread <- draw_log_uniform(1, 0.001, 5) * stats::plogis(c(-1, 1) * stats::rnorm(1, 0, 1.5))
  draw_two_sided(n, spread[[1]], spread[[2]], draw_hyperbolic(n))
}

# The common level of the nodes' log weights, whose prior is centred on half the log density.
propose_level <- function(near) {
  level <- log(near) / 2 + stats::runif(1, -8, 8)
  list(level = level, keep = function(density) exp(-(level - log(density) / 2)^2 / (2 * 2^2)))
}

draw_partition <- function(n) {
  cuts <- sort(sample(n - 1, stats::rbinom(1, n - 1, 1 / (n - 1))))
  sample(rep(seq_len(length(cuts) + 1), diff(c(0, cuts, n))))
}

# `means` are those of log omega between groups and inside them.
block_prior <- function(n, group, means) {
  log_weight <- draw_log_weights(n)
  deviations <- draw_log_uniform(2, 0.005, 8)
  kind <- 1 + diag(max(group))
  log_omega <- array(stats::rnorm(length(kind), means[kind], deviations[kind]), dim(kind))
  log_omega[lower.tri(kind)] <- t(log_omega)[lower.tri(kind)]
  if (max(abs(log_weight)) > 30 || max(abs(log_omega)) > 60) {
    return(NULL)
  }
  groups <- list(id = group, labels = seq_len(max(group)))
  list(
    model = scaled_dcsbm(NULL, exp(log_weight), groups, exp(log_omega)),
    keep = function(density) exp(-sum((means - log(density))^2) / (2 * 2.5^2))
  )
}

propose_means <- function(near) log(near) + stats::runif(2, -11, 11)

references$dcsbm <- list(
  probabilities = function(model) {
    1 / (1 + 1 / (outer(model$theta, model$theta) * model$omega[model$group, model$group]))
  },
  examples = function(n) {
    kappa <- example_degrees(n)
    list(model_dcsbm(kappa, rep_len(1:3, n), 0.7), model_dcsbm(round(kappa), rep_len(1:4, n), 1))
  },
  prior = function(n, near) block_prior(n, draw_partition(n), propose_means(near))
)
