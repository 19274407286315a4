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

# For each side or role in turn, or NULL outside the bounds. Receivers follow senders.
draw_sided_weights <- function(space) {
  weights <- lapply(tabulate(prior_nodes(space)$side), draw_log_weights)
  if (max(abs(unlist(weights))) > 30) {
    return(NULL)
  }
  if (is_ordered(space)) weights[[2]] <- weights[[2]] + stats::rnorm(1, 0.5) * weights[[1]]
  unlist(weights)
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
block_prior <- function(space, group, means) {
  log_weight <- draw_sided_weights(space)
  deviations <- draw_log_uniform(2, 0.005, 8)
  kind <- 1 + diag(max(group))
  log_omega <- array(stats::rnorm(length(kind), means[kind], deviations[kind]), dim(kind))
  if (is.null(log_weight) || max(abs(log_omega)) > 60) {
    return(NULL)
  }
  groups <- list(id = group, labels = seq_len(max(group)))
  model <- if (is_ordered(space)) {
    model <- directed_dcsbm(space, exp(log_weight), groups, exp(log_omega), 1, 0)
    with_drawn_reciprocity(model$roles)
  } else {
    log_omega[lower.tri(kind)] <- t(log_omega)[lower.tri(kind)]
    scaled_dcsbm(NULL, exp(log_weight), groups, exp(log_omega))
  }
  keep <- function(density) exp(-sum((means - log(density))^2) / (2 * 2.5^2))
  if (!is.null(model)) list(model = model, keep = keep)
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
  prior = function(space, near) {
    by_side <- lapply(tabulate(node_sides(space)), draw_partition)
    group <- c(by_side[[1]], max(by_side[[1]]) + unlist(by_side[-1]))
    block_prior(space, group, propose_means(near))
  }
)

all_partitions <- function(n) {
  partitions <- list(1L)
  for (node in 2:n) {
    partitions <- do.call(
      c, lapply(partitions, function(g) lapply(seq_len(max(g) + 1), \(r) c(g, r)))
    )
  }
  partitions
}
