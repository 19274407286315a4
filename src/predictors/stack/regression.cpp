#include "predictors/stack/regression.h"

#include <algorithm>
#include <utility>

#include <Eigen/Cholesky>

namespace linklimit::stack {
namespace {

constexpr int kMostIterations = 40;
constexpr int kMostHalvings = 20;
// In log-likelihood. Smaller gains move no probability that matters.
constexpr double kLeastGain = 0.05;
constexpr Count kRowsInChunk = 4096;
// Rows that say less are left out of the curvature, which only guides the steps.
constexpr float kLeastInformation = 1e-3F;

std::vector<float> log_odds(const PackedRows& rows, const std::vector<double>& coefficients) {
  std::vector<float> f(rows.rows.size());
  multiply_rows(rows, packed(coefficients).data(), f.data());
  return f;
}

Expansion expand_rows(const Training& training, Span<Node> some,
                      const std::vector<double>& around) {
  const PackedRows rows = training.some(some);
  std::vector<float> gradients = log_odds(rows, around);
  std::vector<Node> telling;
  std::vector<float> information;
  for (Count i = 0; i < some.size(); ++i) {
    const Training::Slopes slopes = training.slopes(some[i], gradients[i]);
    gradients[i] = slopes.gradient;
    if (slopes.information < kLeastInformation) continue;
    telling.push_back(some[i]);
    information.push_back(slopes.information);
  }
  std::vector<Pack> gradient(rows.width);
  add_rows(rows, gradients.data(), gradient.data());
  std::vector<Pack> curvature(rows.width * kLanes * rows.width);
  add_outer_products(training.some(all_of(telling)), information.data(), curvature.data());
  const Count size = length(around);
  Expansion result{Eigen::VectorXd(size), Eigen::MatrixXd::Zero(size, size)};
  for (Count i = 0; i < size; ++i) {
    result.gradient[i] = cell(gradient.data(), i);
    for (Count j = 0; j <= i; ++j) result.curvature(j, i) = cell(&curvature[i * rows.width], j);
  }
  return result;
}

std::vector<Expansion> expand_parts(const Training& training, const Lists& parts,
                                    const std::vector<double>& around, const Runtime& runtime) {
  std::vector<Expansion> expansions(parts.size());
  runtime.for_each(parts.size(), [&](Count part, int) {
    expansions[part] = expand_rows(training, parts[part], around);
  });
  return expansions;
}

Expansion with_prior(const std::vector<Expansion>& parts, const Ridge& ridge,
                     const std::vector<double>& around) {
  const Count size = length(around);
  Expansion total{Eigen::VectorXd(size), Eigen::MatrixXd::Zero(size, size)};
  for (Count i = 0; i < size; ++i) {
    total.gradient[i] = ridge.precision[i] * (ridge.centre[i] - around[i]);
    total.curvature(i, i) = ridge.precision[i];
  }
  for (const Expansion& part : parts) total.add(part, 1);
  return total;
}

double log_posterior(const Training& training, const Lists& parts, const Ridge& ridge,
                     const std::vector<double>& coefficients, const Runtime& runtime) {
  std::vector<double> sums(parts.size(), 0);
  runtime.for_each(parts.size(), [&](Count part, int) {
    const std::vector<float> f = log_odds(training.some(parts[part]), coefficients);
    double sum = 0;
    for (Count i = 0; i < length(f); ++i) sum += training.log_likelihood(parts[part][i], f[i]);
    sums[part] = sum;
  });
  double value = std::accumulate(sums.begin(), sums.end(), 0.0);
  for (Count i = 0; i < length(coefficients); ++i)
    value -= ridge.precision[i] * square(coefficients[i] - ridge.centre[i]) / 2;
  return value;
}

std::vector<double> moved(std::vector<double> coefficients, const Eigen::VectorXd& step) {
  for (Count i = 0; i < length(coefficients); ++i) coefficients[i] += step[i];
  return coefficients;
}

}  // namespace

Ridge Ridge::stronger(double factor) const {
  Ridge result = *this;
  for (Count i = 1; i < length(precision); ++i) result.precision[i] *= factor;
  return result;
}

void Expansion::add(const Expansion& other, double factor) {
  gradient += factor * other.gradient;
  curvature += factor * other.curvature;
}

Eigen::VectorXd Expansion::step() const {
  return Eigen::LDLT<Eigen::MatrixXd, Eigen::Upper>(curvature).solve(gradient);
}

std::vector<Pack> packed(const std::vector<double>& values) {
  std::vector<Pack> packs(packs_for(length(values)));
  for (Count i = 0; i < length(values); ++i) cell(packs.data(), i) = static_cast<float>(values[i]);
  return packs;
}

std::vector<double> fit_regression(const Training& training, const Ridge& ridge,
                                   const Runtime& runtime) {
  const Lists chunks(training.size() / kRowsInChunk + 1, [&training](const auto& add) {
    for (Node row = 0; row < training.size(); ++row) add(row / kRowsInChunk, row);
  });
  std::vector<double> best = ridge.centre;
  double value = log_posterior(training, chunks, ridge, best, runtime);
  for (int iteration = 0; iteration < kMostIterations; ++iteration) {
    Eigen::VectorXd step =
        with_prior(expand_parts(training, chunks, best, runtime), ridge, best).step();
    double gain = 0;
    for (int halving = 0; halving < kMostHalvings && gain == 0; ++halving, step /= 2) {
      std::vector<double> tried = moved(best, step);
      const double reached = log_posterior(training, chunks, ridge, tried, runtime);
      if (!(reached > value)) continue;
      gain = reached - value;
      value = reached;
      best = std::move(tried);
    }
    if (gain < kLeastGain) break;
  }
  return best;
}

Refits::Refits(const Training& training, const Lists& parts, std::vector<double> fitted,
               const Runtime& runtime)
    : fitted_(std::move(fitted)), parts_(expand_parts(training, parts, fitted_, runtime)) {}

std::vector<std::vector<double>> Refits::without(const Lists& left_out, const Ridge& ridge,
                                                 const Runtime& runtime) const {
  const Expansion total = with_prior(parts_, ridge, fitted_);
  std::vector<std::vector<double>> refits(left_out.size());
  runtime.for_each(left_out.size(), [&](Count i, int) {
    Expansion rest = total;
    for (const Node part : left_out[i]) rest.add(parts_[part], -1);
    refits[i] = moved(fitted_, rest.step());
  });
  return refits;
}

std::vector<float> by_own_regression(const Training& training, const Lists& parts,
                                     const std::vector<std::vector<double>>& regressions,
                                     const Runtime& runtime) {
  std::vector<float> f(training.size());
  runtime.for_each(parts.size(), [&](Count own, int) {
    const std::vector<float> values = log_odds(training.some(parts[own]), regressions[own]);
    for (Count i = 0; i < length(values); ++i) f[parts[own][i]] = values[i];
  });
  return f;
}

}  // namespace linklimit::stack
