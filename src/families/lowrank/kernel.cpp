#include "families/lowrank/kernel.h"

#include <cmath>

#include "core/lanes.h"

// Unrolled, a block's vectors stay in registers.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define LINKLIMIT_EACH(INDEX, COUNT) \
  _Pragma("GCC unroll 4") for (int INDEX = 0; INDEX < (COUNT); ++INDEX)
// NOLINTEND(bugprone-macro-parentheses)
#define LINKLIMIT_EACH_ROW LINKLIMIT_EACH(row, kBlock)

namespace linklimit::lowrank {
namespace {

// In base-2 logarithms. The product of two such odds still fits a float.
constexpr float kGreatestLogit = 60;

// The same in a dyad, where the reciprocity multiplies that product, and odds are divided by.
constexpr float kGreatestDyadLogit = 30;
constexpr float kLeastDyadLogit = -40;

// Some nodes of one part, and the pairs that they make with the first nodes of a part.
struct Strip {
  // The first of the kBlock nodes, and where their part ends.
  Node first;
  Node last;
  Node first_partner;
  // The first node has this many partners, and each further one `growth` more.
  Node partners;
  Node growth;
  // The first of its rows in Pass::linked and Pass::residual.
  int buffer;

  Node width() const { return partners + growth * kBlock; }
};

// With `first` from first_of_strips() on, these hold each pair of an undirected graph once.
Strip strip_at(const Layout& layout, Node first) {
  return layout.parts() == 2 ? Strip{first, layout.nodes, 0, layout.boundary, 0, 0}
                             : Strip{first, layout.nodes, 0, first, 1, 0};
}

Node first_of_strips(const Layout& layout) { return layout.first(layout.parts() - 1); }

// The pairs from these nodes to those before them, and their reverses.
std::array<Strip, 2> dyad_strips(const Layout& layout, Node first) {
  return {Strip{first, layout.boundary, layout.boundary, first, 1, 0},
          Strip{layout.boundary + first, layout.nodes, 0, first, 1, kBlock}};
}

void mark_links(Pass& pass, const Strip& strip, float value) {
  for (int row = 0; row < std::min(kBlock, strip.last - strip.first); ++row) {
    float* cells = pass.linked[strip.buffer + row];
    for (const Node other : pass.graph.neighbours(strip.first + row)) {
      if (other - strip.first_partner >= strip.partners + strip.growth * row) break;
      cells[other - strip.first_partner] = value;
    }
  }
}

template <typename Width>
struct Passes {
  using Math = Lanes<Width>;
  using Floats = typename Width::Floats;
  using Product = typename Math::Product;
  using Block = std::array<Floats, kBlock>;
  static constexpr int kWidth = Math::kWidth;

  static LINKLIMIT_INLINE void load(const float* source, Floats& values) {
    std::memcpy(&values, source, sizeof values);
  }
  static LINKLIMIT_INLINE void store(const Floats& values, float* target) {
    std::memcpy(target, &values, sizeof values);
  }

  // A strip, with its nodes' factors in the logits.
  struct Rows : Strip {
    LINKLIMIT_INLINE Rows(const Pass& pass, const Strip& strip)
        : Strip(strip), slot(pass.slot(first)), base(pass.slot(first_partner)), end(width()) {
      for (Count d = 0; d < pass.rank; ++d) {
        LINKLIMIT_EACH_ROW factor[d][row] = pass.weight[d] * pass.position[d][slot + row];
      }
      LINKLIMIT_EACH_ROW activity[row] = first + row < last ? pass.activity[0][slot + row] : -1e30F;
    }

    // Of the pairs with the partners from `column` on. Those outside the strip get the least.
    LINKLIMIT_INLINE void logits(const Pass& pass, Node column, Block& result) const {
      Floats values;
      load(pass.activity[0] + base + column, values);
      LINKLIMIT_EACH_ROW result[row] = values + activity[row];
      const float* position = pass.position[0] + base + column;
      for (Count d = 0; d < pass.rank; ++d, position += pass.position.stride()) {
        load(position, values);
        LINKLIMIT_EACH_ROW result[row] += values * factor[d][row];
      }
      const Floats greatest = Floats{} + kGreatestLogit;
      LINKLIMIT_EACH_ROW result[row] = result[row] < greatest ? result[row] : greatest;
      if (column + kWidth <= partners) return;
      static constexpr std::array<float, FloatRows::kLanes> kLane{0, 1, 2,  3,  4,  5,  6,  7,
                                                                  8, 9, 10, 11, 12, 13, 14, 15};
      load(kLane.data(), values);
      LINKLIMIT_EACH_ROW {
        const Floats diagonal = Floats{} + static_cast<float>(partners + growth * row - column);
        result[row] = values < diagonal ? result[row] : Floats{} + kLeastOdds;
      }
    }

