#include "core/registry.h"

#include <algorithm>
#include <cmath>

namespace linklimit {

std::vector<double> Record::numbers(const char* name, Count size) const {
  std::vector<double> values = numbers(name);
  if (length(values) != size) throw Refusal("`" + std::string(name) + "` has the wrong length.");
  return values;
}

Node Record::count(const char* name, Node least) const {
  const double value = number(name);
  if (!(value >= least && value <= std::numeric_limits<Node>::max()) ||
      value != std::floor(value)) {
    throw Refusal("`" + std::string(name) + "` must be a whole number of at least " +
                  std::to_string(least) + ".");
  }
  return static_cast<Node>(value);
}

std::vector<double> Record::parameters(const char* name, Count size, double most) const {
  std::vector<double> values = numbers(name, size);
  if (std::all_of(values.begin(), values.end(), [most](double x) { return x >= 0 && x <= most; }))
    return values;
  throw Refusal("The model's `" + std::string(name) + "` has a value that is NA or out of range.");
}

std::vector<Pair> Record::pairs(Node nodes) const {
  const std::vector<Node> from = ids("from", nodes);
  const std::vector<Node> to = ids("to", nodes);
  if (from.size() != to.size()) throw Refusal("`from` and `to` differ in length.");
  std::vector<Pair> result(from.size());
  for (Count i = 0; i < length(from); ++i) result[i] = {from[i], to[i]};
  return result;
}

}  // namespace linklimit
