#ifndef LINKLIMIT_FAMILIES_S1_DIRECTION_MOVES_H
#define LINKLIMIT_FAMILIES_S1_DIRECTION_MOVES_H

#include "families/directed/reciprocity_moves.h"
#include "families/s1/likelihood.h"
#include "families/s1/prior.h"

// Moves on what only a directed map has in common: its reciprocity, and the law of its tilts. Those
// that return a cost take that of the present map, and keep the posterior.
namespace linklimit::s1 {

ReciprocityMoves::Odds odds_in(const Map& map);

void estimate_reciprocity(Likelihood& likelihood, const ReciprocityMoves& moves);
double move_reciprocity(Likelihood& likelihood, const ReciprocityMoves& moves, double cost,
                        Random& random, const Runtime& runtime);

// Moves the level of the reaches by a LevelTrade.
double trade_level(Likelihood& likelihood, Priors& priors, const ReciprocityMoves& moves,
                   double cost, Random& random, const Runtime& runtime);

// Changes the slope and the spreads along with all tilts. Where the graph says little about the
// tilts, those and their prior would else hold each other in place.
double stretch_tilts(Likelihood& likelihood, TiltPrior& prior, double cost, Random& random,
                     const Runtime& runtime);

}  // namespace linklimit::s1

#endif
