define_predictor_lowrank <- function() {
  new_predictor_name(
    "lowrank",
    listing = new_listing(
      27, "model", "Posterior mean under the low-rank model",
      configure = "predictor_lowrank", title = "Low-rank model"
    )
  )
}

#' @rdname predictor_s1
#' @export
predictor_lowrank <- function(draws = 200, effort = 1) {
  bayes_predictor("lowrank", draws, effort)
}
