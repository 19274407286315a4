#include "families/lowrank/kernel.h"

#include <cmath>

#include "core/lanes.h"

// Unrolled, a block's vectors stay in registers.
#define LINKLIMIT_EACH_ROW _Pragma("GCC unroll 4") for (int row = 0; row < kBlock; ++row)

namespace linklimit::lowrank {
namespace {

// In base-2 logarithms. The product of two such odds still fits a float.
constexpr float kGreatestLogit = 60;

// Sets the cells of a block's links with earlier nodes.
void mark_links(Pass& pass, Node first, float value) {
  for (Node node = first; node < std::min(first + kBlock, pass.graph.nodes()); ++node) {
    float* cells = pass.linked[node - first];
    for (const Node other : pass.graph.neighbours(node)) {
      if (other > node) break;
      cells[other] = value;
    }
  }
}

template <typename Width>
struct Passes {
  using Math = Lanes<Width>;
  using Floats = typename Width::Floats;
  using Block = std::array<Floats, kBlock>;
  static constexpr int kWidth = Math::kWidth;

  static LINKLIMIT_INLINE void load(const float* source, Floats& values) {
    std::memcpy(&values, source, sizeof values);
  }
  static LINKLIMIT_INLINE void store(const Floats& values, float* target) {
    std::memcpy(target, &values, sizeof values);
  }

  // The nodes of one block, and their factors in the logits.
  struct Rows {
    LINKLIMIT_INLINE Rows(const Pass& pass, Node start) : first(start), end(start + kBlock) {
      for (Count d = 0; d < pass.rank; ++d) {
        LINKLIMIT_EACH_ROW factor[d][row] = pass.weight[d] * pass.position[d][first + row];
      }
      LINKLIMIT_EACH_ROW {
        activity[row] = first + row < pass.graph.nodes() ? pass.activity[0][first + row] : -1e30F;
      }
    }

    // Of the pairs with the nodes from `column` on. Those not below the diagonal get the least.
    LINKLIMIT_INLINE void logits(const Pass& pass, Node column, Block& result) const {
      Floats values;
      load(pass.activity[0] + column, values);
      LINKLIMIT_EACH_ROW result[row] = values + activity[row];
      const float* position = pass.position[0] + column;
      for (Count d = 0; d < pass.rank; ++d, position += pass.position.stride()) {
        load(position, values);
        LINKLIMIT_EACH_ROW result[row] += values * factor[d][row];
      }
      const Floats greatest = Floats{} + kGreatestLogit;
      LINKLIMIT_EACH_ROW result[row] = result[row] < greatest ? result[row] : greatest;
      if (column + kWidth <= first) return;
      static constexpr std::array<float, FloatRows::kLanes> kLane{0, 1, 2,  3,  4,  5,  6,  7,
                                                                  8, 9, 10, 11, 12, 13, 14, 15};
      load(kLane.data(), values);
      LINKLIMIT_EACH_ROW {
        const Floats diagonal = Floats{} + static_cast<float>(first + row - column);
        result[row] = values < diagonal ? result[row] : Floats{} + kLeastOdds;
      }
    }

    Node first;
    Node end;
    std::array<float, kBlock> activity;
    std::array<std::array<float, kBlock>, kLargestRank> factor;
  };

  // A link costs log((1 + x) / x), and another pair log((1 + x) / (1 + q0 x)).
  static LINKLIMIT_INLINE double cost(Pass& pass) {
    typename Math::Product all;
    typename Math::Product missing;
    double of_links = 0;
    for (Node first = 0; first < pass.graph.nodes(); first += kBlock) {
      const Rows rows(pass, first);
      mark_links(pass, first, 1);
      Floats link_logits = {};
      for (Node column = 0; column < rows.end; column += kWidth) {
        Block logits;
        rows.logits(pass, column, logits);
        Block with_odds;
        Block with_missing;
        LINKLIMIT_EACH_ROW {
          Floats linked;
          Floats odds;
          load(pass.linked[row] + column, linked);
          Math::exp2(logits[row], odds);
          link_logits += linked * logits[row];
          with_odds[row] = 1.0F + odds;
          with_missing[row] = 1.0F + (pass.q0 - pass.q0 * linked) * odds;
        }
        for (int row = 0; row < kBlock; row += 2) {
          all.multiply(with_odds[row] * with_odds[row + 1]);
          missing.multiply(with_missing[row] * with_missing[row + 1]);
        }
      }
      of_links += Math::sum(link_logits);
      mark_links(pass, first, 0);
    }
    // In double precision, since the exponents of a large graph pass the digits of a float.
    double sum = -of_links;
    for (int lane = 0; lane < kWidth; ++lane) {
      sum += all.exponent[lane] - missing.exponent[lane] +
             std::log2(static_cast<double>(all.mantissa[lane]) / missing.mantissa[lane]);
    }
    return std::log(2.0) * sum;
  }

