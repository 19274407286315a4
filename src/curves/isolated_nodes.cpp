#include "curves/isolated_nodes.h"

#include <array>
#include <cmath>
#include <optional>
#include <unordered_map>

#include "curves/guesses.h"
#include "predictors/model_scores.h"

namespace linklimit {
namespace {

// An isolated node's best pairs can be far down the ranking. It is followed this far.
constexpr double kPairsForEachLink = 6;
constexpr double kFurtherPairs = 2000;
// The pairs below that are too improbable to be guessed, and a sample gives their sum for a node.
constexpr Count kNodesForEachSampled = 16;
constexpr Count kFewestSampled = 64;
constexpr Count kMostSampled = 512;

// The classes of a model, divided so that each lies on one side. Entry (a, b) of the model becomes
// those for which visit(from, to, pairs) is called.
class SidedClasses {
 public:
  SidedClasses(const Lists& classes, const PairSpace& space) : parts_(classes.size(), {-1, -1}) {
    for (Count id = 0; id < classes.size(); ++id) {
      std::array<std::vector<Node>, 2> members;
      for (const Node node : classes[id]) members[space.side(node)].push_back(node);
      for (const int side : {0, 1}) {
        if (members[side].empty()) continue;
        parts_[id][side] = static_cast<Node>(lists_.size());
        lists_.append(members[side]);
      }
    }
  }

  const Lists& lists() const { return lists_; }

  template <typename Visit>
  void divide(const TiedPairs& entry, const Visit& visit) const {
    for (int side = 0; side < (entry.from == entry.to ? 1 : 2); ++side) {
      const Node from = parts_[entry.from][side];
      const Node to = parts_[entry.to][1 - side];
      if (from >= 0 && to >= 0) visit(from, to, lists_[from].size() * lists_[to].size());
    }
  }

