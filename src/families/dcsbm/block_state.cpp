#include "families/dcsbm/block_state.h"

#include <algorithm>
#include <cmath>

namespace linklimit {

LogTables::LogTables(const Graph& graph)
    : space(graph.space()),
      density(2 * static_cast<double>(graph.link_count()) / space.side_count() / space.nodes_on(0) /
              space.nodes_on(space.partner_side(0))),
      factorial{0},
      of_size{0} {
  long double sum = 0;
  for (Count i = 1; i <= 2 * graph.link_count() + graph.nodes() + 1; ++i) {
    sum += std::log(static_cast<double>(i));
    factorial.push_back(static_cast<double>(sum));
  }
  for (Node size = 1; size <= graph.nodes() + 1; ++size) of_size.push_back(std::log(size));
  // Half a megabyte, which stays in the cache.
  constexpr Count kTabledExposures = 1 << 16;
  for (Count x = 0; x < std::min<Count>(Count{graph.nodes()} * graph.nodes(), kTabledExposures);
       ++x) {
    small_exposure.push_back(std::log1p(density * static_cast<double>(x)));
  }
}

double LogTables::exposure(Count x) const {
  return x < length(small_exposure) ? small_exposure[x]
                                    : std::log(density * static_cast<double>(x) + 1);
}

double LogTables::count_prior(Count groups, int side) const {
  return factorial[groups] - static_cast<double>(groups) * of_size[nodes_in_prior(space, side) - 2];
}

BlockState::BlockState(const Graph& graph, const LogTables& logs, const std::vector<Node>& group)
    : graph_(graph),
      logs_(logs),
      group_(group),
      stale_(graph.nodes() + 1),
      neighbours_(graph.nodes() + 1) {
  resize(*std::max_element(group.begin(), group.end()) + 2);
  for (Node node = 0; node < graph.nodes(); ++node) {
    side_[group[node]] = graph.space().side(node);
    if (size_[group[node]]++ == 0) {
      occupied_.push_back(group[node]);
      ++groups_on_[side_[group[node]]];
    }
    degrees_[group[node]] += graph.degree(node);
    for (const Node other : graph.neighbours(node)) {
      if (group[other] != group[node] || other < node) ++links_[cell(group[node], group[other])];
    }
  }
  for (const Node slot : occupied_) refresh(slot);
}

void BlockState::resize(Node slots) {
  const auto widen = [this, slots](auto& matrix) {
    auto old = std::move(matrix);
    matrix.assign(Count{slots} * slots, 0);
    for (Node r = 0; r < slots_; ++r)
      std::copy_n(&old[cell(r, 0)], slots_, &matrix[Count{r} * slots]);
  };
  widen(links_);
  widen(grown_);
  widen(cost_);
  side_.resize(slots, 0);
  size_.resize(slots, 0);
  degrees_.resize(slots, 0);
  toll_.resize(slots, 0);
  refreshed_.resize(slots);
  slots_ = slots;
}

Node BlockState::vacant(int side) {
  const auto slot = static_cast<Node>(std::find(size_.begin(), size_.end(), 0) - size_.begin());
  if (slot == slots_) resize(slots_ + slots_ / 2 + 1);
  toll_[slot] = 0;
  side_[slot] = side;
  for (const Node other : occupied_) {
    if (have_pairs(slot, other))
      toll_[slot] += grown_[cell(slot, other)] = logs_.exposure(size_[other]);
  }
  return slot;
}

double BlockState::own_term(Count size, Count degrees, Count links) const {
  if (size == 0) return 0;
  const std::vector<double>& factorial = logs_.factorial;
  const double of_nodes = static_cast<double>(degrees) * logs_.of_size[size] + factorial[size - 1] -
                          factorial[size + degrees - 1] + factorial[size];
  if (graph_.space().is_two_mode()) return of_nodes;
  // log(p n^2 / 2 + 1); an odd n^2 is not in the table.
  const double exposure = size % 2 == 0
                              ? logs_.exposure(size * size / 2)
                              : std::log(logs_.density * static_cast<double>(size * size) / 2 + 1);
  return of_nodes + factorial[links] - static_cast<double>(links + 1) * exposure;
}

double BlockState::between_term(Count pairs, Count links) const {
  return logs_.factorial[links] - static_cast<double>(links + 1) * logs_.exposure(pairs);
}

double BlockState::count_gain(Node slot, Count added) const {
  const int own = side_[slot];
  return logs_.count_prior(groups_on_[own] + added, own) - logs_.count_prior(groups_on_[own], own);
}

double BlockState::log_posterior() const {
  double sum = 0;
  for (int own = 0; own < graph_.space().side_count(); ++own)
    sum += logs_.count_prior(groups_on_[own], own);
  for (const Node r : occupied_) {
    sum += own_term(size_[r], degrees_[r], links_[cell(r, r)]);
    for (const Node s : occupied_) {
      if (s < r && have_pairs(r, s)) sum += between_term(size_[r] * size_[s], links_[cell(r, s)]);
    }
  }
  return sum;
}

void BlockState::refresh(Node slot) {
  const Count size = size_[slot];
  double toll = 0;
  for (const Node other : occupied_) {
    if (other == slot || !have_pairs(slot, other)) continue;
    const Count forward = cell(slot, other);
    const Count backward = cell(other, slot);
    const auto weight = static_cast<double>(links_[forward] + 1);
    const double now = logs_.exposure(size * size_[other]);
    grown_[forward] = logs_.exposure((size + 1) * size_[other]);
    grown_[backward] = logs_.exposure(size * (size_[other] + 1));
    cost_[forward] = weight * (grown_[forward] - now);
    toll += cost_[forward];
    const double cost = weight * (grown_[backward] - now);
    toll_[other] += cost - cost_[backward];
    cost_[backward] = cost;
  }
  toll_[slot] = toll;
  refreshed_[slot] = {size, degrees_[slot]};
}

bool BlockState::has_drifted(Node slot) const {
  constexpr Count kParts = 100;
  const auto [size, degrees] = refreshed_[slot];
  return kParts * std::abs(size_[slot] - size) >= size ||
         kParts * std::abs(degrees_[slot] - degrees) > degrees;
}

void BlockState::make_exact() {
  rough_ = false;
  for (const Node slot : stale_.touched()) {
    if (size_[slot] > 0) refresh(slot);
  }
  stale_.clear();
}

void BlockState::regroup(const std::vector<Node>& group) {
  for (Node node = 0; node < graph_.nodes(); ++node) {
    const Node from = group_[node];
    const Node to = group[node];
    if (from == to) continue;
    for (const Node other : graph_.neighbours(node)) {
      const Node theirs = group_[other];
      links_[cell(theirs, from)] = --links_[cell(from, theirs)];
      links_[cell(theirs, to)] = ++links_[cell(to, theirs)];
    }
    group_[node] = to;
    --size_[from];
    ++size_[to];
    degrees_[from] -= graph_.degree(node);
    degrees_[to] += graph_.degree(node);
    stale_.add(from, 1);
    stale_.add(to, 1);
  }
  make_exact();
}

void BlockState::shift(Node slot, Count sign) {
  size_[slot] += sign;
  degrees_[slot] += sign * graph_.degree(detached_);
  for (const Node other : neighbours_.touched()) {
    links_[cell(other, slot)] = links_[cell(slot, other)] +=
        sign * static_cast<Count>(neighbours_[other]);
  }
  if (rough_ && !has_drifted(slot)) {
    stale_.add(slot, 1);
  } else {
    refresh(slot);
  }
}

void BlockState::detach(Node node) {
  detached_ = node;
  neighbours_.clear();
  for (const Node other : graph_.neighbours(node)) neighbours_.add(group_[other], 1);
  const Node slot = group_[node];
  shift(slot, -1);
  if (size_[slot] > 0) return;
  occupied_.erase(std::find(occupied_.begin(), occupied_.end(), slot));
  --groups_on_[side_[slot]];
  // Nothing updates an empty slot's row, and refresh() would later subtract what it holds.
  std::fill_n(&cost_[cell(slot, 0)], slots_, 0.0);
}

void BlockState::attach(Node slot) {
  if (size_[slot] == 0) {
    occupied_.push_back(slot);
    ++groups_on_[side_[slot]];
  }
  group_[detached_] = slot;
  shift(slot, 1);
}

void BlockState::move(Node node, Node slot) {
  if (group_[node] == slot) return;
  detach(node);
  attach(slot);
}

double BlockState::gain(Node slot) const {
  const Count inside = links_[cell(slot, slot)];
  double sum = own_term(size_[slot] + 1, degrees_[slot] + graph_.degree(detached_),
                        inside + static_cast<Count>(neighbours_[slot])) -
               own_term(size_[slot], degrees_[slot], inside) - toll_[slot];
  for (const Node other : neighbours_.touched()) {
    if (other == slot) continue;
    const Count links = links_[cell(slot, other)];
    sum += logs_.factorial[links + static_cast<Count>(neighbours_[other])] -
           logs_.factorial[links] - neighbours_[other] * grown_[cell(slot, other)];
  }
  if (size_[slot] == 0) sum += count_gain(slot, 1);
  return sum;
}

double BlockState::merge_gain(Node r, Node s) const {
  const Count size = size_[r] + size_[s];
  double sum =
      count_gain(r, -1) + own_term(size, degrees_[r] + degrees_[s],
                                   links_[cell(r, r)] + links_[cell(s, s)] + links_[cell(r, s)]);
  if (have_pairs(r, s)) sum -= between_term(size_[r] * size_[s], links_[cell(r, s)]);
  for (const Node part : {r, s})
    sum -= own_term(size_[part], degrees_[part], links_[cell(part, part)]);
  for (const Node t : occupied_) {
    if (t == r || t == s || !have_pairs(r, t)) continue;
    sum += between_term(size * size_[t], links_[cell(r, t)] + links_[cell(s, t)]);
    for (const Node part : {r, s})
      sum -= between_term(size_[part] * size_[t], links_[cell(part, t)]);
  }
  return sum;
}

}  // namespace linklimit
