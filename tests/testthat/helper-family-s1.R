s1_prior <- function(space, near) {
  sizes <- tabulate(node_sides(space))
  ends <- pair_count(space) * 2 / length(sizes)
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
  list(
    model = model_s1(2^reach * sqrt(space$n), 1 / stats::runif(1, 1 / 20, 1 / 1.001), mu = 1),
    keep = function(density) exp(-sum((mode - centre(density))^2) / (2 * 3^2))
  )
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
