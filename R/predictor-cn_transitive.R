define_predictor_cn_transitive <- function() {
  new_predictor_type(
    "cn_transitive",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(
      29, "directed", "Paths of two links from the sender to the receiver",
      title = "Transitive paths"
    )
  )
}
