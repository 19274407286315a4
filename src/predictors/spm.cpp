#include "predictors/spm.h"

#include <Eigen/Core>
#include <cmath>

#include "core/roles.h"
#include "predictors/dense_scores.h"
#include "predictors/role_scores.h"
#include "predictors/twin_eigen.h"

namespace linklimit {
namespace {

// Eigenvalues this close are one repeated eigenvalue; the solver's error is near 1e-14.
constexpr double kSameEigenvalue = 1e-8;

// Calls visit(first, last) for each run of rising `values` that is one eigenvalue.
template <typename Visit>
void for_each_eigenspace(const std::vector<double>& values, const Visit& visit) {
  for (Count first = 0, last = 1; first < length(values); first = last++) {
    while (last < length(values) && values[last] - values[last - 1] < kSameEigenvalue) ++last;
    visit(first, last);
  }
}

// For an eigenspace with basis V, P dA P = V B V' with B = V' dA V. This is B, with its columns
// `stride` apart.
std::vector<double> eigenspace_shift(const double* basis, Count size, Count width,
                                     const std::vector<Pair>& perturbed, Count stride) {
  std::vector<double> shift(width * stride, 0);
  // The ends of the links, side by side for each vector, make the sums below run along memory.
  const Count links = length(perturbed);
  Eigen::MatrixXd from(links, width);
  Eigen::MatrixXd to(links, width);
  for (Count i = 0; i < width; ++i) {
    for (Count link = 0; link < links; ++link) {
      from(link, i) = basis[i * size + perturbed[link].from];
      to(link, i) = basis[i * size + perturbed[link].to];
    }
  }
  for (Count i = 0; i < width; ++i) {
    for (Count j = 0; j <= i; ++j) {
      shift[i * stride + j] = shift[j * stride + i] =
          from.col(i).dot(to.col(j)) + to.col(i).dot(from.col(j));
    }
  }
  return shift;
}

// Writes V B for the columns from `first` to `last`.
void correct_eigenspace(const Lapack& lapack, Count size, const std::vector<double>& vectors,
                        Count first, Count last, const std::vector<Pair>& perturbed,
                        std::vector<double>& corrected) {
  const Count width = last - first;
  const double* basis = vectors.data() + first * size;
  // add_outer() wants the stride of V.
  const std::vector<double> shift = eigenspace_shift(basis, size, width, perturbed, size);
  double* target = corrected.data() + first * size;
  if (width == 1) {
    for (Count row = 0; row < size; ++row) target[row] = shift[0] * basis[row];
  } else {
    lapack.add_outer(static_cast<int>(size), static_cast<int>(width), static_cast<int>(width),
                     basis, shift.data(), target, static_cast<int>(size));
  }
}

// The lower triangle of the perturbed matrix of one component, whose links are given by index.
std::vector<double> perturb(const Lapack& lapack, Count size, const std::vector<Pair>& links,
                            const std::vector<Pair>& perturbed, const Runtime& runtime) {
  std::vector<double> result(size * size, 0);
  const auto set_links = [&result, size](const std::vector<Pair>& pairs, double value) {
    for (const Pair& pair : pairs) {
      result[pair.from * size + pair.to] = result[pair.to * size + pair.from] = value;
    }
  };
  set_links(links, 1);
  set_links(perturbed, 0);
  if (perturbed.empty()) return result;

  const Eigenpairs unperturbed = adjacency_eigenpairs(lapack, size, result);
  const std::vector<double>& vectors = unperturbed.vectors;
  std::vector<double> corrected(size * size, 0);
  for_each_eigenspace(unperturbed.values, [&](Count first, Count last) {
    if (last - first > 16) runtime.check();
    correct_eigenspace(lapack, size, vectors, first, last, perturbed, corrected);
  });
  // Panels that start on the diagonal do about half the work of the full product.
  constexpr Count kPanel = 128;
  for (Count first = 0; first < size; first += kPanel) {
    runtime.check();
    lapack.add_outer(static_cast<int>(size - first),
                     static_cast<int>(std::min(kPanel, size - first)), static_cast<int>(size),
                     &corrected[first], &vectors[first], &result[first * size + first],
                     static_cast<int>(size));
  }
  return result;
}

std::vector<std::vector<Pair>> split_by_part(const DenseScores& layout,
                                             const std::vector<Pair>& links) {
  std::vector<std::vector<Pair>> parts(layout.parts().size());
  for (const Pair& link : links) {
    parts[layout.part_of(link.from)].push_back(
        {layout.index_of(link.from), layout.index_of(link.to)});
  }
  return parts;
}

const PredictorRegistration kSpm("spm", [](const Record& spec, Node nodes) {
  std::vector<std::vector<Pair>> sets;
  for (const auto& set : spec.parts("sets")) sets.push_back(set->pairs(nodes));
  return [sets, share = spec.number("share"),
          count = spec.count("perturbations", 1)](const Evidence& e) {
    return structural_perturbation(
        e, e.graph, sets.empty() ? draw_perturbations(e.graph, share, count, e.key) : sets);
  };
});

}  // namespace

std::vector<std::vector<Pair>> draw_perturbations(const Graph& graph, double share, Count count,
                                                  Key key) {
  const std::vector<Pair> links = graph.links();
  const auto rounded =
      static_cast<Count>(std::nearbyint(share * static_cast<double>(links.size())));
  const Count size = std::min(std::max<Count>(rounded, 1), length(links));
  std::vector<std::vector<Pair>> sets(count);
  for (Count set = 0; set < count; ++set) {
    for (const Count row : Random(derive(key, set)).distinct(size, length(links)))
      sets[set].push_back(links[row]);
  }
  return sets;
}

// The eigenvectors of B turn V B V' into a sum of squares.
Eigenpairs first_order_terms(const Lapack& lapack, const Eigenpairs& unperturbed, Count size,
                             const std::vector<Pair>& set) {
  Eigenpairs terms{{}, std::vector<double>(unperturbed.vectors.size(), 0)};
  for_each_eigenspace(unperturbed.values, [&](Count first, Count last) {
    const Count width = last - first;
    const double* basis = &unperturbed.vectors[first * size];
    std::vector<double> rotation = eigenspace_shift(basis, size, width, set, width);
    const std::vector<double> values = lapack.eigen(static_cast<int>(width), rotation.data(), true);
    terms.values.insert(terms.values.end(), values.begin(), values.end());
    for (Count cell = 0; cell < width * width; ++cell) {
      const double* source = basis + cell % width * size;
      double* target = &terms.vectors[(first + cell / width) * size];
      for (Count row = 0; row < size; ++row) target[row] += rotation[cell] * source[row];
    }
  });
  return terms;
}

// Components are those of the whole graph: an eigenspace can span several components of A_R, and
// a perturbed link between them couples them.
PredictorPtr structural_perturbation(const Evidence& evidence, const Graph& whole,
                                     const std::vector<std::vector<Pair>>& sets) {
  if (whole.space().is_ordered()) {
    std::vector<std::vector<Pair>> of_roles = sets;
    for (std::vector<Pair>& set : of_roles) set = role_pairs(std::move(set), whole.nodes());
    return role_scores(evidence, [&](const Evidence& roles) {
      return structural_perturbation(roles, role_graph(whole), of_roles);
    });
  }
  auto scores = std::make_unique<DenseScores>(evidence.graph, components(whole), kSpectralScale);
  const Count parts = scores->parts().size();
  const std::vector<std::vector<Pair>> links = split_by_part(*scores, whole.links());
  const Runtime runtime = evidence.lapack.limit(evidence.runtime);

  // Sets are perturbed a round at a time and added in order, so threads do not change the sums.
  for (Count first = 0; first < length(sets); first += runtime.threads()) {
    const Count round = std::min<Count>(runtime.threads(), length(sets) - first);
    std::vector<std::vector<std::vector<double>>> results(round);
    runtime.for_each(round, [&](Count slot, int) {
      const std::vector<std::vector<Pair>> perturbed = split_by_part(*scores, sets[first + slot]);
      for (Count part = 0; part < parts; ++part) {
        results[slot].push_back(perturb(evidence.lapack, scores->parts()[part].size(), links[part],
                                        perturbed[part], runtime));
      }
    });
    for (const std::vector<std::vector<double>>& result : results) {
      for (Count part = 0; part < parts; ++part) {
        std::vector<double>& mean = scores->matrix(part);
        for (Count i = 0; i < length(mean); ++i)
          mean[i] += result[part][i] / static_cast<double>(sets.size());
      }
    }
  }
  return scores;
}

}  // namespace linklimit
