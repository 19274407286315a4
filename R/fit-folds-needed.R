# Whether a comparison has enough folds. Families that predict about equally well can have very
# different limits, and then the choice of folds moves the mixed limit. More folds average that out.

most_fold_blocks <- 4
# Further blocks may take about a minute of one core in all.
most_steps_of_further_folds <- 6e10
# The error is a jackknife's over this many groups of folds at most, and the fewest that serve.
jackknife_groups <- c(most = 10, fewest = 3)
draws_for_rough_limit <- 2

# The standard error by which a limit may move with the seed, if time allows.
tolerated_error <- function(limit) max(0.008, 0.055 * limit)
# The folds may use all of it, since their jackknife overstates. A family's chains and the trial's
# removals each get this share.
share_of_error <- 0.5

can_judge_folds <- function(net) fold_count(net) >= jackknife_groups[["fewest"]]

# It only has to say how far apart the families are.
rough_limit <- function(draws, net, threads) {
  some <- draws[evenly_spaced(min(draws_for_rough_limit, length(draws)), length(draws))]
  mean(draw_limits(some, net, 1 / comparison_folds, q0 = 0, of_complete = FALSE, threads))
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
  mixed$se > tolerated_error(mixed$limit)
}

# The mixture of the families' rough limits, and the standard error that its weights give it.
limit_by_folds <- function(folds, families) {
  limits <- vapply(families, function(family) mean(rough_limits(folds, family)), numeric(1))
  groups <- min(length(folds), jackknife_groups[["most"]])
  mixed <- vapply(seq_len(groups), function(left_out) {
    sum(limits * family_weights(folds[seq_along(folds) %% groups != left_out - 1], families))
  }, numeric(1))
  list(limit = mean(mixed), se = sqrt((groups - 1) * mean((mixed - mean(mixed))^2)))
}
