# Whether a comparison has enough folds. Families that predict about equally well can have very
# different limits, and then the choice of folds moves the mixed limit. More folds average that out.

most_fold_blocks <- 6
# Further blocks may take about a minute of one core in all.
most_steps_of_further_folds <- 6e10
# The error is a jackknife's over this many groups of folds at most, and the fewest that serve.
jackknife_groups <- c(most = 10, fewest = 3)
draws_for_rough_limit <- 2

# The standard error by which a limit may move with the seed, if time allows.
tolerated_error <- function(limit) max(0.008, 0.055 * limit)
# The folds get the first share of it, or all if their jackknife is the judge, which overstates. A
# family's chains and the trial's removals each get the second. Errors add in squares.
share_of_folds <- 0.75
share_of_error <- 0.5
# A jackknife misses the rare links that move a weight most. On small real networks, a weight w
# moves with the seed by about this times sqrt(w (1 - w) / the links held out).
noise_of_weights <- 2.7
# A family that has not been given up may yet get this much weight.
least_open_weight <- 0.05

can_judge_folds <- function(net) fold_count(net) >= jackknife_groups[["fewest"]]

# It only has to say how far apart the families are. On the whole net, a flexible family's limit is
# too low, as its `draws` have not seen the `split`'s missing links. On the other links it can be
# too low as well, as their isolated nodes tell nothing.
rough_limit <- function(draws, net, split, threads) {
  some <- draws[evenly_spaced(min(draws_for_rough_limit, length(draws)), length(draws))]
  limit <- function(seen, q0) {
    mean(draw_limits(some, seen, 1 / parts_of_links, q0, of_complete = TRUE, threads))
  }
  max(limit(net, 0), limit(split$observed, link_count(split$missing) / link_count(net)))
}

# From the folds that the `family` was in.
rough_limits <- function(folds, family) {
  unlist(lapply(folds, function(fold) unname(fold$limit[names(fold$limit) == family])))
}

# Whether to score the `families` on another block of folds.
needs_more_folds <- function(folds, families, net) {
  steps <- comparison_steps(net, families) * length(folds) / fold_count(net)
  if (length(families) < 2 || !can_judge_folds(net) || steps > most_steps_of_further_folds) {
    return(FALSE)
  }
  mixed <- limit_by_folds(folds, families)
  max(mixed$se, usual_error(folds, families) / share_of_folds) > tolerated_error(mixed$limit)
}

mean_rough_limits <- function(folds, families) {
  vapply(families, function(family) mean(rough_limits(folds, family)), numeric(1))
}

# The standard error that weights of the usual noise give to the mixed limit.
usual_error <- function(folds, families) {
  limits <- mean_rough_limits(folds, families)
  weights <- proportions(pmax(family_weights(folds, families), least_open_weight))
  variance <- sum(weights * (limits - sum(weights * limits))^2)
  noise_of_weights * sqrt(variance / sum(vapply(folds, `[[`, 1, "links")))
}

# The mixture of the families' rough limits, and the standard error that its weights give it.
limit_by_folds <- function(folds, families) {
  limits <- mean_rough_limits(folds, families)
  groups <- min(length(folds), jackknife_groups[["most"]])
  mixed <- vapply(seq_len(groups), function(left_out) {
    sum(limits * family_weights(folds[seq_along(folds) %% groups != left_out - 1], families))
  }, numeric(1))
  list(limit = mean(mixed), se = sqrt((groups - 1) * mean((mixed - mean(mixed))^2)))
}
