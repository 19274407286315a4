#ifndef LINKLIMIT_CORE_TYPES_H
#define LINKLIMIT_CORE_TYPES_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace linklimit {

using Node = std::int32_t;
using Count = std::int64_t;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kPi = 3.14159265358979323846;

struct Pair {
  Node from;
  Node to;
};

struct ScoredPair {
  Node from;
  Node to;
  double score;
};

// A read-only view of consecutive elements.
template <typename T>
class Span {
 public:
  Span(const T* first, const T* last) : first_(first), last_(last) {}
  explicit Span(const std::vector<T>& all) : Span(all.data(), all.data() + all.size()) {}
  const T* begin() const { return first_; }
  const T* end() const { return last_; }
  Count size() const { return last_ - first_; }
  bool empty() const { return first_ == last_; }
  const T& operator[](Count index) const { return first_[index]; }

 private:
  const T* first_;
  const T* last_;
};

template <typename Container>
Count length(const Container& container) {
  return static_cast<Count>(container.size());
}

inline double square(double x) { return x * x; }

inline Count pairs_among(Count nodes) { return nodes * (nodes - 1) / 2; }

// The space decides which of these two names its pairs; see PairSpace::code().
inline std::uint64_t ordered_code(Node a, Node b) {
  return (static_cast<std::uint64_t>(a) << 32U) | static_cast<std::uint64_t>(b);
}
inline std::uint64_t unordered_code(Node a, Node b) {
  return ordered_code(std::min(a, b), std::max(a, b));
}

inline Pair pair_from_code(std::uint64_t code) {
  return {static_cast<Node>(code >> 32U), static_cast<Node>(code & 0xffffffffU)};
}

}  // namespace linklimit

#endif
