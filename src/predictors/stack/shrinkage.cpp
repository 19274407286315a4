#include "predictors/stack/shrinkage.h"

#include <algorithm>

namespace linklimit::stack {
namespace {

// Leaving out the pairs of two of these groups of nodes keeps three quarters of the examples.
constexpr Node kGroups = 16;
constexpr Count kCells = kGroups * (kGroups + 1) / 2;
// The prior is made this much stronger at a time. At the last level no feature matters.
constexpr double kStep = 4;
constexpr int kLevels = 6;
// A strength whose log-likelihood is this far below the best has under 1% of the weight.
constexpr double kHopeless = 5;

// The pairs between two groups are a cell.
Node cell_of(Node a, Node b) {
  return static_cast<Node>(pairs_among(std::max(a, b) + 1)) + std::min(a, b);
}

Lists rows_by_cell(const std::vector<std::uint64_t>& codes, Key key) {
  const auto group = [key](Node node) { return static_cast<Node>(derive(key, node) % kGroups); };
  std::vector<Node> cells(codes.size());
  for (Count row = 0; row < length(codes); ++row) {
    const Pair pair = pair_from_code(codes[row]);
    cells[row] = cell_of(group(pair.from), group(pair.to));
  }
  return Lists::by_label(cells, kCells);
}

// For each cell, those that share a group with it.
Lists touching_cells() {
  return {kCells, [](const auto& add) {
            for (Node a = 0; a < kGroups; ++a) {
              for (Node b = 0; b <= a; ++b) {
                for (Node other = 0; other < kGroups; ++other) {
                  add(cell_of(a, b), cell_of(a, other));
                  if (b != a && other != a) add(cell_of(a, b), cell_of(b, other));
                }
              }
            }
          }};
}

}  // namespace

double needed_shrinkage(const Training& training, const std::vector<std::uint64_t>& codes,
                        const Ridge& ridge, const std::vector<double>& fitted, double repeats,
                        Key key, const Runtime& runtime) {
  const Lists cells = rows_by_cell(codes, key);
  const Lists touching = touching_cells();
  const Refits refits(training, cells, fitted, runtime);
  const auto score = [&](double factor) {
    const std::vector<float> f = by_own_regression(
        training, cells, refits.without(touching, ridge.stronger(factor), runtime), runtime);
    double sum = 0;
    for (Count row = 0; row < training.size(); ++row) sum += training.log_likelihood(row, f[row]);
    return sum / repeats;
  };
  // With few links several strengths are plausible, so this is the posterior mean of their
  // logarithm.
  std::vector<double> scores = {score(1)};
  double best = scores.front();
  for (int level = 1; level < kLevels; ++level) {
    const double next = score(std::pow(kStep, level));
    if (next < best - kHopeless) break;
    scores.push_back(next);
    best = std::max(best, next);
  }
  double total = 0;
  double levels = 0;
  for (Count level = 0; level < length(scores); ++level) {
    total += std::exp(scores[level] - best);
    levels += std::exp(scores[level] - best) * static_cast<double>(level);
  }
  return std::pow(kStep, levels / total);
}

}  // namespace linklimit::stack
