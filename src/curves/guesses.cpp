#include "curves/guesses.h"

#include <algorithm>
#include <numeric>

namespace linklimit {

double precision_of_best(std::vector<Guesses>& guesses, double target) {
  auto first = guesses.begin();
  auto last = guesses.end();
  Guesses taken{0, 0, 0};
  const auto total = [](auto begin, auto end) {
    return std::accumulate(begin, end, Guesses{0, 0, 0}, [](Guesses sum, const Guesses& more) {
      return Guesses{0, sum.hits + more.hits, sum.all + more.all};
    });
  };
  while (first != last) {
    const double pivot = first[(last - first) / 2].score;
    const auto tied =
        std::partition(first, last, [=](const Guesses& g) { return g.score > pivot; });
    const Guesses above = total(first, tied);
    if (taken.all + above.all >= target) {
      last = tied;
      continue;
    }
    first = std::partition(tied, last, [=](const Guesses& g) { return g.score == pivot; });
    const Guesses level = total(tied, first);
    const double share = std::min((target - taken.all - above.all) / level.all, 1.0);
    taken = {0, taken.hits + above.hits + share * level.hits, taken.all + above.all + level.all};
    if (share < 1) return taken.hits / target;
  }
  // The rest have no chance.
  return taken.hits / target;
}

}  // namespace linklimit
