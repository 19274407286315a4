define_predictor_pa <- function() {
  new_predictor_type(
    "pa",
    kinds = network_kinds, cost = no_further_steps,
    listing = new_listing(
      14, "degree", "Preferential attachment: the product of the degrees",
      title = "Preferential attachment"
    )
  )
}