    // The slots of the first node and of the first partner.
    Node slot;
    Node base;
    Node end;
    std::array<float, kBlock> activity;
    std::array<std::array<float, kBlock>, kLargestRank> factor;
  };

  // A link costs log((1 + x) / x), and another pair log((1 + x) / (1 + q0 x)).
  static LINKLIMIT_INLINE double pair_cost(Pass& pass) {
    Product all;
    Product missing;
    double of_links = 0;
    for (Node first = first_of_strips(pass.layout); first < pass.layout.nodes; first += kBlock) {
      const Rows rows(pass, strip_at(pass.layout, first));
      mark_links(pass, rows, 1);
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
      mark_links(pass, rows, 0);
    }
    return log_ratio(all, missing, -of_links);
  }

  // In double precision, since the exponents of a large graph pass the digits of a float. `sum` is
  // added, in base 2.
  static LINKLIMIT_INLINE double log_ratio(const Product& above, const Product& below, double sum) {
    for (int lane = 0; lane < kWidth; ++lane) {
      sum += above.exponent[lane] - below.exponent[lane] +
             std::log2(static_cast<double>(above.mantissa[lane]) / below.mantissa[lane]);
    }
    return std::log(2.0) * sum;
  }

  // What a strip's own nodes have gathered so far, lane by lane.
  struct Totals {
    LINKLIMIT_INLINE explicit Totals(Count rank) { std::fill_n(pull.begin(), rank, Block{}); }

    LINKLIMIT_INLINE void add_to(Pass& pass, const Rows& rows) const {
      add_sums(surplus, pass.surplus[0] + rows.slot);
      for (Count d = 0; d < pass.rank; ++d) add_sums(pull[d], pass.pull[d] + rows.slot);
    }

    Block surplus{};
    std::array<Block, kLargestRank> pull;
  };

  // Of the tile that starts at `first`, which also goes for the next two.
  static LINKLIMIT_INLINE void find_residuals(Pass& pass, const Rows& rows, Node first,
                                              Totals& totals) {
    const float q0 = pass.q0;
    const Node width = std::min(kTile, rows.end - first);
    float* residuals = pass.residual[0];
    float* surpluses = pass.surplus[0] + first;
    const float* links = pass.linked[0] + first;
    const Count stride = pass.linked.stride();
    // In one loop, each column's steps would wait for one another.
    for (Node column = 0; column < width; column += kWidth) {
      Block logits;
      rows.logits(pass, first + column, logits);
      LINKLIMIT_EACH_ROW store(logits[row], residuals + Count{row} * kTile + column);
    }
    Block sums = totals.surplus;
    for (Node column = 0; column < width; column += kWidth) {
      Floats surplus;
      load(surpluses + column, surplus);
      LINKLIMIT_EACH_ROW {
        float* cell = residuals + Count{row} * kTile + column;
        Floats linked;
        Floats logit;
        Floats odds;
        load(links + row * stride + column, linked);
        load(cell, logit);
        Math::exp2(logit, odds);
        const Floats missing = 1.0F + q0 * odds;
        const Floats residual =
            (linked > 0.0F ? -missing : (1 - q0) * odds) / ((1.0F + odds) * missing);
        store(residual, cell);
        sums[row] += residual;
        surplus += residual;
      }
      store(surplus, surpluses + column);
    }
    totals.surplus = sums;
  }

