define_predictor_cn_targets <- function() {
  new_predictor_type(
    "cn_targets",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(32, "directed", "Nodes that both link to", title = "Common targets")
  )
}
