define_predictor_reciprocity <- function() {
  new_predictor_type(
    "reciprocity",
    kinds = network_kinds, cost = no_further_steps,
    counterpart = function(spec, kind) {
      if (kind != "ordered") list(name = "random", reason = "no unlinked pair has a reverse link")
    },
    listing = new_listing(
      34, "directed", "Whether the reverse link is there",
      title = "Reverse link"
    )
  )
}
