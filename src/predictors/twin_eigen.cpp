#include "predictors/twin_eigen.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace linklimit {
namespace {

Lists classes_of_twins(Count size, const std::vector<double>& matrix) {
  std::map<std::vector<Node>, Node> known;
  std::vector<Node> class_of(size);
  std::vector<Node> neighbours;
  for (Count node = 0; node < size; ++node) {
    neighbours.clear();
    for (Node other = 0; other < size; ++other) {
      if (matrix[node * size + other] != 0) neighbours.push_back(other);
    }
    class_of[node] = known.try_emplace(neighbours, length(known)).first->second;
  }
  return Lists::by_label(class_of, length(known));
}

// Helmert's contrasts: each twin against the mean of those before it.
void append_differences(const Lists& classes, Count size, Eigenpairs& result) {
  for (Count id = 0; id < classes.size(); ++id) {
    const Span<Node> twins = classes[id];
    for (Count later = 1; later < twins.size(); ++later) {
      const double unit = 1 / std::sqrt(static_cast<double>(later * (later + 1)));
      double* vector = &result.vectors[length(result.values) * size];
      for (Count earlier = 0; earlier < later; ++earlier) vector[twins[earlier]] = unit;
      vector[twins[later]] = -unit * static_cast<double>(later);
      result.values.push_back(0);
    }
  }
}

}  // namespace

Eigenpairs adjacency_eigenpairs(const Lapack& lapack, Count size,
                                const std::vector<double>& matrix) {
  const Lists classes = classes_of_twins(size, matrix);
  const Count count = classes.size();
  std::vector<double> root(count);
  for (Count id = 0; id < count; ++id)
    root[id] = std::sqrt(static_cast<double>(classes[id].size()));
  std::vector<double> reduced(count * count);
  for (Count a = 0; a < count; ++a) {
    const double* column = &matrix[classes[a][0] * size];
    for (Count b = 0; b < count; ++b)
      reduced[a * count + b] = root[a] * root[b] * column[classes[b][0]];
  }
  std::vector<double> values = lapack.eigen(static_cast<int>(count), reduced.data(), true);
  if (count == size) return {std::move(values), std::move(reduced)};

  Eigenpairs result{{}, std::vector<double>(size * size, 0)};
  const Count negative = std::lower_bound(values.begin(), values.end(), 0.0) - values.begin();
  for (Count pair = 0; pair <= count; ++pair) {
    if (pair == negative) append_differences(classes, size, result);
    if (pair == count) break;
    double* vector = &result.vectors[length(result.values) * size];
    for (Count id = 0; id < count; ++id) {
      for (const Node node : classes[id]) vector[node] = reduced[pair * count + id] / root[id];
    }
    result.values.push_back(values[pair]);
  }
  return result;
}

}  // namespace linklimit
