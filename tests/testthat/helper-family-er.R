references$er <- list(
  probabilities = function(model) matrix(model$p, model$n, model$n),
  examples = function(n) list(model_er(n, 0.2)),
  prior = function(n, near) list(model = model_er(n, stats::runif(1)), keep = function(density) 1)
)
