define_predictor_ch2_l2 <- function() {
  new_predictor_type(
    "ch2_l2",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("ch2_l3"),
    listing = new_listing(
      17, "local", "Cannistraci-Hebb 2 on paths of length 2",
      title = "CH2, length 2"
    )
  )
}
