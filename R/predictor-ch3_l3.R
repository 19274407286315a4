define_predictor_ch3_l3 <- function() {
  new_predictor_type(
    "ch3_l3",
    kinds = network_kinds, cost = community3_steps,
    listing = new_listing(
      20, "path", "Cannistraci-Hebb 3 on paths of length 3",
      title = "CH3, length 3"
    )
  )
}
