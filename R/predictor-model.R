# The optimal strategy: pairs ranked by a model's probabilities.
define_predictor_model <- function() {
  new_predictor_type(
    "model",
    kinds = network_kinds, score = "link", origin = "model", stackable = function(spec) FALSE,
    # The areas under curves need every pair, and each is sorted in among the missing links.
    cost = function(spec, size, areas) {
      if (areas && (size$kind == "ordered" || !family_of(spec$model)$uniform)) 20 * size$n^2 else 0
    },
    bind = function(spec, net, size, label) {
      spec$model <- native_model(align_model(spec$model, net, label))
      spec
    }
  )
}

# It remembers the net that the model was `fitted_to`, outside the spec that checkpoints hash.
model_predictor <- function(model, name = "os") {
  fitted_to <- model$fit$net
  model$fit <- NULL
  predictor <- new_predictor(name, list(type = "model", model = model))
  predictor$fitted_to <- fitted_to
  predictor
}
