define_predictor_hdi <- function() {
  new_predictor_type(
    "hdi",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(
      12, "local", "Hub depressed: common neighbours over the larger degree",
      title = "Hub depressed"
    )
  )
}
