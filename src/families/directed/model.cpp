#include "families/directed/model.h"

#include <cmath>
#include <utility>

#include "core/roles.h"
#include "families/directed/sampling.h"

namespace linklimit {
namespace {

// Keeps the odds of a certain link finite.
constexpr double kLeastComplement = 1e-16;
// Keeps rounding from hiding the pairs that are tied at a sink's floor.
constexpr double kFloorMargin = 1 - 1e-9;
// The odds of a probability above this are too coarse to skip pairs by.
constexpr double kHighestFloor = 0.999;
// A product of this and two odds stays finite.
constexpr double kLargestReciprocity = 1e30;

void check_ordered(const PairSpace& space) {
  if (!space.is_ordered()) throw Refusal("A directed model needs a directed graph.");
}

class GivenReverseLinks : public Model {
 public:
  GivenReverseLinks(std::shared_ptr<const DirectedModel> model, const Graph& graph, double q0)
      : model_(std::move(model)), graph_(graph), q0_(q0) {}

  Node nodes() const override { return model_->nodes(); }
  double probability(Node a, Node b) const override {
    return model_->dyad(a, b).forward_given(!graph_.is_unlinked(b, a), q0_);
  }
  void scan(const Graph&, const Sinks& sinks, const Runtime& runtime) const override {
    model_->scan_given(graph_, q0_, sinks, runtime);
  }
  double unlisted_probability() const override {
    const std::optional<Dyad>& common = model_->common_dyad();
    return common ? common->forward_given(false, q0_) : 0;
  }

 private:
  std::shared_ptr<const DirectedModel> model_;
  const Graph& graph_;
  double q0_;
};

const FamilyRegistration kDirected("directed", [](const Record& fields, Node nodes) {
  return std::make_shared<DirectedModel>(
      build_model(*fields.part("roles"), role_space(nodes).nodes()),
      Reciprocity{fields.parameters("reciprocity", 1, kLargestReciprocity).front(),
                  fields.parameters("echo", 1, kLargestReciprocity).front()});
});

}  // namespace

DirectedModel::DirectedModel(ModelPtr roles, Reciprocity reciprocity)
    : roles_(std::move(roles)), reciprocity_(reciprocity), nodes_(roles_->nodes() / 2) {
  if (roles_->classes() != nullptr && roles_->classes()->size() == 1) common_ = dyad(0, 1);
}

double DirectedModel::odds(Node from, Node to) const {
  const double p = roles_->probability(from, nodes_ + to);
  return p / std::max(1 - p, kLeastComplement);
}

// If neither direction has odds above x, neither has odds above x (1 + 2 q0 echo + q0 factor x)
// while its reverse is unseen.
double DirectedModel::least_role_probability(double floor, double q0) const {
  const double wanted = std::min(floor, kHighestFloor) / (1 - std::min(floor, kHighestFloor));
  const double linear = 1 + 2 * q0 * reciprocity_.echo;
  const double least =
      2 * wanted / (linear + std::sqrt(square(linear) + 4 * q0 * reciprocity_.factor * wanted));
  return kFloorMargin * least / (1 + least);
}

void DirectedModel::scan_given(const Graph& graph, double q0, const Sinks& sinks,
                               const Runtime& runtime) const {
  for (const auto [from, to] : graph.unlinked_reverses())
    sinks.front()->add(from, to, dyad(from, to).forward_given(true, q0));
  if (common_) return;
  // A dyad is listed whole, when its more probable direction is met.
  const auto take = [&](ScoreSink& sink, Node from, Node to, double) {
    const Dyad both = dyad(from, to);
    const bool leads = both.forward == both.backward ? from < to : both.forward > both.backward;
    if (!leads || graph.are_neighbours(from, to)) return;
    sink.add(from, to, both.forward_given(false, q0));
    sink.add(to, from, both.reversed().forward_given(false, q0));
  };
  RoleSinks relay(sinks, nodes_, roles_->classes(), Scale(), take,
                  [&](double floor) { return least_role_probability(floor, q0); });
  roles_->scan(Graph(role_space(nodes_), {}), relay.sinks(), runtime);
}

std::vector<Pair> DirectedModel::sample(const PairSpace& space, Key key,
                                        const Runtime& runtime) const {
  check_ordered(space);
  return sample_dyads(*this, key, runtime);
}

template <typename Term>
double DirectedModel::sum_over_dyads(const Runtime& runtime, const Term& term) const {
  if (common_) return static_cast<double>(pairs_among(nodes_)) * term(*common_);
  return ordered_sum(nodes_, runtime, [&](Count a) {
    double sum = 0;
    for (Node b = 0; b < a; ++b) sum += term(dyad(a, b));
    return sum;
  });
}

double DirectedModel::expected_links(const PairSpace& space, const Runtime& runtime) const {
  check_ordered(space);
  return sum_over_dyads(runtime, [](const Dyad& both) {
    return (both.forward + both.backward + 2 * both.mutual) / both.total();
  });
}

double DirectedModel::log_likelihood(const Graph& graph, const Runtime& runtime) const {
  check_ordered(graph.space());
  double sum = -sum_over_dyads(runtime, [](const Dyad& both) {
    return std::log1p(both.forward + both.backward + both.mutual);
  });
  for (const auto [from, to] : graph.links()) {
    const bool mutual = !graph.is_unlinked(to, from);
    if (!mutual || from < to) sum += std::log(dyad(from, to).seen_odds(true, mutual, 0));
  }
  return sum;
}

DirectedModel::Degrees DirectedModel::degrees(const Runtime& runtime) const {
  const std::vector<double> zeros(nodes_, 0);
  Degrees sums{zeros, zeros, zeros};
  runtime.for_each(
      nodes_,
      [&](Count a, int) {
        for (Node b = 0; b < nodes_; ++b) {
          if (b == a) continue;
          const Dyad both = dyad(a, b);
          sums.out[a] += both.forward_probability();
          sums.in[a] += both.reversed().forward_probability();
          sums.mutual[a] += both.mutual / both.total();
        }
      },
      kRowsAtATime);
  return sums;
}

ModelPtr given_reverse_links(const ModelPtr& model, const Graph& graph, double q0) {
  auto directed = as_directed(model);
  if (!directed) return model;
  check_ordered(graph.space());
  return std::make_shared<GivenReverseLinks>(std::move(directed), graph, q0);
}

}  // namespace linklimit
