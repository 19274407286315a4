define_predictor_cn_sources <- function() {
  new_predictor_type(
    "cn_sources",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(31, "directed", "Nodes that link to both", title = "Common sources")
  )
}
