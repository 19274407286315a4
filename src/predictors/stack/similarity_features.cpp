#include <algorithm>
#include <array>
#include <cmath>

#include "predictors/stack/similarities.h"

namespace linklimit::stack {
namespace {

// A node's peers are this many of its nearest nodes, among those with a link or a test.
constexpr Count kPeers = 32;
// The peers of both ends are compared among this many.
constexpr Count kPeersOfBoth = 8;

// The peers vote on each pair of the node. Nothing says on what scale a user's similarity bears on
// links, so there are several ways to weigh a vote, and the learner chooses among them.
enum Weighing : std::uint8_t { kFew, kSome, kMany, kRivalsOfBest, kClose, kVeryClose, kWeighings };
using Weights = std::array<double, kWeighings>;
// The weight of the partner's own hit rate beside the peers' tests: about that of one middling
// peer.
constexpr Weights kPriorWeights = {0.02, 0.1, 0.3, 0.2, 0.05, 0.005};

Weights weights_of(double rank, double closeness, double best) {
  return {std::pow(0.4, rank) * closeness,
          std::pow(0.7, rank) * closeness,
          std::pow(0.9, rank) * closeness,
          std::exp((closeness - best) / 0.05),
          square(closeness),
          square(square(closeness))};
}

struct Peer {
  Node node;
  // From 1. Tied peers share their mean rank.
  double rank;
  double closeness;
  Weights weights;
};

// Of one node's peers on one partner.
struct Votes {
  Weights linked{};
  Weights absent{};
  // The nearest peer that is linked, or null.
  const Peer* first = nullptr;
};

Names names_of_end(bool with_absent) {
  Names names = {"closest", "peer_degree", "linked_peer", "linked_peer_share", "linked_peer_rank"};
  for (int way = 0; way < kWeighings; ++way) {
    const std::string number = std::to_string(way + 1);
    names.push_back("votes_" + number);
    if (with_absent) names.push_back("tested_votes_" + number);
  }
  return names;
}

class Peers {
 public:
  Peers(const Graph& graph, const Similarity& similarity) : peers_(graph.nodes()) {
    const auto nodes = static_cast<Node>(similarity.nearest.size());
    for (Node node = 0; node < graph.nodes(); ++node) {
      std::vector<Peer>& own = peers_[node];
      for (const Similarity::Near& near : similarity.nearest[node % nodes]) {
        const Node peer = near.node + node / nodes * nodes;
        if (length(own) < kPeers && tests_of(graph, peer) > 0)
          own.push_back({peer, 0, near.closeness, {}});
      }
      for (Count first = 0, end = 0; first < length(own); first = end) {
        while (end < length(own) && own[end].closeness == own[first].closeness) ++end;
        for (Count i = first; i < end; ++i) {
          own[i].rank = static_cast<double>(first + end + 1) / 2;
          own[i].weights = weights_of(own[i].rank, own[i].closeness, own.front().closeness);
        }
      }
    }
  }

  static double tests_of(const Graph& graph, Node node) {
    return graph.degree(node) + (graph.absent() != nullptr ? graph.absent()->degree(node) : 0);
  }
  const std::vector<Peer>& of(Node node) const { return peers_[node]; }

 private:
  std::vector<std::vector<Peer>> peers_;
};

// The votes of one node's peers on all its partners.
class alignas(128) Ballot {
 public:
  explicit Ballot(const Graph& graph) : graph_(graph), slot_(graph.nodes(), 0), votes_(1) {}

  void count(const std::vector<Peer>& peers) {
    for (const Node node : touched_) slot_[node] = 0;
    touched_.clear();
    votes_.resize(1);
    total = {};
    degrees = 0;
    for (const Peer& peer : peers) {
      add(peer, total);
      degrees += peer.weights[kSome] * graph_.degree(peer.node);
      for (const Node partner : graph_.neighbours(peer.node)) {
        Votes& votes = open(partner);
        add(peer, votes.linked);
        if (votes.first == nullptr) votes.first = &peer;
      }
      if (graph_.absent() == nullptr) continue;
      for (const Node partner : graph_.absent()->neighbours(peer.node))
        add(peer, open(partner).absent);
    }
  }
  const Votes& on(Node partner) const { return votes_[slot_[partner]]; }

  Weights total{};
  // The sum of the peers' degrees, by the weighing kSome.
  double degrees = 0;

 private:
  static void add(const Peer& peer, Weights& sums) {
    for (int way = 0; way < kWeighings; ++way) sums[way] += peer.weights[way];
  }
  Votes& open(Node partner) {
    if (slot_[partner] == 0) {
      slot_[partner] = length(votes_);
      votes_.emplace_back();
      touched_.push_back(partner);
    }
    return votes_[slot_[partner]];
  }