  static LINKLIMIT_INLINE void find_residuals(Pass& pass, const Rows& rows) {
    const float q0 = pass.q0;
    Block totals{};
    for (Node column = 0; column < rows.end; column += kWidth) {
      Block logits;
      rows.logits(pass, column, logits);
      Floats surplus;
      load(pass.surplus[0] + column, surplus);
      LINKLIMIT_EACH_ROW {
        Floats linked;
        Floats odds;
        load(pass.linked[row] + column, linked);
        Math::exp2(logits[row], odds);
        const Floats missing = 1.0F + q0 * odds;
        const Floats residual =
            (linked > 0.0F ? -missing : (1 - q0) * odds) / ((1.0F + odds) * missing);
        store(residual, pass.residual[row] + column);
        totals[row] += residual;
        surplus += residual;
      }
      store(surplus, pass.surplus[0] + column);
    }
    add_sums(totals, pass.surplus[0] + rows.first);
  }

  // Each pair pulls on both its nodes.
  static LINKLIMIT_INLINE void add_pulls(Pass& pass, const Rows& rows, Count d) {
    const float* position = pass.position[d];
    float* pull = pass.pull[d];
    std::array<const float*, kBlock> residuals;
    Block own;
    Block totals{};
    LINKLIMIT_EACH_ROW {
      residuals[row] = pass.residual[row];
      own[row] = position[rows.first + row] - Floats{};
    }
    for (Node column = 0; column < rows.end; column += kWidth) {
      Floats others;
      Floats sum;
      load(position + column, others);
      load(pull + column, sum);
      LINKLIMIT_EACH_ROW {
        Floats residual;
        load(residuals[row] + column, residual);
        totals[row] += residual * others;
        sum += residual * own[row];
      }
      store(sum, pull + column);
    }
    add_sums(totals, pull + rows.first);
  }

  static LINKLIMIT_INLINE void add_sums(const Block& totals, float* target) {
    LINKLIMIT_EACH_ROW target[row] += static_cast<float>(Math::sum(totals[row]));
  }

  static LINKLIMIT_INLINE void slopes(Pass& pass) {
    std::fill_n(pass.surplus[0], pass.surplus.stride(), 0.0F);
    std::fill_n(pass.pull[0], pass.rank * pass.pull.stride(), 0.0F);
    for (Node first = 0; first < pass.graph.nodes(); first += kBlock) {
      const Rows rows(pass, first);
      mark_links(pass, first, 1);
      find_residuals(pass, rows);
      mark_links(pass, first, 0);
      for (Count d = 0; d < pass.rank; ++d) add_pulls(pass, rows, d);
    }
  }
};

double cost_portable(Pass& pass) { return Passes<Width4>::cost(pass); }
void slopes_portable(Pass& pass) { Passes<Width4>::slopes(pass); }

#ifdef LINKLIMIT_WIDE_VECTORS
LINKLIMIT_AVX2 double cost_avx2(Pass& pass) { return Passes<Width8>::cost(pass); }
LINKLIMIT_AVX2 void slopes_avx2(Pass& pass) { Passes<Width8>::slopes(pass); }
LINKLIMIT_AVX512 double cost_avx512(Pass& pass) { return Passes<Width16>::cost(pass); }
LINKLIMIT_AVX512 void slopes_avx512(Pass& pass) { Passes<Width16>::slopes(pass); }
#endif

}  // namespace

const std::vector<Kernel>& kernels() {
  static const std::vector<Kernel> supported = [] {
    std::vector<Kernel> found{{cost_portable, slopes_portable}};
#ifdef LINKLIMIT_WIDE_VECTORS
    if (has_avx2()) found.push_back({cost_avx2, slopes_avx2});
    if (has_avx512()) found.push_back({cost_avx512, slopes_avx512});
#endif
    return found;
  }();
  return supported;
}

}  // namespace linklimit::lowrank
