#ifndef LINKLIMIT_FAMILIES_DCSBM_BLOCK_STATE_H
#define LINKLIMIT_FAMILIES_DCSBM_BLOCK_STATE_H

#include <array>
#include <vector>

#include "core/accumulator.h"
#include "core/graph.h"

namespace linklimit {

// The prior on the partitions of a side is written for three nodes or more.
inline Node nodes_in_prior(const PairSpace& space, int side) {
  return std::max(space.nodes_on(side), 3);
}

// Logarithms that every chain on one graph needs. std::lgamma is not thread-safe.
struct LogTables {
  explicit LogTables(const Graph& graph);
  // log(p x + 1) with p = 2m / n^2, or the share of the pairs that are linked if there are two
  // sides.
  double exposure(Count x) const;
  // The part of a partition's log prior that depends on a side's number of groups alone.
  double count_prior(Count groups, int side) const;

  PairSpace space;
  double density;
  std::vector<double> factorial;
  std::vector<double> of_size;
  std::vector<double> small_exposure;
};

// A partition of the nodes with its log posterior, as given by Riolo, Cantwell, Reinert and Newman
// (2017) for unlabelled partitions. A group is a slot; empty slots add nothing to the posterior.
// In a two-mode graph each group lies on one side, and each side has its own prior.
class BlockState {
 public:
  BlockState(const Graph& graph, const LogTables& logs, const std::vector<Node>& group);

  const Graph& graph() const { return graph_; }
  const std::vector<Node>& group() const { return group_; }
  const std::vector<Node>& occupied() const { return occupied_; }
  Count size(Node slot) const { return size_[slot]; }
  int side(Node slot) const { return side_[slot]; }
  double log_posterior() const;
  // An empty slot for a node of this side, made if there is none.
  Node vacant(int side);

  // A move is detach(), any number of gain(), then attach().
  void detach(Node node);
  // The log posterior with the detached node in `slot`, up to a constant.
  double gain(Node slot) const;
  void attach(Node slot);
  void move(Node node, Node slot);

  double merge_gain(Node r, Node s) const;

  // While one of these lives, gain() may rest on sizes that are off by 1%, which makes a move as
  // fast for many groups as for few. That serves for proposals.
  class Rough {
   public:
    explicit Rough(BlockState& state) : state_(state) { state_.rough_ = true; }
    Rough(const Rough&) = delete;
    Rough& operator=(const Rough&) = delete;
    ~Rough() { state_.make_exact(); }

   private:
    BlockState& state_;
  };
  // Puts every node in its slot of `group` in one go. The same slots must be occupied afterwards.
  void regroup(const std::vector<Node>& group);

  const LogTables& logs() const { return logs_; }
  Count links(Node r, Node s) const { return links_[cell(r, s)]; }
  Count degrees(Node slot) const { return degrees_[slot]; }
  bool have_pairs(Node r, Node s) const {
    return graph_.space().partner_side(side_[r]) == side_[s];
  }

 private:
  Count cell(Node r, Node s) const { return Count{r} * slots_ + s; }
  double own_term(Count size, Count degrees, Count links) const;
  double between_term(Count pairs, Count links) const;
  // The change in the log prior if the side of `slot` had `added` groups more.
  double count_gain(Node slot, Count added) const;
  void resize(Node slots);
  void shift(Node slot, Count sign);
  void refresh(Node slot);
  bool has_drifted(Node slot) const;
  void make_exact();

  const Graph& graph_;
  const LogTables& logs_;
  std::vector<Node> group_;
  Node slots_ = 0;
  std::vector<Node> occupied_;
  std::array<Count, 2> groups_on_{};
  std::vector<int> side_;
  std::vector<Count> size_;
  std::vector<Count> degrees_;
  std::vector<Count> links_;
  // A node that joins group s adds pairs to each block (s, t), which costs log posterior even
  // without links. `grown_` is log(p (n_s + 1) n_t + 1), `cost_` is that cost, and `toll_` sums it
  // over t. So gain() has to visit only the groups of the node's neighbours.
  std::vector<double> grown_;
  std::vector<double> cost_;
  std::vector<double> toll_;
  // The size and the degrees of each slot when those were last computed.
  std::vector<std::array<Count, 2>> refreshed_;
  bool rough_ = false;
  Node detached_ = -1;
  // The slots that have changed since.
  Accumulator stale_;
  Accumulator neighbours_;
};

}  // namespace linklimit

#endif
