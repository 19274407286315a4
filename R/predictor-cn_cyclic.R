define_predictor_cn_cyclic <- function() {
  new_predictor_type(
    "cn_cyclic",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(
      30, "directed", "Paths of two links from the receiver to the sender",
      title = "Cyclic paths"
    )
  )
}
