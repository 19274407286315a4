define_predictor_out_in <- function() {
  new_predictor_type(
    "out_in",
    kinds = network_kinds, cost = no_further_steps,
    listing = new_listing(
      35, "directed", "The sender's out-degree times the receiver's in-degree",
      title = "Out- and in-degree"
    )
  )
}
