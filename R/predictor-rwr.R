define_predictor_rwr <- function() {
  new_predictor_type(
    "rwr",
    kinds = network_kinds, cost = inversion_steps,
    dense = list(matrices = 2, alternative = "\"lp\""),
    listing = new_listing(
      22, "global", "Random walk with restart",
      configure = "predictor_rwr", title = "Random walk"
    )
  )
}

#' @rdname predictor_lp
#' @export
predictor_rwr <- function(restart = 0.15) {
  new_predictor("rwr", list(type = "rwr", restart = check_share(restart)))
}
