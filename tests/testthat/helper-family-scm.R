references$scm <- list(
  probabilities = function(model) 1 / (1 + 1 / (model$mu * outer(model$kappa, model$kappa))),
  examples = function(n) {
    kappa <- example_degrees(n)
    list(model_scm(kappa), model_scm(round(kappa / 2) * 2))
  },
  prior = function(space, near) block_prior(space, node_sides(space), propose_means(near))
)
