// The soft configuration model. Its sampler is the dc-SBM's, with one fixed group.

#include "families/product_model.h"

namespace linklimit {
namespace {

const FamilyRegistration kScm("scm", [](const Record& fields, Node nodes) {
  return std::make_shared<ProductModel>(fields.parameters("kappa", nodes),
                                        fields.parameters("mu", 1).front(),
                                        ProductModel::Form::kOdds);
});

}  // namespace
}  // namespace linklimit
