# The posterior mean under any family that has a fitter.
define_predictor_bayes <- function() {
  new_predictor_type(
    "bayes",
    kinds = network_kinds, score = "missing", revision = 2,
    cost = function(spec, size, areas) {
      family_definition(spec$family)$fitter$cost(size, spec$effort) +
        all_pairs_steps(spec$draws, size, areas)
    },
    bind = function(spec, net, size, label) {
      fitter_for(spec$family, net)
      spec
    },
    prepare = function(spec, request) {
      posterior_spec(q0 = request$q0, draws = posterior_models(
        request$net, spec$family, request$q0, spec$draws, spec$effort, request$threads
      ))
    }
  )
}

bayes_predictor <- function(family, draws, effort) {
  new_predictor(family, list(
    type = "bayes", family = family, draws = check_count(draws), effort = check_positive(effort)
  ))
}
