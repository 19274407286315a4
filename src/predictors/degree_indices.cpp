#include "models/product_model.h"
#include "predictors/indices.h"
#include "predictors/model_scores.h"

namespace linklimit {

PredictorPtr degree_index(const std::string& name, const Evidence& evidence) {
  const Graph& graph = evidence.graph;
  const auto product = [&graph](double factor, ProductModel::Form form) {
    const std::vector<double> weights =
        factor > 0 ? graph.degrees() : std::vector<double>(graph.nodes(), 1);
    return model_scores(graph,
                        std::make_shared<ProductModel>(weights, std::vector<Node>(graph.nodes(), 0),
                                                       std::vector<double>{factor}, form));
  };
  // A constant score leaves the choice to the random tie-break.
  if (name == "random") return product(0, ProductModel::Form::kPlain);
  if (name == "pa") return product(1, ProductModel::Form::kPlain);
  if (name != "cma") return nullptr;
  const double scale = (1 - evidence.q0) * 2 * static_cast<double>(graph.link_count());
  return product(scale > 0 ? 1 / scale : 0, ProductModel::Form::kOdds);
}

}  // namespace linklimit
