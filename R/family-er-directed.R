# The directed Erdos-Renyi model: every two nodes have the same chances of no link, of one, and of
# two. It has no use for an echo.

# Keeps the odds finite where a state never occurs.
rarest_dyads <- 1e-9

dyad_counts <- function(net) {
  both <- sum(mutual_links(net)) / 2
  one <- link_count(net) - 2 * both
  list(none = pair_count(net) / 2 - one - both, one = one, both = both)
}

# `dyads` are in proportion to those three chances.
directed_er <- function(net, dyads) {
  none <- max(dyads$none, rarest_dyads * (dyads$one + dyads$both))
  odds <- max(dyads$one, rarest_dyads * dyads$both) / (2 * none)
  roles <- new_link_model("er", 2L * net$n, NULL, p = odds / (1 + odds))
  new_directed(roles, net, min(dyads$both / none / odds^2, largest_reciprocity), 0)
}

# The two laws below hardly depend on each other, so this many Gibbs steps forget their start.
dyad_gibbs_steps <- 30

# The three chances of the complete network have a uniform prior, and so have those of what is seen,
# as far as they are possible. There the share of linked dyads, and the share of those that are
# mutual, are beta variables with bounds.
directed_er_draws <- function(net, q0, draws) {
  seen <- dyad_counts(net)
  # The complete network has `linked * (1 - q0 * mutual / (1 - q0)) / (1 - q0)` linked dyads.
  per_linked <- function(mutual) (1 - q0 * mutual / (1 - q0)) / (1 - q0)
  most_mutual <- (1 - q0) / (1 + q0)
  mutual <- rep(most_mutual, draws)
  for (step in seq_len(dyad_gibbs_steps)) {
    linked <- draw_bounded_beta(seen$one + seen$both + 2, seen$none + 1, 0, 1 / per_linked(mutual))
    least <- if (q0 > 0) (1 - (1 - q0) / linked) * (1 - q0) / q0 else 0 * linked
    mutual <- draw_bounded_beta(seen$both + 1, seen$one + 1, least, most_mutual)
  }
  both <- linked * mutual / (1 - q0)^2
  some <- linked * per_linked(mutual)
  Map(function(some, both) {
    directed_er(net, list(none = 1 - some, one = some - both, both = both))
  }, some, both)
}
