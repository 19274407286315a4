references$er <- list(
  probabilities = function(model) matrix(model$p, model$n, model$n),
  examples = function(n) list(model_er(n, 0.2)),
  prior = function(space, near) {
    model <- model_er(space$n, stats::runif(1))
    if (is_ordered(space)) {
      chances <- stats::rexp(3)
      odds <- chances[[2]] / chances[[1]] / 2
      reciprocity <- chances[[3]] / chances[[1]] / odds^2
      model <- model_directed(model_er(space$n, odds / (1 + odds)), reciprocity)
    }
    list(model = model, keep = function(density) 1)
  }
)
