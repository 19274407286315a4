define_predictor_ch <- function() {
  new_predictor_type(
    "ch",
    kinds = network_kinds, cost = pruned_path2_steps, counterpart = needs_triangles("ch2_l3"),
    listing = new_listing(
      4, "local", "Cannistraci-Hebb: RA weighted by links among the common neighbours",
      in_paper = TRUE, title = "Cannistraci-Hebb"
    )
  )
}
