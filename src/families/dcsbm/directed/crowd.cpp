#include "families/dcsbm/directed/crowd.h"

#include "core/log_product.h"

namespace linklimit::directed_blocks {
namespace {

// Below these odds, two terms of the series are off by at most a relative 0.2%.
constexpr double kSmallOdds = 0.08;

}  // namespace

void Crowd::count(const Weights& weights, double sign) {
  for (int i = 0; i < 3; ++i) {
    sums_[i] += sign * weights[i];
    for (int j = 0; j < 3; ++j) products_[i][j] += sign * weights[i] * weights[j];
    largest_[i] = std::max(largest_[i], weights[i]);
  }
}

Count Crowd::add(Node node, const Weights& weights) {
  nodes_.push_back(node);
  members_.push_back(weights);
  count(weights, 1);
  return length(nodes_) - 1;
}

Node Crowd::remove(Count slot) {
  count(members_[slot], -1);
  const Node last = nodes_[slot] = nodes_.back();
  members_[slot] = members_.back();
  nodes_.pop_back();
  members_.pop_back();
  return last;
}

double Crowd::unlinked_cost(const Visitor& visitor) const {
  if (dot(visitor.linked, largest_) < kSmallOdds) {
    const auto series = [this](const Weights& odds) {
      const Weights squares{dot(odds, products_[0]), dot(odds, products_[1]),
                            dot(odds, products_[2])};
      return dot(odds, sums_) - dot(odds, squares) / 2;
    };
    return series(visitor.linked) - series(visitor.hidden);
  }
  LogProduct all;
  LogProduct hidden;
  for (const Weights& member : members_) {
    all.multiply(1 + dot(visitor.linked, member));
    hidden.multiply(1 + dot(visitor.hidden, member));
  }
  return all.log() - hidden.log();
}

}  // namespace linklimit::directed_blocks
