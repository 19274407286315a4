#ifndef LINKLIMIT_FAMILIES_DIRECTED_RECIPROCITY_MOVES_H
#define LINKLIMIT_FAMILIES_DIRECTED_RECIPROCITY_MOVES_H

#include <functional>
#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "families/directed/dyad.h"

namespace linklimit {

// The logarithms of the factor and of the echo are normal with deviation 3, about 0 and about -3,
// and lie within this much of 0.
inline constexpr double kLargestLogReciprocity = 15;

// Minus the log density of that prior, up to a constant.
double prior_cost(const Reciprocity& reciprocity);

// Two nodes of a directed graph that are linked: from the first to the second, and perhaps back.
struct LinkedDyad {
  Node from;
  Node to;
  bool mutual;
};

std::vector<LinkedDyad> linked_dyads(const Graph& graph);

// A proposal to add `step` to the log odds of every link alone, with the reciprocity that keeps the
// odds of every mutual dyad. Where most links are answered, the graph fixes those far better.
struct LevelTrade {
  double step;
  Reciprocity reciprocity;
  // Of the reciprocity's prior.
  double log_ratio;
};

// Metropolis steps on the reciprocity of one graph.
class ReciprocityMoves {
 public:
  // Of a link from one node to another, apart from its reverse.
  using Odds = std::function<double(Node from, Node to)>;
  // Minus the log-likelihood.
  using Cost = std::function<double(const Reciprocity&)>;

  ReciprocityMoves(const Graph& graph, double q0);

  // A first guess, from the share of the links that are answered.
  Reciprocity start() const { return start_; }
  // The log odds of a link alone that go with that guess, were all dyads alike.
  double log_odds() const { return log_odds_; }

  // For a burn-in: moves towards the values that best explain which linked dyads are mutual.
  // Metropolis steps shrink with the graph's size, and would not get there in time.
  void estimate(Reciprocity& reciprocity, const Odds& odds) const;

  // Takes and returns the cost of the present state.
  double move(Reciprocity& reciprocity, double present, const Odds& odds, const Cost& cost,
              Random& random) const;

  LevelTrade propose_trade(const Reciprocity& reciprocity, Random& random) const;

  // Over the graph's links, each given whether its reverse is seen.
  double mean_link_probability(const Reciprocity& reciprocity, const Odds& odds) const;

 private:
  std::vector<LinkedDyad> dyads_;
  double q0_;
  double mutual_ = 0;
  Reciprocity start_;
  double log_odds_;
};

}  // namespace linklimit

#endif
