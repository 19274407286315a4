define_predictor_cha <- function() {
  new_predictor_type(
    "cha",
    kinds = network_kinds,
    # The pairs, their scores and ranks, the ranks of the distances, and their correlations.
    dense = list(matrices = 5, alternative = "\"ch2_l2\" or \"ch2_l3\"", whole = TRUE),
    # For each of four indices: all shortest paths, two sorts of the pairs, and one matrix product.
    cost = function(spec, size, areas) {
      2 * community3_steps(spec, size, areas) +
        4 * size$n * (20 * size$links + 200 * size$n + 0.02 * size$n^2)
    },
    listing = new_listing(
      36, "global", "Adaptive Cannistraci-Hebb: the CH2 or CH3 index that best recovers the links",
      title = "Adaptive CH"
    )
  )
}
