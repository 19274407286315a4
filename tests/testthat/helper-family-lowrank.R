lowrank_prior <- function(n, near) {
  rank <- stats::rgeom(1, 0.5)
  own <- draw_log_weights(n)
  if (rank > 24 || max(abs(own)) > 30) {
    return(NULL)
  }
  position <- matrix(stats::rnorm(n * rank, 0, rep(sqrt(stats::rexp(rank, 1 / 2)), each = n)), n)
  lost <- position^2 %*% stats::rnorm(rank, 0.2, 0.4) + position %*% stats::rnorm(rank, 0, 0.4)
  common <- propose_level(near)
  sign <- sample(c(-1, 1), rank, replace = TRUE)
  list(model = model_lowrank(common$level + own - drop(lost), position, sign), keep = common$keep)
}

references$lowrank <- list(
  probabilities = function(model) {
    products <- model$position %*% (t(model$position) * model$sign)
    stats::plogis(outer(model$activity, model$activity, "+") + products)
  },
  examples = function(n) {
    activity <- stats::rnorm(n, -0.8, 0.5)
    list(
      model_lowrank(activity, matrix(stats::rnorm(3 * n), n), c(-1, 1, -1)),
      model_lowrank(activity), model_lowrank(round(activity), rep_len(c(-1, 1), n), -1)
    )
  },
  prior = lowrank_prior
)
