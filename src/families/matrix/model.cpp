#include "families/model.h"

#include <utility>

namespace linklimit {
namespace {

// Probabilities given pair by pair. Column a holds those of the pairs from a, so that a row of the
// pair space lies together in memory.
class MatrixModel : public Model {
 public:
  MatrixModel(Node nodes, std::vector<double> p) : nodes_(nodes), p_(std::move(p)) {}

  Node nodes() const override { return nodes_; }
  double probability(Node a, Node b) const override { return p_[Count{a} * nodes_ + b]; }

 private:
  Node nodes_;
  std::vector<double> p_;
};

const FamilyRegistration kMatrix("matrix", [](const Record& fields, Node nodes) {
  return std::make_shared<MatrixModel>(nodes, fields.parameters("p", Count{nodes} * nodes, 1));
});

}  // namespace
}  // namespace linklimit