 private:
  std::vector<std::array<Node, 2>> parts_;
  Lists lists_;
};

}  // namespace

// At one q.
struct InformedLevels::Isolation {
  // The chance that a node is isolated, and the same once one of its links is removed.
  std::vector<double> of_node;
  std::vector<double> but_for_link;
  // By class: the mean of the first, and its mean product over two different nodes.
  std::vector<double> of_class;
  std::vector<double> of_two;
  // By class: the model's chance that none of an isolated node's pairs is a missing link.
  std::vector<double> none_missing;
};

InformedLevels::InformedLevels(const ModelPtr& model, const PairSpace& space,
                               const std::vector<Pair>& links, double kept, double q0,
                               const Runtime& runtime)
    : class_of_(space.nodes()),
      degree_(space.nodes(), 0),
      q0_(q0),
      complete_links_(static_cast<double>(links.size()) / (1 - q0)) {
  const Lists* classes = model->classes();
  classes_ =
      classes != nullptr ? *classes : Lists::by_label(first_ids(space.nodes()), space.nodes());
  // Nodes on different sides are not interchangeable.
  std::optional<SidedClasses> sided;
  if (classes != nullptr && space.is_two_mode()) classes_ = sided.emplace(*classes, space).lists();
  for (Node id = 0; id < classes_.size(); ++id) {
    for (const Node node : classes_[id]) class_of_[node] = id;
  }
  const auto code = [&](Node from, Node to) {
    return classes != nullptr ? unordered_code(from, to) : space.code(from, to);
  };

  const Graph empty(space, {});
  const auto depth = static_cast<Count>(kPairsForEachLink * complete_links_ + kFurtherPairs);
  const Ranking ranking = model_scores(empty, model)->rank(std::min(depth, space.size()), runtime);
  std::unordered_map<std::uint64_t, Count> entry_of;
  for (const Pair& link : links) entry_of[code(class_of_[link.from], class_of_[link.to])] = -1;
  for (const std::vector<TiedPairs>* part : {&ranking.above, &ranking.tied}) {
    for (const TiedPairs& entry : *part) {
      if (entry.from < 0) continue;
      const double p = kept * entry.score;
      const auto add = [&](Node from, Node to, Count pairs) {
        const auto linked = entry_of.find(code(from, to));
        if (linked != entry_of.end()) linked->second = length(entries_);
        entries_.push_back({from, to, static_cast<double>(pairs), p / std::max(1 - p, kTiny),
                            missing_probability(p, q0)});
      };
      sided ? sided->divide(entry, add) : add(entry.from, entry.to, entry.count);
    }
  }
  for (const Pair& link : links) {
    ++degree_[link.from];
    ++degree_[link.to];
    const Count entry = entry_of[code(class_of_[link.from], class_of_[link.to])];
    if (entry < 0) continue;
    const bool turned = class_of_[link.from] != entries_[entry].from;
    links_.push_back({turned ? Pair{link.to, link.from} : link, entry});
  }
  sum_unlisted(*model, space, Scale().lowest_tied(ranking.cut), kept, runtime);
}

void InformedLevels::sum_unlisted(const Model& model, const PairSpace& space, double cut,
                                  double kept, const Runtime& runtime) {
  const Node nodes = space.nodes();
  const Count stride = std::max<Count>(
      nodes / std::clamp(nodes / kNodesForEachSampled, kFewestSampled, kMostSampled), 1);
  unlisted_.assign(classes_.size(), 0);
  for (Node node = 0; node < nodes; ++node) {
    if (node % kRowsAtATime == 0) runtime.check();
    double sum = 0;
    for (auto other = static_cast<Count>(scramble(node) % stride); other < nodes; other += stride) {
      if (other == node) continue;
      space.for_each_pair_of(node, static_cast<Node>(other), [&](Node from, Node to) {
        const double p = model.probability(from, to);
        if (p < cut) sum += p;
      });
    }
    unlisted_[class_of_[node]] += kept * sum * static_cast<double>(stride) /
                                  static_cast<double>(classes_[class_of_[node]].size());
  }
}

InformedLevels::Isolation InformedLevels::isolation(double q) const {
  Isolation result;
  std::vector<double> expected = unlisted_;
  result.none_missing = unlisted_;
  for (double& value : result.none_missing) value = std::exp(-q * value);
  for (const Entry& entry : entries_) {
    for (const Node id : {entry.from, entry.to}) {
      const double own = entry.pairs / static_cast<double>(classes_[id].size());
      const double factor = 1 + q * entry.odds;
      result.none_missing[id] /= own == 1 ? factor : std::pow(factor, own);
      expected[id] += own * entry.odds / (1 + entry.odds);
    }
  }
  for (Node node = 0; node < length(degree_); ++node) {
    // The links that were missing all along must be removed too.
    const double unseen = std::exp(-(1 - q) * q0_ * expected[class_of_[node]]);
    result.but_for_link.push_back(unseen * std::pow(q, degree_[node] - 1));
    result.of_node.push_back(q * result.but_for_link.back());
  }
  for (Node id = 0; id < classes_.size(); ++id) {
    double sum = 0;
    double products = 0;
    for (const Node node : classes_[id]) {
      products += sum * result.of_node[node];
      sum += result.of_node[node];
    }
    const Count size = classes_[id].size();
    result.of_class.push_back(sum / static_cast<double>(size));
    result.of_two.push_back(products / static_cast<double>(std::max<Count>(pairs_among(size), 1)));
  }
  return result;
}

double InformedLevels::precision(double q) const {
  const Isolation isolated = isolation(q);
  constexpr Count kCases = std::tuple_size_v<Cases>;
  std::vector<Guesses> guesses(kCases * entries_.size());
  const auto add = [&](Count entry, const Cases& cases, double hits, double misses) {
    for (Count i = 0; i < kCases; ++i) {
      guesses[kCases * entry + i].hits += cases[i] * hits;
      guesses[kCases * entry + i].all += cases[i] * (hits + misses);
    }
  };
  const auto add_unlinked = [&](Count entry, const Cases& cases, double pairs) {
    const double missing = entries_[entry].missing;
    add(entry, cases, pairs * q * missing, pairs * (1 - missing));
  };

  for (Count id = 0; id < length(entries_); ++id) {
    const Entry& entry = entries_[id];
    const auto boost = [&](Node end) {
      return 1 / std::max(1 - isolated.none_missing[end] * (1 + q * entry.odds), kTiny);
    };
    const Cases boosts{1, boost(entry.from), boost(entry.to), boost(entry.from) * boost(entry.to)};
    for (Count i = 0; i < kCases; ++i) guesses[kCases * id + i].score = entry.odds * boosts[i];
    const double first = isolated.of_class[entry.from];
    add_unlinked(id,
                 entry.from == entry.to ? cases_of(first, first, isolated.of_two[entry.from])
                                        : independent_cases(first, isolated.of_class[entry.to]),
                 entry.pairs);
  }
  for (const auto& [pair, entry] : links_) {
    add_unlinked(entry, independent_cases(isolated.of_node[pair.from], isolated.of_node[pair.to]),
                 -1);
    add(entry, independent_cases(isolated.but_for_link[pair.from], isolated.but_for_link[pair.to]),
        q, 0);
  }
  // Inside a class, the two cases with one isolated node are tied, and only their sum is positive.
  guesses.erase(std::remove_if(guesses.begin(), guesses.end(),
                               [q](const Guesses& g) { return std::abs(g.all) < 1e-12 * q; }),
                guesses.end());
  return std::clamp(precision_of_best(guesses, q * complete_links_), 0.0, 1.0);
}

}  // namespace linklimit
