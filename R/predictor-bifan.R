define_predictor_bifan <- function() {
  new_predictor_type(
    "bifan",
    kinds = network_kinds,
    cost = function(spec, size, areas) 2 * path3_steps(spec, size$roles, areas),
    listing = new_listing(
      33, "directed", "Bi-fans that the link would complete",
      title = "Bi-fans"
    )
  )
}
