#include "models/s1_model.h"

#include <algorithm>
#include <utility>

#include "models/s1_sum.h"

namespace linklimit {

S1Model::S1Model(std::vector<double> strength, std::vector<double> theta, double beta)
    : strength_(std::move(strength)), theta_(std::move(theta)), beta_(beta) {
  // One layer spans a factor of two in kappa.
  const double depth = std::max(beta_, 1.0) * std::log(2.0);
  for (const Node node : falling_order(strength_)) {
    if (!std::isfinite(strength_[node])) break;
    if (layers_.empty() || strength_[node] < layers_.back().top_strength - depth) {
      layers_.emplace_back().top_strength = strength_[node];
    }
    layers_.back().node.push_back(node);
  }
  for (Node id = 0; id < length(layers_); ++id) {
    S1Layer& layer = layers_[id];
    std::stable_sort(layer.node.begin(), layer.node.end(),
                     [this](Node a, Node b) { return theta_[a] < theta_[b]; });
    for (const Node node : layer.node) {
      places_.push_back({id, static_cast<Node>(layer.theta.size())});
      layer.theta.push_back(theta_[node]);
      layer.strength.push_back(strength_[node]);
    }
  }
}

double S1Model::log_odds(Node a, Node b) const {
  const double strengths = strength_[a] + strength_[b];
  if (!std::isfinite(strengths)) return -kInfinity;
  return strengths - beta_ * std::log(angle_between(theta_[a], theta_[b]));
}

// A pair belongs to its node in the stronger layer, or to the earlier one within a layer.
template <typename Visit>
void S1Model::for_each_run(Place place, const Visit& visit) const {
  const double theta = layers_[place.layer].theta[place.index];
  for (Count id = place.layer; id < length(layers_); ++id) {
    const S1Layer& layer = layers_[id];
    const Count size = length(layer.theta);
    const auto first_from = [&layer](double angle) -> Count {
      return std::lower_bound(layer.theta.begin(), layer.theta.end(), angle) - layer.theta.begin();
    };
    const Count here = id == place.layer ? place.index + 1 : first_from(theta);
    const Count ahead = theta > kPi ? size : first_from(theta + kPi);
    visit(layer, Run{here, 1, ahead - here});
    visit(layer, Run{size - 1, -1, size - ahead});
    if (id == place.layer) continue;
    const Count behind = theta > kPi ? first_from(theta - kPi) : 0;
    visit(layer, Run{here - 1, -1, here - behind});
    visit(layer, Run{0, 1, behind});
  }
}

void S1Model::scan(const Graph& graph, const Sinks& sinks, const Runtime& runtime) const {
  refuse_crowding();
  // Strong nodes have the most pairs; by starting with the weak ones the floor is up before them.
  runtime.for_each(
      length(places_),
      [&](Count row, int worker) {
        const Place place = places_[length(places_) - 1 - row];
        const Node node = layers_[place.layer].node[place.index];
        ScoreSink& sink = *sinks[worker];
        for_each_run(place, [&](const S1Layer& layer, Run run) {
          double floor = -kInfinity;
          double reach = kInfinity;
          for (Count i = 0, at = run.first; i < run.count; ++i, at += run.step) {
            if (sink.floor() > floor) {
              floor = sink.floor();
              const double least_odds = (1 - 1e-9) * floor / (1 - floor + 1e-15);
              reach =
                  std::exp((strength_[node] + layer.top_strength - std::log(least_odds)) / beta_);
            }
            const double angle = angle_between(theta_[node], layer.theta[at]);
            if (angle > reach) break;
            const double p = probability_at(strength_[node] + layer.strength[at], angle);
            if (p >= floor && !graph.linked(node, layer.node[at]))
              sink.add(node, layer.node[at], p);
          }
        });
      },
      16);
}

// Along a run, jumps over nodes at the rate of a bound that falls with the angle, then thins.
std::vector<Pair> S1Model::sample(Key key, const Runtime& runtime) const {
  constexpr Count kChunk = 64;
  const Count parts = (length(places_) + kChunk - 1) / kChunk;
  return sample_parts(
      parts, key, runtime, [&](Count part, Random& random, std::vector<Pair>& links) {
        for (Count row = part * kChunk; row < std::min((part + 1) * kChunk, length(places_));
             ++row) {
          const Node node = layers_[places_[row].layer].node[places_[row].index];
          for_each_run(places_[row], [&](const S1Layer& layer, Run run) {
            const auto angle_at = [&](Count i) {
              return angle_between(theta_[node], layer.theta[run.first + i * run.step]);
            };
            for (Count i = 0; i < run.count; ++i) {
              const double bound =
                  probability_at(strength_[node] + layer.top_strength, angle_at(i));
              const double jump = random.failures(bound);
              if (jump >= static_cast<double>(run.count - i)) break;
              i += static_cast<Count>(jump);
              const Count at = run.first + i * run.step;
              if (random.uniform() * bound <
                  probability_at(strength_[node] + layer.strength[at], angle_at(i))) {
                links.push_back({std::min(node, layer.node[at]), std::max(node, layer.node[at])});
              }
            }
          });
        }
      });
}

// Pairs at one angle, which are linked with certainty.
Count S1Model::coincident_pairs() const {
  std::vector<double> angles;
  for (const S1Layer& layer : layers_) {
    const Count before = length(angles);
    angles.insert(angles.end(), layer.theta.begin(), layer.theta.end());
    std::inplace_merge(angles.begin(), angles.begin() + before, angles.end());
  }
  Count pairs = 0;
  for (Count i = 1, earlier = 0; i < length(angles); ++i) {
    earlier = angles[i] == angles[i - 1] ? earlier + 1 : 0;
    pairs += earlier;
  }
  return pairs;
}

void S1Model::refuse_crowding() const {
  constexpr Count kMostCertainPairs = 200'000'000;
  if (pairs_among(nodes()) > kMostCertainPairs && coincident_pairs() > kMostCertainPairs) {
    throw Refusal(
        "More than 200 million pairs of this S1 model share an angle, and so are certain links.");
  }
}

double S1Model::expected_links(const Runtime& runtime) const {
  refuse_crowding();
  return sum_over_s1_pairs(layers_, beta_, S1Term::kProbability, nodes() <= 5000, runtime);
}

double S1Model::log_likelihood(const Graph& graph, const Runtime& runtime) const {
  Count unlinked_certain = coincident_pairs();
  double sum = 0;
  for (const Pair& link : graph.links()) {
    const double value = log_odds(link.from, link.to);
    if (value == kInfinity) {
      --unlinked_certain;
    } else {
      sum += value;
    }
  }
  if (unlinked_certain > 0) return -kInfinity;
  return sum - sum_over_s1_pairs(layers_, beta_, S1Term::kLogNormaliser, nodes() <= 30000, runtime);
}

}  // namespace linklimit