  const Graph& graph_;
  // Slot 0 stays empty.
  std::vector<Count> slot_;
  std::vector<Votes> votes_;
  std::vector<Node> touched_;
};

class SimilarityFeatures : public FeatureGroup {
 public:
  SimilarityFeatures(const Graph& graph, const std::vector<Similarity>& similarities,
                     bool with_absent)
      : graph_(graph),
        with_absent_(with_absent),
        of_end_(names_of_end(with_absent)),
        nearest_(graph.nodes()) {
    for (const Similarity& similarity : similarities) peers_.emplace_back(graph, similarity);
    for (Node node = 0; node < graph.nodes(); ++node) {
      for (const Peers& peers : peers_) {
        const std::vector<Peer>& own = peers.of(node);
        for (Count i = 0; i < std::min(length(own), kPeersOfBoth); ++i)
          nearest_[node].push_back(&own[i]);
      }
    }
  }

  Names names() const override {
    Names names = {"links_among_peers"};
    for (Count i = 0; i < length(peers_); ++i) {
      for (const std::string& name : for_both_ends(of_end_))
        names.push_back(name + "_" + std::to_string(i + 1));
    }
    return names;
  }

  Names inputs() const override {
    Names inputs = {"similarities"};
    for (Count i = 0; i < length(peers_); ++i)
      inputs.insert(inputs.end(), 2 * of_end_.size(), "similarity " + std::to_string(i + 1));
    return inputs;
  }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    runtime.for_each(
        length(pairs), [&](Count row, int) { cells.set(row, 0, links_among_peers(pairs[row])); },
        kPairsAtATime);
    std::vector<Ballot> ballots(runtime.threads(), Ballot(graph_));
    cells = cells.from_column(1);
    for (const Peers& peers : peers_) {
      for_each_end(
          pairs, graph_.nodes(), runtime,
          [&](Node node, int worker) { ballots[worker].count(peers.of(node)); },
          [&](Count row, bool is_to, Node partner, int worker) {
            const std::vector<Peer>& own = peers.of(is_to ? pairs[row].to : pairs[row].from);
            if (!own.empty()) {
              describe_end(ballots[worker], own.front().closeness, partner, row,
                           cells.from_column(is_to ? length(of_end_) : 0));
            }
          });
      cells = cells.from_column(2 * length(of_end_));
    }
  }

 private:
  // Each value is 0 where the peers say nothing, and so it stays for a node without peers.
  void describe_end(const Ballot& ballot, double closest, Node partner, Count row,
                    Cells cells) const {
    const Votes& votes = ballot.on(partner);
    const double linked_peer = votes.first != nullptr ? votes.first->closeness : 0;
    cells.set(row, 0, closest, soft_log(ballot.degrees / (ballot.total[kSome] + 1e-9)), linked_peer,
              linked_peer / (closest + 0.02),
              votes.first != nullptr ? std::log((kPeers + 1) / votes.first->rank) : 0);
    const double usual = (graph_.degree(partner) + 0.5) / (Peers::tests_of(graph_, partner) + 4);
    Count column = 5;
    for (int way = 0; way < kWeighings; ++way) {
      const double linked = votes.linked[way];
      cells.set(row, column++, std::sqrt(linked / (ballot.total[way] + 1e-9)));
      if (!with_absent_) continue;
      const double prior = kPriorWeights[way];
      const double hit_rate = (linked + prior * usual) / (linked + votes.absent[way] + prior);
      cells.set(row, column++, std::sqrt(hit_rate) - std::sqrt(usual));
    }
  }

  // The share of the pairs between the two ends' nearest peers that are links.
  double links_among_peers(Pair pair) const {
    double linked = 0;
    double all = 1e-9;
    for (const Peer* a : nearest_[pair.from]) {
      for (const Peer* b : nearest_[pair.to]) {
        const double weight = a->weights[kSome] * b->weights[kSome];
        all += weight;
        if (graph_.are_neighbours(a->node, b->node)) linked += weight;
      }
    }
    return std::sqrt(linked / all);
  }

  const Graph& graph_;
  bool with_absent_;
  Names of_end_;
  std::vector<Peers> peers_;
  // Of all similarities together.
  std::vector<std::vector<const Peer*>> nearest_;
};

}  // namespace

FeatureGroupPtr similarity_features(const Graph& graph, const std::vector<Similarity>& similarities,
                                    bool with_absent) {
  return std::make_unique<SimilarityFeatures>(graph, similarities, with_absent);
}

}  // namespace linklimit::stack
