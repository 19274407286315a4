s1_prior <- function(space, near) {
  sizes <- tabulate(node_sides(space))
  ends <- pair_count(space) * if (network_kind(space) == "one_mode") 2 else 1
  centre <- function(density) log2(sqrt(density * ends / (4 * pi)) / sizes)
  mode <- centre(near) + stats::runif(length(sizes), -12, 12)
  reach <- unlist(Map(function(n, mode) {
    spread <- stats::rlnorm(2, log(0.5))
    above <- stats::runif(n) < spread[[2]] / (spread[[2]] + spread[[1]] * sqrt(pi / 2))
    mode + ifelse(above, spread[[2]] * stats::rexp(n), -spread[[1]] * abs(stats::rnorm(n)))
  }, sizes, mode))
  if (min(reach) < -30 || max(reach) > 10) {
    return(NULL)
  }
  beta <- 1 / stats::runif(1, 1 / 20, 1 / 1.001)
  model <- if (is_ordered(space)) {
    tilted_s1(reach, beta)
  } else {
    model_s1(2^reach * sqrt(space$n), beta, mu = 1)
  }
  if (!is.null(model)) {
    list(model = model, keep = \(density) exp(-sum((mode - centre(density))^2) / (2 * 3^2)))
  }
}

tilted_s1 <- function(reach, beta) {
  n <- length(reach)
  residue <- draw_log_weights(n)
  if (is.null(residue)) {
    return(NULL)
  }
  tilt <- stats::rnorm(1) * (reach - mean(reach)) + residue
  with_drawn_reciprocity(model_s1(
    2^c(reach + tilt, reach - tilt) * sqrt(n), beta, rep(stats::runif(n, 0, 2 * pi), 2),
    mu = 1, radius = n / (2 * pi), type = rep(c(FALSE, TRUE), each = n)
  ))
}

references$s1 <- list(
  probabilities = function(model) {
    angle <- pi - abs(pi - abs(outer(model$theta, model$theta, "-")))
    reach <- model$mu * outer(model$kappa, model$kappa)
    p <- 1 / (1 + (model$radius * angle)^model$beta / reach^max(model$beta, 1))
    replace(p, reach == 0, 0)
  },
  examples = function(n) {
    kappa <- example_degrees(n)
    list(
      model_s1(kappa, 2.5), model_s1(kappa, 0.6, mu = 0.03),
      model_s1(kappa, 1.5, theta = sample(7, n, replace = TRUE))
    )
  },
  prior = s1_prior
)
