#include "families/dcsbm/rate_sweep.h"

#include <Eigen/Core>
#include <cmath>

namespace linklimit {
namespace {

// Anything less probable is lost in the rounding of the total.
constexpr float kLeastLogWeight = -30;

// Groups are numbered by their place among the occupied slots.
class RateSweep {
 public:
  RateSweep(const BlockState& state, Random& random)
      : graph_(state.graph()),
        logs_(state.logs()),
        random_(random),
        slots_(state.occupied()),
        count_(length(slots_)),
        rate_(Eigen::MatrixXd::Zero(count_, count_)),
        log_rate_(rate_),
        size_(count_),
        degrees_(count_),
        base_(count_),
        log_size_(count_),
        neighbours_(count_),
        log_weights_(count_) {
    std::vector<Node> number(*std::max_element(slots_.begin(), slots_.end()) + 1);
    Eigen::VectorXd sizes(count_);
    for (Node r = 0; r < count_; ++r) {
      number[slots_[r]] = r;
      sizes[r] = static_cast<double>(state.size(slots_[r]));
      side_.push_back(state.side(slots_[r]));
      for (Node s = 0; s <= r; ++s) draw_rate(state, r, s);
    }
    for (const Node slot : state.group()) group_.push_back(number[slot]);
    toll_ = rate_ * sizes + rate_.diagonal() / 2;
    for (Node r = 0; r < count_; ++r) resize(r, state.size(slots_[r]), state.degrees(slots_[r]));
  }

  // Returns the entropy of the draw.
  double reassign(Node node, double power) {
    const Node from = group_[node];
    if (size_[from] == 1) return 0;
    const Node degree = graph_.degree(node);
    resize(from, -1, -degree);
    weigh_groups(node, from);
    log_weights_ *= power;
    const Choice choice = choose();
    const auto to = static_cast<Node>(choice.index);
    resize(to, 1, degree);
    if (to != from) toll_ += rate_.col(to) - rate_.col(from);
    group_[node] = to;
    return choice.entropy;
  }

  std::vector<Node> slot_of_each() const {
    std::vector<Node> slots = group_;
    for (Node& group : slots) group = slots_[group];
    return slots;
  }

 private:
  // The prior on a rate is exponential, with the graph's density as its mean.
  void draw_rate(const BlockState& state, Node r, Node s) {
    if (!state.have_pairs(slots_[r], slots_[s])) return;
    const auto pairs = static_cast<double>(state.size(slots_[r]) * state.size(slots_[s]));
    const auto links = static_cast<double>(state.links(slots_[r], slots_[s]));
    const double gamma = links == 0 ? -std::log(random_.uniform()) : random_.gamma(links + 1);
    rate_(r, s) = rate_(s, r) = gamma / (1 / logs_.density + (r == s ? pairs / 2 : pairs));
    log_rate_(r, s) = log_rate_(s, r) = std::log(rate_(r, s));
  }

  // With n nodes and a degree sum of d, a group has the factor n^d n! (n - 1)! / (n + d - 1)!.
  void resize(Node r, Count nodes, Count degrees) {
    const Count size = size_[r] += nodes;
    const Count sum = degrees_[r] += degrees;
    log_size_[r] = logs_.of_size[size + 1];
    base_[r] = static_cast<double>(sum) * (log_size_[r] - logs_.of_size[size]) + log_size_[r] +
               logs_.of_size[size] + logs_.factorial[size + sum - 1];
  }

  void weigh_groups(Node node, Node from) {
    const Node degree = graph_.degree(node);
    log_weights_ = base_ + degree * log_size_ - toll_ + rate_.col(from);
    neighbours_.clear();
    for (const Node other : graph_.neighbours(node)) neighbours_.add(group_[other], 1);
    for (const Node s : neighbours_.touched()) log_weights_ += neighbours_[s] * log_rate_.col(s);
    for (Node r = 0; r < count_; ++r) {
      log_weights_[r] -=
          side_[r] == side_[from] ? logs_.factorial[size_[r] + degrees_[r] + degree] : kInfinity;
    }
  }

  // Random::choose() in single precision, where the exponentials are several times as fast.
  Choice choose() {
    shifted_ = (log_weights_.array() - log_weights_.maxCoeff()).cast<float>().max(kLeastLogWeight);
    weights_ = (shifted_ > kLeastLogWeight).cast<float>() * shifted_.exp();
    const double total = weights_.sum();
    Count chosen = 0;
    double left = random_.uniform() * total;
    for (Count r = 0; r < count_ && left > 0; ++r) {
      if (weights_[r] > 0) chosen = r;
      left -= weights_[r];
    }
    return {chosen, std::log(total) - (weights_ * shifted_).sum() / total};
  }

  const Graph& graph_;
  const LogTables& logs_;
  Random& random_;
  std::vector<Node> slots_;
  Count count_;
  std::vector<int> side_;
  std::vector<Node> group_;
  Eigen::MatrixXd rate_;
  Eigen::MatrixXd log_rate_;
  // The links that one more node in each group would be expected to bring.
  Eigen::VectorXd toll_;
  std::vector<Count> size_;
  std::vector<Count> degrees_;
  // What joining each group gains whatever the node, and for each of its links.
  Eigen::VectorXd base_;
  Eigen::VectorXd log_size_;

  // Working space for one node.
  Accumulator neighbours_;
  Eigen::VectorXd log_weights_;
  Eigen::ArrayXf shifted_;
  Eigen::ArrayXf weights_;
};

}  // namespace

double sweep_given_rates(BlockState& state, double power, Random& random, const Runtime& runtime) {
  RateSweep sweep(state, random);
  double entropy = 0;
  for (Node node = 0; node < state.graph().nodes(); ++node) {
    if (node % 1024 == 0) runtime.check();
    entropy += sweep.reassign(node, power);
  }
  state.regroup(sweep.slot_of_each());
  return entropy;
}

}  // namespace linklimit
