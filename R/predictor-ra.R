define_predictor_ra <- function() {
  new_predictor_type(
    "ra",
    kinds = network_kinds, cost = pruned_path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(
      3, "local", "Resource allocation: common neighbours weighted by 1 / degree",
      in_paper = TRUE, title = "Resource allocation"
    )
  )
}
