define_predictor_ch3_l2 <- function() {
  new_predictor_type(
    "ch3_l2",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("ch3_l3"),
    listing = new_listing(
      18, "local", "Cannistraci-Hebb 3 on paths of length 2",
      title = "CH3, length 2"
    )
  )
}
