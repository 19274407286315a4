define_predictor_overlap <- function() {
  new_predictor_name(
    "overlap",
    listing = new_listing(
      28, "model", "Posterior mean under the overlapping-groups model",
      configure = "predictor_overlap", title = "Overlapping groups"
    )
  )
}

#' @rdname predictor_s1
#' @export
predictor_overlap <- function(draws = 200, effort = 1) {
  bayes_predictor("overlap", draws, effort)
}
