lowrank_prior <- function(space, near) {
  rank <- stats::rgeom(1, 0.5)
  own <- draw_sided_weights(space)
  if (rank > 24 || is.null(own)) {
    return(NULL)
  }
  nodes <- prior_nodes(space)
  deviation <- rep(sqrt(stats::rexp(rank, 1 / 2)), each = nodes$n)
  position <- matrix(stats::rnorm(nodes$n * rank, 0, deviation), nodes$n)
  if (is_ordered(space)) {
    angle <- rep(stats::runif(rank, 0.02, pi - 0.02), each = space$n)
    position[nodes$type, ] <- cos(angle) * position[!nodes$type, ] +
      sin(angle) * position[nodes$type, ]
  }
  by_side <- function(mean) matrix(stats::rnorm(2 * rank, mean, 0.4), 2)[nodes$side, , drop = FALSE]
  lost <- rowSums(position^2 * by_side(0.2) + position * by_side(0))
  common <- propose_level(near)
  sign <- if (is.null(nodes$type)) sample(c(-1, 1), rank, replace = TRUE) else 1
  model <- model_lowrank(common$level + own - lost, position, sign, type = nodes$type)
  if (is_ordered(space)) model <- with_drawn_reciprocity(model)
  if (!is.null(model)) list(model = model, keep = common$keep)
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
