define_predictor_sorensen <- function() {
  new_predictor_type(
    "sorensen",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(
      10, "local", "Common neighbours over the mean of the degrees",
      title = "Sorensen"
    )
  )
}
