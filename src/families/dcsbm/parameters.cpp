#include "families/dcsbm/parameters.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace linklimit::dcsbm {
namespace {

constexpr double kMeanDeviation = 2.5;
constexpr double kSmallestDeviation = 0.005;
constexpr double kLargestDeviation = 8;

}  // namespace

OmegaPrior OmegaPrior::vague(double centre) { return {centre, centre, kMeanDeviation}; }

double OmegaPrior::cost(double log_omega) const {
  if (!(std::abs(log_omega) <= kLargestLogOmega)) return kInfinity;
  return square((log_omega - mean) / deviation) / 2 + std::log(deviation * std::sqrt(2 * kPi));
}

double OmegaPrior::own_cost() const {
  if (!(deviation >= kSmallestDeviation && deviation <= kLargestDeviation)) return kInfinity;
  return square((mean - centre) / kMeanDeviation) / 2;
}

double OmegaPrior::draw(Random& random) const {
  return std::clamp(mean + deviation * random.normal(), -kLargestLogOmega, kLargestLogOmega);
}

void OmegaPrior::update(const std::vector<double>& log_omegas, Random& random) {
  const auto count = static_cast<double>(log_omegas.size());
  const double sum = std::accumulate(log_omegas.begin(), log_omegas.end(), 0.0);
  const double precision = count / square(deviation) + 1 / square(kMeanDeviation);
  mean = (sum / square(deviation) + centre / square(kMeanDeviation)) / precision +
         random.normal() / std::sqrt(precision);
  if (log_omegas.empty()) {
    deviation =
        kSmallestDeviation * std::pow(kLargestDeviation / kSmallestDeviation, random.uniform());
    return;
  }
  // A draw from the conditional law without its bounds, which is kept if it lies within them.
  double squares = 0;
  for (const double value : log_omegas) squares += square(value - mean);
  const double drawn = std::sqrt(squares / 2 / random.gamma(count / 2));
  if (drawn >= kSmallestDeviation && drawn <= kLargestDeviation) deviation = drawn;
}

std::vector<double> Parameters::log_weights_on(int own) const {
  if (!two_mode) return log_weight;
  std::vector<double> values;
  for (Node node = 0; node < nodes(); ++node) {
    if (side_of(node) == own) values.push_back(log_weight[node]);
  }
  return values;
}

void Parameters::shift_omegas(double shift) {
  for (Node r = 0; r < groups(); ++r) {
    for (Node s = 0; s <= r; ++s) set_log_omega(r, s, log_omega[r][s] + shift);
  }
  for (OmegaPrior& prior : omega_priors) prior.mean += shift;
}

Node Parameters::add_group(int own_side) {
  for (std::vector<double>& row : log_omega) row.push_back(0);
  log_omega.emplace_back(log_omega.size() + 1, 0.0);
  side.push_back(own_side);
  for (Node s = 0; s < groups(); ++s) set_log_omega(groups() - 1, s, 0);
  return groups() - 1;
}

std::vector<Node> drop_empty(std::vector<Node>& group,
                             std::vector<std::vector<double>>& log_omega) {
  std::vector<Node> number(log_omega.size(), -1);
  for (const Node r : group) number[r] = 0;
  std::vector<Node> kept;
  for (Node r = 0; r < length(number); ++r) {
    if (number[r] < 0) continue;
    number[r] = static_cast<Node>(kept.size());
    kept.push_back(r);
  }
  for (Node& r : group) r = number[r];
  std::vector<std::vector<double>> blocks(kept.size());
  for (const Node r : kept) {
    for (const Node s : kept) blocks[number[r]].push_back(log_omega[r][s]);
  }
  log_omega = std::move(blocks);
  return kept;
}

void Parameters::drop_empty_groups() {
  const std::vector<Node> kept = drop_empty(group, log_omega);
  for (Node r = 0; r < groups(); ++r) side[r] = side[kept[r]];
  side.resize(groups());
}

double Parameters::prior_cost() const {
  double sum = 0;
  for (int own = 0; own < side_count(); ++own)
    sum += weight_priors[own].joint_cost(log_weights_on(own));
  for (const OmegaPrior& prior : omega_priors) sum += prior.own_cost();
  for (Node r = 0; r < groups(); ++r) {
    for (Node s = 0; s <= r; ++s) {
      if (have_pairs(r, s)) sum += omega_prior(r, s).cost(log_omega[r][s]);
    }
  }
  return sum;
}

void Parameters::update_priors(Random& random) {
  for (int own = 0; own < side_count(); ++own)
    weight_priors[own].update(log_weights_on(own), random);
  std::array<std::vector<double>, 2> by_kind;
  for (Node r = 0; r < groups(); ++r) {
    for (Node s = 0; s <= r; ++s) {
      if (have_pairs(r, s)) by_kind[kind(r, s)].push_back(log_omega[r][s]);
    }
  }
  for (const int which : {0, 1}) omega_priors[which].update(by_kind[which], random);
}

}  // namespace linklimit::dcsbm
