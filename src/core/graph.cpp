#include "core/graph.h"

#include <algorithm>
#include <utility>

namespace linklimit {

namespace {

Lists neighbours_by(Node nodes, const std::vector<Pair>& links) {
  const Lists unsorted(nodes, [&links](const auto& add) {
    for (const Pair& link : links) {
      add(link.from, link.to);
      add(link.to, link.from);
    }
  });
  // The adjacency matrix is symmetric, so transposing only sorts it, in linear time.
  return unsorted.transposed(nodes);
}

// List a holds the positions of the pairs whose canonical form starts at a.
Lists by_first_node(const PairSpace& space, const std::vector<Pair>& pairs) {
  return {space.nodes(), [&](const auto& add) {
            for (Node row = 0; row < length(pairs); ++row) {
              add(space.canonical(pairs[row].from, pairs[row].to).from, row);
            }
          }};
}

Node other_end(Pair pair, Node end) { return pair.from == end ? pair.to : pair.from; }

}  // namespace

Graph::Graph(PairSpace space, const std::vector<Pair>& links, const std::vector<Pair>& absent)
    : space_(std::move(space)), link_count_(length(links)) {
  if (!absent.empty()) absent_ = std::make_shared<const Graph>(space_, absent);
  if (!space_.is_ordered()) {
    neighbours_ = neighbours_by(nodes(), links);
    return;
  }
  targets_ = Lists(nodes(), [&links](const auto& add) {
               for (const Pair& link : links) add(link.to, link.from);
             }).transposed(nodes());
  // A link in both directions makes one pair of neighbours.
  std::vector<Pair> undirected;
  for (const Pair& link : links) {
    if (link.from < link.to || is_unlinked(link.to, link.from)) undirected.push_back(link);
  }
  neighbours_ = neighbours_by(nodes(), undirected);
}

bool Graph::is_unlinked(Node a, Node b) const {
  if (!space_.contains(a, b)) return false;
  if (!space_.is_ordered()) return !are_neighbours(a, b);
  return !std::binary_search(targets_[a].begin(), targets_[a].end(), b);
}

bool Graph::are_neighbours(Node a, Node b) const {
  if (degree(a) > degree(b)) std::swap(a, b);
  return std::binary_search(neighbours(a).begin(), neighbours(a).end(), b);
}

std::vector<double> Graph::degrees() const {
  std::vector<double> result(nodes());
  for (Node node = 0; node < nodes(); ++node) result[node] = degree(node);
  return result;
}

std::vector<Pair> Graph::links() const {
  std::vector<Pair> result;
  result.reserve(link_count());
  for (Node from = 0; from < nodes(); ++from) {
    for (const Node to : targets(from)) {
      if (from < to || space_.is_ordered()) result.push_back(space_.canonical(from, to));
    }
  }
  return result;
}

std::vector<Pair> Graph::unlinked_reverses() const {
  std::vector<Pair> result;
  for (Node from = 0; from < nodes() && space_.is_ordered(); ++from) {
    for (const Node to : targets(from)) {
      if (is_unlinked(to, from)) result.push_back({to, from});
    }
  }
  return result;
}

Graph relabelled(const Graph& graph, const std::vector<Node>& label) {
  std::vector<Pair> links = graph.links();
  for (Pair& link : links) link = {label[link.from], label[link.to]};
  return {graph.space().relabelled(label), links};
}

Lists components(const Graph& graph) {
  std::vector<Node> label(graph.nodes(), -1);
  std::vector<Node> pending;
  Node count = 0;
  for (Node root = 0; root < graph.nodes(); ++root) {
    if (label[root] >= 0) continue;
    label[root] = count;
    pending.push_back(root);
    while (!pending.empty()) {
      const Node node = pending.back();
      pending.pop_back();
      for (const Node next : graph.neighbours(node)) {
        if (label[next] >= 0) continue;
        label[next] = count;
        pending.push_back(next);
      }
    }
    ++count;
  }
  return Lists::by_label(label, count);
}

std::vector<bool> first_occurrences(const PairSpace& space, const std::vector<Pair>& pairs) {
  const Lists rows = by_first_node(space, pairs);
  std::vector<bool> first(pairs.size(), false);
  std::vector<Node> last_partner(space.nodes(), -1);
  constexpr Node kAhead = 4;
  for (Node node = 0; node < space.nodes(); ++node) {
    if (node < space.nodes() - kAhead) {
      for (const Node row : rows[node + kAhead]) __builtin_prefetch(&pairs[row]);
    }
    for (const Node row : rows[node]) {
      const Node other = other_end(pairs[row], node);
      first[row] = space.contains(node, other) && last_partner[other] != node;
      last_partner[other] = node;
    }
  }
  return first;
}

std::vector<bool> are_among(const PairSpace& space, const std::vector<Pair>& pairs,
                            const std::vector<Pair>& links) {
  const Lists asked = by_first_node(space, pairs);
  // Only the links that share their first node with some pair are sorted in.
  const Lists partners(space.nodes(), [&](const auto& add) {
    for (const Pair& link : links) {
      const Pair pair = space.canonical(link.from, link.to);
      if (!asked[pair.from].empty()) add(pair.from, pair.to);
    }
  });
  std::vector<bool> found(pairs.size(), false);
  std::vector<Node> last_partner(space.nodes(), -1);
  for (Node node = 0; node < space.nodes(); ++node) {
    for (const Node other : partners[node]) last_partner[other] = node;
    for (const Node row : asked[node])
      found[row] = last_partner[other_end(pairs[row], node)] == node;
  }
  return found;
}

}  // namespace linklimit
