define_predictor_cn <- function() {
  new_predictor_type(
    "cn",
    kinds = network_kinds, cost = pruned_path2_steps, counterpart = needs_triangles("l3"),
    listing = new_listing(
      1, "local", "Common neighbours",
      in_paper = TRUE, title = "Common neighbours"
    )
  )
}