  // Each pair pulls on both its nodes. The dimensions from `d` on share the loads of the residuals.
  template <int kDimensions>
  static LINKLIMIT_INLINE void add_pulls(Pass& pass, const Rows& rows, Node first, Count d,
                                         Totals& totals) {
    const Count stride = pass.position.stride();
    const float* position = pass.position[d] + rows.base + first;
    float* pull = pass.pull[d] + rows.base + first;
    const float* residuals = pass.residual[rows.buffer];
    // As vectors, GCC would fill these lane by lane.
    std::array<std::array<float, kBlock>, kDimensions> own;
    std::array<Block, kDimensions> sums;
    LINKLIMIT_EACH(i, kDimensions) {
      LINKLIMIT_EACH_ROW {
        own[i][row] = pass.position[d + i][rows.slot + row];
        sums[i][row] = totals.pull[d + i][row];
      }
    }
    const Node width = std::min(kTile, rows.end - first);
    for (Node column = 0; column < width; column += kWidth) {
      Block residual;
      LINKLIMIT_EACH_ROW load(residuals + Count{row} * kTile + column, residual[row]);
      LINKLIMIT_EACH(i, kDimensions) {
        Floats others;
        Floats sum;
        load(position + i * stride + column, others);
        load(pull + i * stride + column, sum);
        LINKLIMIT_EACH_ROW {
          sums[i][row] += residual[row] * others;
          sum += residual[row] * own[i][row];
        }
        store(sum, pull + i * stride + column);
      }
    }
    LINKLIMIT_EACH(i, kDimensions) { LINKLIMIT_EACH_ROW totals.pull[d + i][row] = sums[i][row]; }
  }

  static LINKLIMIT_INLINE void add_pulls(Pass& pass, const Rows& rows, Node first, Totals& totals) {
    // Only the widest vectors have the registers for two.
    constexpr int kAtOnce = kWidth >= 16 ? 2 : 1;
    Count d = 0;
    for (; d + kAtOnce <= pass.rank; d += kAtOnce) add_pulls<kAtOnce>(pass, rows, first, d, totals);
    if (d < pass.rank) add_pulls<1>(pass, rows, first, d, totals);
  }

  static LINKLIMIT_INLINE void add_sums(const Block& totals, float* target) {
    Width4::Floats sums;
    std::memcpy(&sums, target, sizeof sums);
    sums += Math::sums(totals);
    std::memcpy(target, &sums, sizeof sums);
  }

  // The terms of Dyad::total() and Dyad::seen_odds(), for one row of two strips.
  struct Dyads {
    LINKLIMIT_INLINE Dyads(const Pass& pass, const std::array<Block, 2>& logits, int row,
                           Node column) {
      std::array<Floats, 2> unseen;
      std::array<Floats, 2> kept;
      for (int way = 0; way < 2; ++way) {
        Floats logit = logits[way][row];
        logit = logit < kGreatestDyadLogit ? logit : Floats{} + kGreatestDyadLogit;
        Math::exp2(logit > kLeastDyadLogit ? logit : Floats{} + kLeastDyadLogit, odds[way]);
        Floats linked;
        load(pass.linked[way * kBlock + row] + column, linked);
        unseen[way] = 1.0F - linked;
        kept[way] = linked + pass.q0 * unseen[way];
      }
      of_factor = pass.factor * odds[0] * odds[1];
      const Floats mutual = of_factor + pass.echo * (odds[0] + odds[1]);
      both_kept = kept[0] * kept[1];
      seen_alone = {kept[0] * unseen[1] * odds[0], kept[1] * unseen[0] * odds[1]};
      total = 1.0F + odds[0] + odds[1] + mutual;
      seen = unseen[0] * unseen[1] + seen_alone[0] + seen_alone[1] + both_kept * mutual;
    }

    std::array<Floats, 2> odds;
    std::array<Floats, 2> seen_alone;
    Floats of_factor;
    Floats both_kept;
    Floats total;
    Floats seen;
  };

  static LINKLIMIT_INLINE double dyad_cost(Pass& pass) {
    Product all;
    Product seen;
    for (Node first = 0; first < pass.layout.boundary; first += kBlock) {
      const std::array<Strip, 2> strips = dyad_strips(pass.layout, first);
      const std::array<Rows, 2> rows{Rows(pass, strips[0]), Rows(pass, strips[1])};
      for (const Strip& strip : strips) mark_links(pass, strip, 1);
      for (Node column = 0; column < rows[0].end; column += kWidth) {
        std::array<Block, 2> logits;
        for (int way = 0; way < 2; ++way) rows[way].logits(pass, column, logits[way]);
        LINKLIMIT_EACH_ROW {
          const Dyads dyads(pass, logits, row, column);
          all.multiply(dyads.total);
          seen.multiply(dyads.seen);
        }
      }
      for (const Strip& strip : strips) mark_links(pass, strip, 0);
    }
    return log_ratio(all, seen, 0);
  }

