# The posterior mean under any family that has a fitter.
define_predictor_bayes <- function() {
  new_predictor_type(
    "bayes",
    kinds = network_kinds, score = "missing", revision = 4,
    cost = function(spec, size, areas) {
      family_definition(spec$family)$fitter$cost(size, spec$effort) +
        all_pairs_steps(spec$draws, size, areas)
    },
    counterpart = function(spec, kind) {
      if (!can_fit(spec$family, kind)) {
        list(name = "lowrank", reason = paste(
          "the", family_title(spec$family), "has no such form, and is fitted as if it were one-mode"
        ))
      }
    },
    prepare = function(spec, request) {
      net <- without_absent(request$net)
      if (!can_fit(spec$family, network_kind(net))) net <- as_one_mode(net)
      posterior_spec(q0 = request$q0, draws = posterior_models(
        net, spec$family, request$q0, spec$draws, spec$effort, request$threads
      ))
    }
  )
}

can_fit <- function(family, kind) kind %in% family_definition(family)$fitter$kinds

bayes_predictor <- function(family, draws, effort) {
  new_predictor(family, list(
    type = "bayes", family = family, draws = check_count(draws), effort = check_positive(effort)
  ))
}
