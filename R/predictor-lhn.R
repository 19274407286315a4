define_predictor_lhn <- function() {
  new_predictor_type(
    "lhn",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(
      13, "local", "Leicht-Holme-Newman: common neighbours over the product of degrees",
      title = "Leicht-Holme-Newman"
    )
  )
}
