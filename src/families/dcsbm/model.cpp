#include <cmath>
#include <utility>

#include "families/product_model.h"

namespace linklimit {
namespace {

const FamilyRegistration kDcsbm("dcsbm", [](const Record& fields, Node nodes) {
  const Count groups = std::lround(std::sqrt(fields.numbers("omega").size()));
  std::vector<Node> group = fields.ids("group", groups);
  if (length(group) != nodes) throw Refusal("`group` has the wrong length.");
  // The stored field has the paper's name. Everywhere else in the code, theta is an angle.
  std::vector<double> degree_share = fields.parameters("theta", nodes);
  return std::make_shared<ProductModel>(std::move(degree_share), std::move(group),
                                        fields.parameters("omega", groups * groups),
                                        ProductModel::Form::kOdds);
});

}  // namespace
}  // namespace linklimit
