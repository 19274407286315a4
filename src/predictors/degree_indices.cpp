#include "families/product_model.h"
#include "predictors/model_scores.h"
#include "predictors/role_scores.h"

namespace linklimit {
namespace {

using Form = ProductModel::Form;

// Every pair is tied, which leaves the choice to chance.
PredictorPtr constant_index(const Evidence& evidence) {
  const std::vector<double> weights(evidence.graph.nodes(), 1);
  return model_scores(evidence.graph, std::make_shared<ProductModel>(weights, 0, Form::kPlain));
}

PredictorPtr degree_product(const Graph& graph, double factor, Form form) {
  return model_scores(graph, std::make_shared<ProductModel>(graph.degrees(), factor, form));
}

PredictorPtr attachment_index(const Evidence& evidence) {
  return degree_product(evidence.graph, 1, Form::kPlain);
}

PredictorPtr configuration_index(const Evidence& evidence) {
  const double ends =
      (1 - evidence.q0) * static_cast<double>(evidence.graph.neighbour_lists().total());
  return ends > 0 ? degree_product(evidence.graph, 1 / ends, Form::kOdds)
                  : constant_index(evidence);
}

const PredictorRegistration kRandom("random", without_settings(constant_index));
const PredictorRegistration kPa("pa", without_settings(attachment_index));
const PredictorRegistration kOutIn("out_in",
                                   without_settings(following_direction(attachment_index)));
const PredictorRegistration kCma("cma", without_settings(configuration_index));

}  // namespace
}  // namespace linklimit
