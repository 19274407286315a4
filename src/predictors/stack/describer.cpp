#include "predictors/stack/describer.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/roles.h"

namespace linklimit::stack {
namespace {

enum Stream : std::uint8_t { kRingStream, kOrderStream, kMemberStream, kProposalStream };

std::vector<PredictorFactory> read_factories(const Record& fields, const char* name, Node nodes) {
  std::vector<PredictorFactory> factories;
  for (const auto& spec : fields.parts(name)) factories.push_back(build_factory(*spec, nodes));
  return factories;
}

// The logarithm of the odds of a link, which does not depend on how many are missing.
double link_log_odds(double missing, double q0) {
  const double chance = std::clamp(missing, 1e-7, 1 - 1e-4);
  return std::log(chance / (1 - chance) / q0);
}

}  // namespace

Recipe::Recipe(const Record& fields, Node nodes)
    : whole_graph(fields.number("whole_graph") != 0),
      has_absent(fields.number("has_absent") != 0),
      is_weighted(fields.number("is_weighted") != 0),
      weighted_links(fields.part("weighted")->pairs(nodes)),
      weights(fields.part("weighted")->parameters("weight", length(weighted_links))),
      members(read_factories(fields, "members", nodes)),
      proposers(read_factories(fields, "proposers", nodes)),
      q0(fields.parameters("q0", 1, 1).front()),
      known_only(fields.number("known_only") != 0) {
  for (const auto& part : fields.parts("activity")) activity.emplace_back(*part);
  for (const auto& term : fields.parts("prior"))
    prior.emplace_back(term->text("feature"), term->number("weight"));
  for (const auto& part : fields.parts("attributes"))
    attributes.push_back(read_attribute(*part, nodes));
  for (const auto& part : fields.parts("similarities")) similarities.emplace_back(*part, nodes);
  for (const auto& part : fields.parts("covariates")) covariates.emplace_back(*part, nodes);
  for (const auto& part : fields.parts("proposed")) proposed.push_back(part->pairs(nodes));
  for (const double flag : fields.numbers("gives_probabilities", length(members)))
    gives_probabilities.push_back(flag != 0);
}

Describer::Describer(const Evidence& evidence, Recipe recipe)
    : evidence_{evidence.graph, recipe.q0, evidence.key, evidence.lapack, evidence.runtime},
      recipe_(std::move(recipe)) {
  const Graph& graph = evidence.graph;
  add_view(graph, recipe_.weighted_links, "");
  if (graph.space().is_ordered()) {
    roles_ = std::make_unique<Graph>(role_graph(graph));
    add_view(*roles_, role_pairs(recipe_.weighted_links, graph.nodes()), "roles_");
    pair_groups_.push_back(direction_features(graph));
  }
  if (!recipe_.covariates.empty())
    pair_groups_.push_back(covariate_features(graph.space(), recipe_.covariates));
  for (const FeatureGroupPtr& group : pair_groups_) name_features(*group, "");
  for (const auto& term : recipe_.prior) {
    prior_columns_.push_back(std::find(names_.begin(), names_.end(), term.first) - names_.begin());
    if (prior_columns_.back() == length(names_)) throw Refusal("The prior names no feature.");
  }
  if (!recipe_.prior.empty()) {
    names_.emplace_back("prior");
    inputs_.emplace_back("prior");
  }
  for (const PredictorFactory& factory : recipe_.members) {
    const Key key = derive(derive(evidence.key, kMemberStream), members_.size());
    members_.push_back(factory({graph, recipe_.q0, key, evidence.lapack, evidence.runtime}));
  }
}

void Describer::add_view(const Graph& graph, const std::vector<Pair>& weighted_links,
                         const char* prefix) {
  auto nodes = std::make_unique<NodeFeatures>(graph, evidence_.runtime);
  View& view = views_.emplace_back(View{&graph, nodes.get(), {}});
  std::vector<FeatureGroupPtr>& groups = view.groups;
  groups.push_back(neighbourhood_features(graph, nodes->clustering()));
  groups.push_back(std::move(nodes));
  groups.push_back(ring_features(graph, derive(evidence_.key, kRingStream), evidence_.runtime));
  if (recipe_.whole_graph) {
    groups.push_back(distance_features(graph));
    groups.push_back(walk_features(graph));
  }
  if (!graph.space().is_ordered()) {
    if (recipe_.is_weighted)
      groups.push_back(weight_features(graph, weighted_links, recipe_.weights));
    if (!recipe_.attributes.empty())
      groups.push_back(attribute_features(graph, recipe_.attributes));
    if (!recipe_.similarities.empty())
      groups.push_back(similarity_features(graph, recipe_.similarities, recipe_.has_absent));
    if (recipe_.has_absent) groups.push_back(test_features(graph));
    for (const Activity& activity : recipe_.activity) {
      if (length(activity.profile) != activity.periods * graph.nodes())
        throw Refusal("Each node needs its activity.");
      groups.push_back(activity_features(activity));
    }
  }
  for (const FeatureGroupPtr& group : groups) name_features(*group, prefix);
}

void Describer::name_features(const FeatureGroup& group, const char* prefix) {
  for (const std::string& name : group.names()) names_.push_back(prefix + name);
  inputs_ = joined(inputs_, group.inputs());
}

std::vector<Pair> Describer::oriented(const View& view, std::vector<Pair> pairs) const {
  if (view.graph == roles_.get()) return role_pairs(std::move(pairs), evidence_.graph.nodes());
  const PairSpace& space = view.graph->space();
  const Key key = derive(evidence_.key, kOrderStream);
  for (Pair& pair : pairs) {
    if (space.side(pair.from) != space.side(pair.to)) {
      pair = space.canonical(pair.from, pair.to);
    } else if (view.nodes->is_lower(pair.to, pair.from, key)) {
      std::swap(pair.from, pair.to);
    }
  }
  return pairs;
}

Description Describer::describe(const std::vector<Pair>& pairs, const Runtime& runtime) const {
  Description description{std::vector<float>(pairs.size() * names_.size()),
                          {{}, recipe_.gives_probabilities, {}}};
  Cells cells{description.features.data(), length(names_)};
  const auto fill = [&](const std::vector<FeatureGroupPtr>& groups, const std::vector<Pair>& own) {
    for (const FeatureGroupPtr& group : groups) {
      if (pairs.empty()) break;
      group->fill(own, cells, runtime);
      cells = cells.from_column(length(group->names()));
    }
  };
  for (const View& view : views_) fill(view.groups, oriented(view, pairs));
  fill(pair_groups_, pairs);
  for (Count i = 0; i < length(pairs) && !prior_columns_.empty(); ++i) {
    float* row = &description.features[i * length(names_)];
    for (Count term = 0; term < length(prior_columns_); ++term)
      row[length(names_) - 1] +=
          static_cast<float>(recipe_.prior[term].second * row[prior_columns_[term]]);
  }
  for (const Pair& pair : pairs)
    description.opinions.apart.push_back(views_.front().nodes->are_apart(pair));
  for (Count member = 0; member < length(members_); ++member) {
    std::vector<double>& scores =
        description.opinions.scores.emplace_back(members_[member]->score(pairs, runtime));
    if (!recipe_.gives_probabilities[member]) continue;
    for (double& score : scores) score = link_log_odds(score, recipe_.q0);
  }
  return description;
}

std::vector<Proposal> Describer::propose(Count depth) const {
  const Graph& graph = evidence_.graph;
  const Key key = derive(evidence_.key, kProposalStream);
  depth = std::min(depth, graph.candidate_count());
  std::vector<Proposal> proposals;
  if (depth < 1) return proposals;
  Count rankings = 0;
  const auto add_best = [&](const Predictor& predictor) {
    const Scale scale = predictor.scale();
    Count place = 0;
    for (const ScoredPair& best :
         predictor.top_pairs(depth, derive(key, rankings++), evidence_.runtime)) {
      if (!scale.is_rest(best.score)) proposals.push_back({{best.from, best.to}, ++place});
    }
  };
  for (const PredictorPtr& member : members_) add_best(*member);
  for (const PredictorFactory& factory : recipe_.proposers) add_best(*factory(evidence_));
  for (const std::vector<Pair>& ranking : recipe_.proposed) {
    Count place = 0;
    for (const Pair& pair : ranking) {
      if (place < depth && graph.is_candidate(pair.from, pair.to))
        proposals.push_back({graph.space().canonical(pair.from, pair.to), ++place});
    }
  }
  const auto code = [&graph](const Proposal& p) {
    return graph.space().code(p.pair.from, p.pair.to);
  };
  std::sort(proposals.begin(), proposals.end(), [&code](const Proposal& a, const Proposal& b) {
    return std::make_tuple(code(a), a.place) < std::make_tuple(code(b), b.place);
  });
  const auto same = [&code](const Proposal& a, const Proposal& b) { return code(a) == code(b); };
  proposals.erase(std::unique(proposals.begin(), proposals.end(), same), proposals.end());
  return proposals;
}

}  // namespace linklimit::stack
