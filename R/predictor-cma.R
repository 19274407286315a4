define_predictor_cma <- function() {
  new_predictor_type(
    "cma",
    kinds = network_kinds, cost = no_further_steps,
    listing = new_listing(
      5, "degree", "Configuration model assumption: probabilities from the degrees",
      in_paper = TRUE, title = "Configuration model (CMA)"
    )
  )
}
