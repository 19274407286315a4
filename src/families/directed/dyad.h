#ifndef LINKLIMIT_FAMILIES_DIRECTED_DYAD_H
#define LINKLIMIT_FAMILIES_DIRECTED_DYAD_H

namespace linklimit {

// The two ordered pairs of two nodes. Each field is the odds of one state against no link at all.
struct Dyad {
  // The link from the first node to the second alone, its reverse alone, and both.
  double forward;
  double backward;
  double mutual;

  Dyad reversed() const { return {backward, forward, mutual}; }
  double total() const { return 1 + forward + backward + mutual; }
  double forward_probability() const { return (forward + mutual) / total(); }

  // The odds of what is seen when a share q0 of the links is missing, less a factor 1 - q0 for each
  // link that is seen.
  double seen_odds(bool forward_seen, bool backward_seen, double q0) const {
    if (forward_seen) return backward_seen ? mutual : forward + q0 * mutual;
    if (backward_seen) return backward + q0 * mutual;
    return 1 + q0 * (forward + backward + q0 * mutual);
  }

  // The probability of the forward link, given only whether its reverse is seen.
  double forward_given(bool backward_seen, double q0) const {
    const double with = backward_seen ? mutual : forward + q0 * mutual;
    const double without = backward_seen ? backward : 1 + q0 * backward;
    return with > 0 ? with / (with + without) : 0;
  }
};

// How the two directions depend on each other. With these defaults they do not.
struct Reciprocity {
  // Multiplies the odds of a link whose reverse is there.
  double factor = 1;
  // The odds that a link is answered for that reason alone.
  double echo = 0;

  // From the odds of each direction alone.
  Dyad dyad(double forward, double backward) const {
    return {forward, backward, factor * (forward * backward) + echo * (forward + backward)};
  }
};

}  // namespace linklimit

#endif
