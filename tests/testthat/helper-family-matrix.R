references$matrix <- list(
  probabilities = function(model) model$p,
  examples = function(n) {
    p <- matrix(sample(c(0, 0.1, 0.3, 1), n * n, replace = TRUE, prob = c(8, 4, 2, 1)), n)
    list(model_matrix(pmax(p, t(p))))
  }
)
