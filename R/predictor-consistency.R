# Structural consistency is measured like a predictor, but perturbs with the removed links.
define_predictor_consistency <- function() {
  new_predictor_type(
    "consistency",
    kinds = network_kinds, dense = spectral_memory, stackable = function(spec) FALSE,
    cost = function(spec, size, areas) decomposition_steps(size)
  )
}
