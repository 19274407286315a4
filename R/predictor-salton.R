define_predictor_salton <- function() {
  new_predictor_type(
    "salton",
    kinds = network_kinds, cost = path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(
      9, "local", "Common neighbours over the geometric mean of the degrees",
      title = "Salton"
    )
  )
}
