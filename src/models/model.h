#ifndef LINKLIMIT_MODELS_MODEL_H
#define LINKLIMIT_MODELS_MODEL_H

#include <memory>
#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"
#include "core/score_sink.h"

namespace linklimit {

// An ensemble of graphs whose pairs are linked independently.
class Model {
 public:
  virtual ~Model() = default;

  virtual Node nodes() const = 0;
  virtual double probability(Node a, Node b) const = 0;
  // Lists the unlinked pairs of `graph` with their probabilities, as Predictor::scan() does.
  virtual void scan(const Graph& graph, const Sinks& sinks, const Runtime& runtime) const = 0;
  virtual const Lists* classes() const { return nullptr; }
  virtual std::vector<Pair> sample(Key key, const Runtime& runtime) const = 0;
  virtual double expected_links(const Runtime& runtime) const = 0;
  virtual double log_likelihood(const Graph& graph, const Runtime& runtime) const = 0;
};

using ModelPtr = std::shared_ptr<const Model>;

// The chance that a pair not seen linked is a link, when a share q0 of the links is missing.
inline double missing_probability(double p, double q0) {
  return q0 > 0 ? q0 * p / (1 - p + q0 * p) : 0;
}

// Adds term(i) in index order, so that threads do not change the rounding.
template <typename Term>
double ordered_sum(Count count, const Runtime& runtime, const Term& term) {
  std::vector<double> terms(count);
  runtime.for_each(count, [&](Count index, int) { terms[index] = term(index); });
  return std::accumulate(terms.begin(), terms.end(), 0.0);
}

// Joins the links that draw(part, random, links) makes for each part, on a stream of its own.
template <typename Draw>
std::vector<Pair> sample_parts(Count parts, Key key, const Runtime& runtime, const Draw& draw) {
  std::vector<std::vector<Pair>> drawn(parts);
  runtime.for_each(parts, [&](Count part, int) {
    Random random(derive(key, part));
    std::vector<Pair> links;
    draw(part, random, links);
    drawn[part] = std::move(links);
  });
  std::vector<Pair> links;
  for (std::vector<Pair>& part : drawn) {
    links.insert(links.end(), part.begin(), part.end());
    part = std::vector<Pair>();
  }
  return links;
}

}  // namespace linklimit

#endif
