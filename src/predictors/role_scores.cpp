#include "predictors/role_scores.h"

#include <utility>

#include "core/roles.h"

namespace linklimit {
namespace {

class RoleScores : public Predictor {
 public:
  RoleScores(const Evidence& e, const PredictorFactory& of_roles)
      : Predictor(e.graph),
        roles_(role_graph(e.graph)),
        inner_(of_roles({roles_, e.q0, e.key, e.lapack, e.runtime})) {}

  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    return inner_->score(role_pairs(pairs, graph().nodes()), runtime);
  }

  void scan(const Sinks& sinks, const Runtime& runtime) const override {
    // Two classes stand for their links too.
    const bool with_links = inner_->classes() != nullptr;
    RoleSinks relay(
        sinks, graph().nodes(), inner_->classes(), scale(),
        [&](ScoreSink& sink, Node from, Node to, double score) {
          if (!with_links || graph().is_unlinked(from, to)) sink.add(from, to, score);
        },
        [](double floor) { return floor; });
    inner_->scan(relay.sinks(), runtime);
  }

  Scale scale() const override { return inner_->scale(); }

  std::vector<ScoredPair> best_partners(const std::vector<Node>& nodes, Count count, Key key,
                                        const Runtime& runtime) const override {
    // One of a sender's partners may be the same node as a receiver.
    std::vector<ScoredPair> best;
    std::vector<Count> taken(graph().nodes(), 0);
    for (ScoredPair pair : inner_->best_partners(nodes, count + 1, key, runtime)) {
      pair.to -= graph().nodes();
      if (pair.to != pair.from && taken[pair.from]++ < count) best.push_back(pair);
    }
    return best;
  }

 private:
  Graph roles_;
  PredictorPtr inner_;
};

const PredictorRegistration kOnRoles("on_roles", [](const Record& spec, Node nodes) {
  return [inner = build_factory(*spec.part("inner"), role_space(nodes).nodes())](
             const Evidence& e) { return role_scores(e, inner); };
});

}  // namespace

PredictorPtr role_scores(const Evidence& evidence, const PredictorFactory& of_roles) {
  if (!evidence.graph.space().is_ordered()) throw Refusal("This needs a directed graph.");
  return std::make_unique<RoleScores>(evidence, of_roles);
}

PredictorFactory following_direction(PredictorFactory factory) {
  return [factory = std::move(factory)](const Evidence& e) {
    return e.graph.space().is_ordered() ? role_scores(e, factory) : factory(e);
  };
}

}  // namespace linklimit
