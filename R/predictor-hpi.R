define_predictor_hpi <- function() {
  new_predictor_type(
    "hpi",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(
      11, "local", "Hub promoted: common neighbours over the smaller degree",
      title = "Hub promoted"
    )
  )
}