  static LINKLIMIT_INLINE void find_dyad_residuals(Pass& pass, const std::array<Rows, 2>& rows,
                                                   Node first, std::array<Totals, 2>& totals) {
    for (Node column = first; column < std::min(first + kTile, rows[0].end); column += kWidth) {
      std::array<Block, 2> logits;
      std::array<Floats, 2> surplus;
      for (int way = 0; way < 2; ++way) {
        rows[way].logits(pass, column, logits[way]);
        load(pass.surplus[0] + rows[way].base + column, surplus[way]);
      }
      LINKLIMIT_EACH_ROW {
        const Dyads dyads(pass, logits, row, column);
        const Floats over_total = 1.0F / dyads.total;
        const Floats over_seen = 1.0F / dyads.seen;
        for (int way = 0; way < 2; ++way) {
          const Floats mutual = dyads.of_factor + pass.echo * dyads.odds[way];
          const Floats residual = (dyads.odds[way] + mutual) * over_total -
                                  (dyads.seen_alone[way] + dyads.both_kept * mutual) * over_seen;
          store(residual, pass.residual[way * kBlock + row] + column - first);
          totals[way].surplus[row] += residual;
          surplus[way] += residual;
        }
      }
      for (int way = 0; way < 2; ++way)
        store(surplus[way], pass.surplus[0] + rows[way].base + column);
    }
  }

  static LINKLIMIT_INLINE void dyad_slopes(Pass& pass) {
    for (Node first = 0; first < pass.layout.boundary; first += kBlock) {
      const std::array<Strip, 2> strips = dyad_strips(pass.layout, first);
      const std::array<Rows, 2> rows{Rows(pass, strips[0]), Rows(pass, strips[1])};
      for (const Strip& strip : strips) mark_links(pass, strip, 1);
      std::array<Totals, 2> totals{Totals(pass.rank), Totals(pass.rank)};
      for (Node tile = 0; tile < rows[0].end; tile += kTile) {
        find_dyad_residuals(pass, rows, tile, totals);
        for (int way = 0; way < 2; ++way) add_pulls(pass, rows[way], tile, totals[way]);
      }
      for (int way = 0; way < 2; ++way) {
        mark_links(pass, rows[way], 0);
        totals[way].add_to(pass, rows[way]);
      }
    }
  }

  static LINKLIMIT_INLINE void pair_slopes(Pass& pass) {
    for (Node first = first_of_strips(pass.layout); first < pass.layout.nodes; first += kBlock) {
      const Rows rows(pass, strip_at(pass.layout, first));
      mark_links(pass, rows, 1);
      Totals totals(pass.rank);
      for (Node tile = 0; tile < rows.end; tile += kTile) {
        find_residuals(pass, rows, tile, totals);
        add_pulls(pass, rows, tile, totals);
      }
      mark_links(pass, rows, 0);
      totals.add_to(pass, rows);
    }
  }

  static LINKLIMIT_INLINE double cost(Pass& pass) {
    return pass.layout.directed ? dyad_cost(pass) : pair_cost(pass);
  }

  static LINKLIMIT_INLINE void slopes(Pass& pass) {
    std::fill_n(pass.surplus[0], pass.surplus.stride(), 0.0F);
    std::fill_n(pass.pull[0], pass.rank * pass.pull.stride(), 0.0F);
    pass.layout.directed ? dyad_slopes(pass) : pair_slopes(pass);
  }
};

double cost_portable(Pass& pass) { return Passes<Width4>::cost(pass); }
void slopes_portable(Pass& pass) { Passes<Width4>::slopes(pass); }

#ifdef LINKLIMIT_SSE4
LINKLIMIT_SSE4 double cost_sse4(Pass& pass) { return Passes<Width4>::cost(pass); }
LINKLIMIT_SSE4 void slopes_sse4(Pass& pass) { Passes<Width4>::slopes(pass); }
#endif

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
#ifdef LINKLIMIT_SSE4
    if (may_use(Instructions::kSse4)) found.push_back({cost_sse4, slopes_sse4});
#endif
#ifdef LINKLIMIT_WIDE_VECTORS
    if (may_use(Instructions::kAvx2)) found.push_back({cost_avx2, slopes_avx2});
    if (may_use(Instructions::kAvx512)) found.push_back({cost_avx512, slopes_avx512});
#endif
    return found;
  }();
  return supported;
}

}  // namespace linklimit::lowrank
