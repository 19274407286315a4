#ifndef LINKLIMIT_PREDICTORS_STACK_DESCRIBER_H
#define LINKLIMIT_PREDICTORS_STACK_DESCRIBER_H

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "predictors/predictor.h"
#include "predictors/stack/activity.h"
#include "predictors/stack/attributes.h"
#include "predictors/stack/blend.h"
#include "predictors/stack/covariates.h"
#include "predictors/stack/node_features.h"
#include "predictors/stack/similarities.h"

namespace linklimit::stack {

// What is to be known of the pairs of one graph; stack_recipe() in R explains the fields.
struct Recipe {
  Recipe(const Record& fields, Node nodes);

  bool whole_graph;
  bool has_absent;
  bool is_weighted;
  std::vector<Pair> weighted_links;
  std::vector<double> weights;
  std::vector<Attribute> attributes;
  std::vector<Similarity> similarities;
  std::vector<Covariate> covariates;
  std::vector<PredictorFactory> members;
  std::vector<bool> gives_probabilities;
  std::vector<PredictorFactory> proposers;
  std::vector<std::vector<Pair>> proposed;
  double q0;
  // The three below are for records.
  bool known_only;
  // One or none.
  std::vector<Activity> activity;
  // The sum of these features, by these weights, is a last feature.
  std::vector<std::pair<std::string, double>> prior;
};

// Of some pairs.
struct Description {
  // Those of one pair after another.
  std::vector<float> features;
  Opinions opinions;
};

struct Proposal {
  Pair pair;
  // Its best place, from 1, in any ranking that proposed it.
  Count place;
};

// All that the stack knows of one graph.
class Describer {
 public:
  Describer(const Evidence& evidence, Recipe recipe);

  // Of the features.
  const Names& names() const { return names_; }
  const Names& inputs() const { return inputs_; }
  Count components() const { return views_.front().nodes->components(); }
  // Whether an unlinked pair is a candidate.
  bool admits(Pair pair) const {
    const Graph& graph = evidence_.graph;
    return !recipe_.known_only || (graph.degree(pair.from) > 0 && graph.degree(pair.to) > 0);
  }
  // A pair of two nodes has the same description in either order, unless the space is ordered.
  Description describe(const std::vector<Pair>& pairs, const Runtime& runtime) const;
  // The best `depth` candidates of each member and proposer, each once and in order of its code.
  std::vector<Proposal> propose(Count depth) const;

 private:
  // The graph itself, or that of its roles.
  struct View {
    const Graph* graph;
    const NodeFeatures* nodes;
    std::vector<FeatureGroupPtr> groups;
  };

  void add_view(const Graph& graph, const std::vector<Pair>& weighted_links, const char* prefix);
  void name_features(const FeatureGroup& group, const char* prefix);
  std::vector<Pair> oriented(const View& view, std::vector<Pair> pairs) const;

  Evidence evidence_;
  Recipe recipe_;
  std::unique_ptr<Graph> roles_;
  std::vector<View> views_;
  // They take the pairs as they are given.
  std::vector<FeatureGroupPtr> pair_groups_;
  std::vector<PredictorPtr> members_;
  Names names_;
  Names inputs_;
  // For each term of the recipe's prior.
  std::vector<Count> prior_columns_;
};

}  // namespace linklimit::stack

#endif
