define_predictor_katz <- function() {
  new_predictor_type(
    "katz",
    kinds = network_kinds, cost = inversion_steps,
    dense = list(matrices = 2, alternative = "\"lp\""),
    listing = new_listing(
      21, "global", "Katz: damped walks of every length",
      configure = "predictor_katz", title = "Katz"
    )
  )
}

#' @rdname predictor_lp
#' @export
predictor_katz <- function(damping = 0.5) {
  new_predictor("katz", list(type = "katz", damping = check_share(damping)))
}
