define_predictor_l3 <- function() {
  new_predictor_type(
    "l3",
    kinds = network_kinds, cost = path3_steps,
    listing = new_listing(
      16, "path", "Resource allocation on paths of length 3",
      title = "Paths of length 3"
    )
  )
}
