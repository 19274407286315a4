#include "families/overlap/prior.h"

#include "core/log_product.h"

namespace linklimit::overlap {
namespace {

struct Range {
  double least;
  double most;
};

constexpr Range kSizeScales{0.3, 100};
constexpr Range kEvenness{0.1, 100};
constexpr Range kRateDeviations{0.005, 2};
// The logarithm of log(2).
constexpr double kSmallestLogRate = -0.36651292058166435;
constexpr double kLargestLogRate = 4;
constexpr double kMeanDeviation = 1.5;
constexpr int kSteps = 4;

double size_probability(Count size, double scale) {
  const auto at_least = [scale](Count extra) {
    const double ratio = scale / (scale + static_cast<double>(extra));
    return ratio * ratio * ratio;
  };
  return at_least(size - kSmallestGroup) - at_least(size - kSmallestGroup + 1);
}

// The logarithm of x (x + 1) ... with `count` factors. std::lgamma() is not safe on threads.
double log_rising(double x, Count count) {
  LogProduct product;
  for (Count i = 0; i < count; ++i) product.multiply(x + static_cast<double>(i));
  return product.log();
}

// Metropolis steps on a value with a log-uniform prior, on which `count` others depend.
template <typename LogLikelihood>
void update_scale(double& value, Range range, Count count, const LogLikelihood& log_likelihood,
                  Random& random) {
  double present = log_likelihood(value);
  for (int step = 0; step < kSteps; ++step) {
    const double stride = 3 * std::pow(static_cast<double>(count + 1), -0.5 * random.uniform());
    const double proposal = value * std::exp(stride * random.normal());
    if (proposal < range.least || proposal > range.most) continue;
    const double proposed = log_likelihood(proposal);
    if (!random.accept(proposed - present)) continue;
    value = proposal;
    present = proposed;
  }
}

}  // namespace

double CoverPrior::log_gain_of_member(Count own, Count size, Count all, Node nodes) const {
  return std::log(size_probability(size + 1, size_scale_) / size_probability(size, size_scale_) *
                  static_cast<double>(size + 1) * (evenness_ + static_cast<double>(own)) /
                  (evenness_ * nodes + static_cast<double>(all)));
}

// Groups and members may stand in any order, which multiplies the prior by their permutations.
double CoverPrior::log_gain_of_group(const Cover& cover, const std::vector<Node>& members) const {
  const auto groups = static_cast<double>(cover.groups().size());
  const double urn = evenness_ * cover.nodes() + static_cast<double>(cover.memberships());
  LogProduct gain;
  gain.multiply(square(groups + 1) / (groups + 3) * size_probability(length(members), size_scale_));
  double drawn = 0;
  for (const Node node : members) {
    const double weight = evenness_ + static_cast<double>(cover.groups_of(node).size());
    gain.multiply((drawn + 1) * weight / (urn + drawn));
    ++drawn;
  }
  return gain.log();
}

void CoverPrior::update(const Cover& cover, Random& random) {
  const auto of_sizes = [&cover](double scale) {
    LogProduct product;
    for (const Group& group : cover.groups())
      product.multiply(size_probability(group.size(), scale));
    return product.log();
  };
  update_scale(size_scale_, kSizeScales, length(cover.groups()), of_sizes, random);
  const auto of_members = [&cover](double evenness) {
    LogProduct product;
    for (Node node = 0; node < cover.nodes(); ++node) {
      for (Count own = 0; own < length(cover.groups_of(node)); ++own) {
        product.multiply(evenness + static_cast<double>(own));
      }
    }
    return product.log() - log_rising(evenness * cover.nodes(), cover.memberships());
  };
  update_scale(evenness_, kEvenness, cover.memberships(), of_members, random);
}

bool RatePrior::allows(double log_rate) {
  return log_rate >= kSmallestLogRate && log_rate <= kLargestLogRate;
}

double RatePrior::cost(double log_rate) const {
  return allows(log_rate) ? square((log_rate - mean) / deviation) / 2 : kInfinity;
}

double RatePrior::own_cost() const {
  if (deviation < kRateDeviations.least || deviation > kRateDeviations.most) return kInfinity;
  return square(mean / kMeanDeviation) / 2;
}

void RatePrior::update(const Cover& cover, Random& random) {
  const auto count = static_cast<double>(cover.groups().size());
  double sum = 0;
  double squares = 0;
  for (const Group& group : cover.groups()) {
    const double log_rate = std::log(group.rate);
    sum += log_rate;
    squares += square(log_rate);
  }
  const double precision = count / square(deviation) + 1 / square(kMeanDeviation);
  mean = sum / square(deviation) / precision + random.normal() / std::sqrt(precision);
  const double scatter = squares - 2 * mean * sum + count * square(mean);
  const auto of_rates = [&](double value) {
    return -count * std::log(value) - scatter / (2 * square(value));
  };
  update_scale(deviation, kRateDeviations, length(cover.groups()), of_rates, random);
}

}  // namespace linklimit::overlap
