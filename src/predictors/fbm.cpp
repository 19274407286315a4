#include <array>
#include <utility>

#include "predictors/clique_partition.h"
#include "predictors/row_predictor.h"

namespace linklimit {
namespace {

// One partition, with the score that each block gives to the blocks that it is linked to.
struct BlockScores {
  std::vector<Node> block_of;
  Lists members;
  std::vector<std::vector<std::pair<Node, double>>> towards;
  // The same for each node, from the two blocks that are linked to nearly all others.
  std::array<std::vector<double>, CliquePartition::kLeftovers> from_leftovers;
  double weight = 0;
};

BlockScores score_blocks(const Graph& graph, CliquePartition partition, bool literal) {
  BlockScores result;
  result.members = Lists::by_label(partition.block_of, partition.blocks);
  result.block_of = std::move(partition.block_of);
  result.towards.resize(partition.blocks);
  Accumulator links(partition.blocks);
  for (Node block = 0; block < partition.blocks; ++block) {
    const Span<Node> members = result.members[block];
    if (!members.empty()) result.weight = literal ? 1 : result.weight + 1;
    for (const Node node : members) {
      for (const Node neighbour : graph.neighbours(node)) links.add(result.block_of[neighbour], 1);
    }
    // Inside a block the paper has r / (2r - l): 1 in a clique and 1/2 where there is no link.
    if (literal && block < CliquePartition::kLeftovers)
      result.towards[block].emplace_back(block, 0.5);
    for (const Node other : links.touched()) {
      const auto possible = static_cast<double>(members.size() * result.members[other].size());
      result.towards[block].emplace_back(
          other, other == block ? 1 : links[other] / (possible + links[other]));
    }
    links.clear();
  }
  for (Node block = 0; block < CliquePartition::kLeftovers; ++block) {
    result.from_leftovers[block].assign(graph.nodes(), 0);
    for (const auto& [other, score] : result.towards[block]) {
      for (const Node node : result.members[other]) result.from_leftovers[block][node] += score;
    }
  }
  return result;
}

PredictorPtr fast_block_model(const Evidence& evidence, Count partitions, bool literal) {
  const Graph& graph = evidence.graph;
  // The method's authors break ties by node number, in every partition alike. One random order
  // gives their precision without letting the numbering matter.
  std::vector<Node> order = first_ids(graph.nodes());
  Random(evidence.key).shuffle(order);
  std::vector<BlockScores> samples(partitions);
  evidence.runtime.for_each(partitions, [&](Count index, int) {
    samples[index] = score_blocks(
        graph,
        clique_partition(graph, order, literal, derive(evidence.key, index), evidence.runtime),
        literal);
  });
  double total = 0;
  for (const BlockScores& sample : samples) total += sample.weight;
  return std::make_unique<RowPredictor>(
      graph, 0, [samples = std::move(samples), total](Node x, Row& row) {
        for (const BlockScores& sample : samples) {
          const Node own = sample.block_of[x];
          const double share = sample.weight / total;
          if (own < CliquePartition::kLeftovers) {
            row.scores.add_untracked(sample.from_leftovers[own], row.end, share);
            continue;
          }
          for (const auto& [block, score] : sample.towards[own])
            row.scores.add_untracked(sample.members[block], row.end, share * score);
        }
        row.scores.find_touched(row.end);
      });
}

const PredictorRegistration kFbm("fbm", [](const Record& spec, Node) {
  return [partitions = spec.count("partitions", 1), literal = spec.number("literal") != 0](
             const Evidence& e) { return fast_block_model(e, partitions, literal); };
});

}  // namespace
}  // namespace linklimit
