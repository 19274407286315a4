define_predictor_dcsbm <- function() {
  new_predictor_name(
    "dcsbm",
    listing = new_listing(
      25, "model", "Posterior mean under the degree-corrected SBM",
      configure = "predictor_dcsbm", title = "Degree-corrected SBM"
    )
  )
}

#' @rdname predictor_s1
#' @export
predictor_dcsbm <- function(draws = 100, effort = 1) {
  bayes_predictor("dcsbm", draws, effort)
}
