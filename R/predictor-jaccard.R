define_predictor_jaccard <- function() {
  new_predictor_type(
    "jaccard",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(8, "local", "Common neighbours over all neighbours", title = "Jaccard")
  )
}
