#ifndef LINKLIMIT_PREDICTORS_STACK_KERNEL_H
#define LINKLIMIT_PREDICTORS_STACK_KERNEL_H

#include <array>
#include <vector>

#include "core/lists.h"

// The stack's inner loops, in the widest vectors that the processor has.
namespace linklimit::stack {

inline constexpr int kLanes = 16;

struct alignas(64) Pack {
  std::array<float, kLanes> lanes{};
};

inline Count packs_for(Count values) { return (values + kLanes - 1) / kLanes; }
inline float& cell(Pack* packs, Count i) { return packs[i / kLanes].lanes[i % kLanes]; }
inline float cell(const Pack* packs, Count i) { return packs[i / kLanes].lanes[i % kLanes]; }

// For each node a: older[a] = scale[a] * (the sum of `newer` over a's neighbours) - back *
// older[a].
void propagate(const Lists& neighbours, const std::vector<float>& scale, float back,
               const std::vector<Pack>& newer, std::vector<Pack>& older);

// Some rows of a table, each of `width` packs.
struct PackedRows {
  const Pack* table;
  Count width;
  Span<Node> rows;

  const Pack* operator[](Count i) const { return table + rows[i] * width; }
};

// Writes each row's inner product with `weights`.
void multiply_rows(const PackedRows& rows, const Pack* weights, float* products);

// Adds factors[i] times row i to `sum`.
void add_rows(const PackedRows& rows, const float* factors, Pack* sum);

// Adds factors[i] times row i's outer product with itself to a square matrix, whose rows are of
// `width` packs. Only the packs up to the diagonal are written.
void add_outer_products(const PackedRows& rows, const float* factors, Pack* matrix);

// For each column, adds the `first` and the `second` values of the rows that lie above its cut.
// Those are listed for the whole table.
void add_above_cuts(const PackedRows& rows, const Pack* cuts, const float* first,
                    const float* second, Pack* first_sums, Pack* second_sums);

}  // namespace linklimit::stack

#endif
