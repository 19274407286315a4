define_predictor_ch2_l3 <- function() {
  new_predictor_type(
    "ch2_l3",
    kinds = network_kinds, cost = community3_steps,
    listing = new_listing(
      19, "path", "Cannistraci-Hebb 2 on paths of length 3",
      title = "CH2, length 3"
    )
  )
}
