#include "predictors/stack/kernel.h"

#include <algorithm>

#include "core/lanes.h"

namespace linklimit::stack {
namespace {

// Packs as a run of the vectors of one width.
template <typename Width>
struct Vectors {
  using Floats = typename Width::Floats;
  static constexpr int kWidth = Lanes<Width>::kWidth;
  static constexpr int kInPack = kLanes / kWidth;

  static LINKLIMIT_INLINE void load(const Pack* packs, Count i, Floats& values) {
    std::memcpy(&values, &packs[i / kInPack].lanes[i % kInPack * kWidth], sizeof values);
  }
  static LINKLIMIT_INLINE void store(const Floats& values, Count i, Pack* packs) {
    std::memcpy(&packs[i / kInPack].lanes[i % kInPack * kWidth], &values, sizeof values);
  }
  static LINKLIMIT_INLINE void add(const Floats& values, Count i, Pack* packs) {
    Floats sum;
    load(packs, i, sum);
    store(sum + values, i, packs);
  }
};

template <typename Width>
struct Propagate {
  using V = Vectors<Width>;
  static LINKLIMIT_INLINE void run(const Lists* neighbours, const float* scale, float back,
                                   const Pack* newer, Pack* older) {
    for (Count node = 0; node < neighbours->size(); ++node) {
      for (int part = 0; part < V::kInPack; ++part) {
        typename V::Floats sum = {};
        typename V::Floats term;
        for (const Node other : (*neighbours)[node]) {
          V::load(newer + other, part, term);
          sum += term;
        }
        V::load(older + node, part, term);
        V::store(scale[node] * sum - back * term, part, older + node);
      }
    }
  }
};

template <typename Width>
struct MultiplyRows {
  using V = Vectors<Width>;
  static LINKLIMIT_INLINE void run(PackedRows rows, const Pack* weights, float* products) {
    for (Count row = 0; row < rows.rows.size(); ++row) {
      typename V::Floats sum = {};
      typename V::Floats values;
      typename V::Floats factors;
      for (Count i = 0; i < rows.width * V::kInPack; ++i) {
        V::load(rows[row], i, values);
        V::load(weights, i, factors);
        sum += values * factors;
      }
      products[row] = static_cast<float>(Lanes<Width>::sum(sum));
    }
  }
};

template <typename Width>
struct AddRows {
  using V = Vectors<Width>;
  static LINKLIMIT_INLINE void run(PackedRows rows, const float* factors, Pack* sum) {
    typename V::Floats values;
    for (Count row = 0; row < rows.rows.size(); ++row) {
      for (Count i = 0; i < rows.width * V::kInPack; ++i) {
        V::load(rows[row], i, values);
        V::add(factors[row] * values, i, sum);
      }
    }
  }
};

// Four rows at a time, so that the matrix is read and written a quarter as often.
template <typename Width>
struct AddOuterProducts {
  using V = Vectors<Width>;
  static LINKLIMIT_INLINE void run(PackedRows rows, const float* factors, Pack* matrix) {
    const Count count = rows.rows.size();
    for (Count row = 0; row < count; row += 4) {
      std::array<const Pack*, 4> x{};
      std::array<float, 4> factor{};
      for (int k = 0; k < 4; ++k) {
        x[k] = rows[std::min(row + k, count - 1)];
        factor[k] = row + k < count ? factors[row + k] : 0;
      }
      for (Count column = 0; column < rows.width * kLanes; ++column) {
        const float f0 = factor[0] * cell(x[0], column);
        const float f1 = factor[1] * cell(x[1], column);
        const float f2 = factor[2] * cell(x[2], column);
        const float f3 = factor[3] * cell(x[3], column);
        typename V::Floats a, b, c, d;
        for (Count i = 0; i <= column / V::kWidth; ++i) {
          V::load(x[0], i, a);
          V::load(x[1], i, b);
          V::load(x[2], i, c);
          V::load(x[3], i, d);
          V::add((f0 * a + f1 * b) + (f2 * c + f3 * d), i, matrix + column * rows.width);
        }
      }
    }
  }
};

template <typename Width>
struct AddAboveCuts {
  using V = Vectors<Width>;
  static LINKLIMIT_INLINE void run(PackedRows rows, const Pack* cuts, const float* first,
                                   const float* second, Pack* first_sums, Pack* second_sums) {
    const typename V::Floats zero = {};
    typename V::Floats values;
    typename V::Floats cut;
    for (Count row = 0; row < rows.rows.size(); ++row) {
      const typename V::Floats a = zero + first[rows.rows[row]];
      const typename V::Floats b = zero + second[rows.rows[row]];
      for (Count i = 0; i < rows.width * V::kInPack; ++i) {
        V::load(rows[row], i, values);
        V::load(cuts, i, cut);
        V::add(values > cut ? a : zero, i, first_sums);
        V::add(values > cut ? b : zero, i, second_sums);
      }
    }
  }
};

#ifdef LINKLIMIT_WIDE_VECTORS
template <template <typename> class Loop, typename... Arguments>
LINKLIMIT_AVX2 void run_avx2(Arguments... arguments) {
  Loop<Width8>::run(arguments...);
}
template <template <typename> class Loop, typename... Arguments>
LINKLIMIT_AVX512 void run_avx512(Arguments... arguments) {
  Loop<Width16>::run(arguments...);
}
#endif

template <template <typename> class Loop, typename... Arguments>
void run_widest(Arguments... arguments) {
#ifdef LINKLIMIT_WIDE_VECTORS
  if (may_use(Instructions::kAvx512)) return run_avx512<Loop>(arguments...);
  if (may_use(Instructions::kAvx2)) return run_avx2<Loop>(arguments...);
#endif
  Loop<Width4>::run(arguments...);
}

}  // namespace

void propagate(const Lists& neighbours, const std::vector<float>& scale, float back,
               const std::vector<Pack>& newer, std::vector<Pack>& older) {
  run_widest<Propagate>(&neighbours, scale.data(), back, newer.data(), older.data());
}

void multiply_rows(const PackedRows& rows, const Pack* weights, float* products) {
  run_widest<MultiplyRows>(rows, weights, products);
}

void add_rows(const PackedRows& rows, const float* factors, Pack* sum) {
  run_widest<AddRows>(rows, factors, sum);
}

void add_outer_products(const PackedRows& rows, const float* factors, Pack* matrix) {
  run_widest<AddOuterProducts>(rows, factors, matrix);
}

void add_above_cuts(const PackedRows& rows, const Pack* cuts, const float* first,
                    const float* second, Pack* first_sums, Pack* second_sums) {
  run_widest<AddAboveCuts>(rows, cuts, first, second, first_sums, second_sums);
}

}  // namespace linklimit::stack
