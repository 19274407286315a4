define_predictor_random <- function() {
  new_predictor_type(
    "random",
    kinds = network_kinds, cost = no_further_steps,
    listing = new_listing(23, "baseline", "Chance: every pair is tied", title = "Chance")
  )
}
