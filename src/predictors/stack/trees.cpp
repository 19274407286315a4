#include "predictors/stack/trees.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace linklimit::stack {
namespace {

constexpr double kShareOfColumns = 0.3;
// A forest learns from about this many rows, or from twice the removed links if that is more.
constexpr double kSampledRows = 12000;
// Gives a chance to the rows that are fitted well so far.
constexpr double kLeastPull = 0.005;

// Most rows are plain non-links that pull on no tree. These are a sample by the size of that pull.
struct Sample {
  Training training;
  std::vector<float> f;
  // The inverse of each row's chance.
  std::vector<float> weights;
};

Sample sample_rows(const Training& all, const std::vector<Node>& rows, const std::vector<float>& f,
                   Random& random) {
  std::vector<double> pulls;
  double removed = 0;
  for (const Node row : rows) {
    pulls.push_back(std::abs(all.slopes(row, f[row]).gradient) + kLeastPull);
    removed += all.removed[row] ? 1 : 0;
  }
  const double factor =
      std::max(kSampledRows, 2 * removed) / std::accumulate(pulls.begin(), pulls.end(), 0.0);
  Sample sample{{all.width, {}, {}, {}}, {}, {}};
  for (Count i = 0; i < length(rows); ++i) {
    const double chance = std::min(factor * pulls[i], 1.0);
    if (random.uniform() > chance) continue;
    const Pack* row = all.row(rows[i]);
    sample.training.table.insert(sample.training.table.end(), row, row + all.width);
    sample.training.removed.push_back(all.removed[rows[i]]);
    sample.training.exposure.push_back(all.exposure[rows[i]]);
    sample.f.push_back(f[rows[i]]);
    sample.weights.push_back(static_cast<float>(1 / chance));
  }
  return sample;
}

class Grower {
 public:
  Grower(Sample sample, const Boosting& settings, Key key)
      : training_(std::move(sample.training)),
        f_(std::move(sample.f)),
        weights_(std::move(sample.weights)),
        settings_(settings),
        random_(key),
        gradients_(training_.size()),
        information_(training_.size()) {}

  // The next tree, which corrects all before it.
  Tree grow() {
    std::vector<Node> rows = first_ids(training_.size());
    for (const Node row : rows) {
      const Training::Slopes slopes = training_.slopes(row, f_[row]);
      gradients_[row] = weights_[row] * slopes.gradient;
      information_[row] = weights_[row] * slopes.information;
    }
    Tree tree;
    std::array<Node*, Tree::kSplits + Tree::kLeaves> first{rows.data()};
    std::array<Node*, Tree::kSplits + Tree::kLeaves> last{rows.data() + rows.size()};
    for (int node = 0; node < Tree::kSplits; ++node) {
      choose_split(training_.some({first[node], last[node]}), tree.columns[node], tree.cuts[node]);
      // Rows stay in order, and so are read in order.
      Node* middle = std::stable_partition(first[node], last[node], [&](Node row) {
        return !(cell(training_.row(row), tree.columns[node]) > tree.cuts[node]);
      });
      first[2 * node + 1] = first[node];
      last[2 * node + 1] = first[2 * node + 2] = middle;
      last[2 * node + 2] = last[node];
    }
    for (int leaf = 0; leaf < Tree::kLeaves; ++leaf) {
      const Span<Node> own(first[Tree::kSplits + leaf], last[Tree::kSplits + leaf]);
      const Sums sums = sums_of(own);
      tree.leaves[leaf] =
          static_cast<float>(settings_.rate * sums.gradient / (sums.information + settings_.ridge));
      for (const Node row : own) f_[row] += tree.leaves[leaf];
    }
    return tree;
  }

 private:
  struct Sums {
    double gradient = 0;
    double information = 0;
  };

  Sums sums_of(Span<Node> rows) const {
    Sums sums;
    for (const Node row : rows) {
      sums.gradient += gradients_[row];
      sums.information += information_[row];
    }
    return sums;
  }

  double merit(double gradient, double information) const {
    return square(gradient) / (std::max(information, 0.0) + settings_.ridge);
  }

  // Without a split that gains anything, no row lies above the cut.
  void choose_split(const PackedRows& rows, Node& best_column, float& best_cut) {
    best_cut = std::numeric_limits<float>::max();
    if (rows.rows.empty()) return;
    const Count columns = rows.width * kLanes;
    std::vector<Pack> cuts(rows.width);
    for (Count column = 0; column < columns; ++column) {
      cell(cuts.data(), column) = random_.uniform() < kShareOfColumns
                                      ? cell(rows[random_.below(rows.rows.size())], column)
                                      : best_cut;
    }
    std::vector<Pack> gradients(rows.width);
    std::vector<Pack> information(rows.width);
    add_above_cuts(rows, cuts.data(), gradients_.data(), information_.data(), gradients.data(),
                   information.data());
    const Sums all = sums_of(rows.rows);
    double best = merit(all.gradient, all.information);
    for (Node column = 0; column < columns; ++column) {
      const Sums above{cell(gradients.data(), column), cell(information.data(), column)};
      const double split =
          merit(above.gradient, above.information) +
          merit(all.gradient - above.gradient, all.information - above.information);
      if (split <= best) continue;
      best = split;
      best_column = column;
      best_cut = cell(cuts.data(), column);
    }
  }

  Training training_;
  std::vector<float> f_;
  std::vector<float> weights_;
  Boosting settings_;
  Random random_;
  std::vector<float> gradients_;
  std::vector<float> information_;
};

}  // namespace

std::vector<Tree> boost(const Training& training, const std::vector<Node>& rows,
                        const std::vector<float>& f, const Boosting& settings, Key key,
                        const Runtime& runtime) {
  Random random(derive(key, 0));
  Grower grower(sample_rows(training, rows, f, random), settings, derive(key, 1));
  std::vector<Tree> trees;
  for (Count i = 0; i < settings.trees; ++i) {
    runtime.check();
    trees.push_back(grower.grow());
  }
  return trees;
}

}  // namespace linklimit::stack
