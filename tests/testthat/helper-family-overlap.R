# From the Polya urn, or NULL if that puts a node twice in one group.
draw_cover <- function(n) {
  count <- floor(1 / stats::runif(1)) - 1
  if (count > 1000) {
    return(NULL)
  }
  sizes <- 3 + floor(draw_log_uniform(1, 0.3, 100) * (stats::runif(count)^(-1 / 3) - 1))
  if (any(sizes > n)) {
    return(NULL)
  }
  # An urn's draws are independent given a Dirichlet vector.
  chances <- stats::rgamma(n, draw_log_uniform(1, 0.1, 100))
  groups <- lapply(sizes, sample.int, n = n, replace = TRUE, prob = chances)
  if (!any(vapply(groups, anyDuplicated, 1L) > 0)) groups
}

overlap_prior <- function(space, near) {
  n <- space$n
  groups <- draw_cover(n)
  own <- draw_log_weights(n)
  common <- propose_level(near)
  log_rate <- stats::rnorm(length(groups), stats::rnorm(1, 0, 1.5), draw_log_uniform(1, 0.005, 2))
  outside <- c(abs(own) > 30, common$level + own > 8, log_rate > 4, log_rate < log(log(2)))
  if (is.null(groups) || any(outside)) {
    return(NULL)
  }
  list(model = model_overlap(exp(common$level + own), groups, exp(log_rate)), keep = common$keep)
}

references$overlap <- list(
  probabilities = function(model) {
    member <- matrix(0, model$n, length(model$rate))
    for (node in seq_len(model$n)) member[node, model$groups[[node]]] <- 1
    -expm1(-outer(model$background, model$background) - member %*% (t(member) * model$rate))
  },
  examples = function(n) {
    groups <- replicate(5, sample(n, 5), simplify = FALSE)
    list(
      model_overlap(stats::rlnorm(n, -1.5), groups, stats::rlnorm(5)),
      model_overlap(stats::rlnorm(n, -1)), model_overlap(rep_len(c(0, 0.2), n), groups, 1.5)
    )
  },
  prior = overlap_prior
)
