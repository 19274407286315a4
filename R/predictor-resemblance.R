# How much each node resembles the other's neighbours; it proposes pairs to the stack.
define_predictor_resemblance <- function() {
  new_predictor_type(
    "resemblance",
    kinds = network_kinds, cost = function(spec, size, areas) 8 * size$paths3
  )
}

resemblance <- function(power) {
  new_predictor("resemblance", list(type = "resemblance", power = power))
}
