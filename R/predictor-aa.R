define_predictor_aa <- function() {
  new_predictor_type(
    "aa",
    kinds = network_kinds, cost = pruned_path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(
      2, "local", "Adamic-Adar: common neighbours weighted by 1 / log(degree)",
      in_paper = TRUE, title = "Adamic-Adar"
    )
  )
}
