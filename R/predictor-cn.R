define_predictor_cn <- function() {
  new_predictor_type(
    "cn",
    kinds = network_kinds, cost = pruned_path2_steps,
    listing = new_listing(1, "local", "Common neighbours", in_paper = TRUE)
  )
}
