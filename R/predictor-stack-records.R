# What the stack does otherwise for records. Its teachers lack rounds or events, which is how links
# are missed in a study, and its features include how often and when each node was seen.

# A training graph lacks one of this many parts of the rounds or events.
parts_of_effort <- 4
# Rounds that follow in time are cut after these shares of them, in order of use. Late cuts
# resemble the records most, and early ones have the most to find.
cuts_in_time <- c(0.8, 0.65, 0.5, 0.9, 0.35)
# Four passes over the effort. Further ones would hide the same links again.
most_hidings_of_records <- 16
# The links of one hidden round share its conditions, such as the weather, and so are not
# independent examples. This many of them count as one, a value that was fitted to real webs.
links_in_clump <- 3

# At most `count` of them.
hidings_of_records <- function(records, count, key) {
  rounds <- round_count(records)
  if (records$ordered) {
    cuts <- unique(clamp(round(rounds * cuts_in_time), c(1, rounds - 1)))
    lapply(utils::head(cuts, count), rounds_after, records = records)
  } else if (rounds > 1) {
    unique(round_folds(records, parts_of_effort, count, key))
  } else {
    lapply(
      derive_key(key, seq_len(count)), hidden_events, records = records, share = 1 / parts_of_effort
    )
  }
}

# The `hidings` that hide any target, and their `repeats`.
course_of_records <- function(records, count, key) {
  hidings <- hidings_of_records(records, count, key)
  targets <- lapply(hidings, \(hiding) pair_codes(records$net, hide(records, hiding)$targets))
  if (all(lengths(targets) == 0)) {
    # The whole graph teaches nothing, but gives the features their scales, and the prior holds.
    return(list(hidings = list(hidden_links(integer())), repeats = 1))
  }
  list(
    hidings = hidings[lengths(targets) > 0],
    repeats = length(unlist(targets)) / length(unique(unlist(targets))) *
      if (has_rounds(records)) links_in_clump else 1
  )
}

# The learner's probability is for so little further effort that it is a rate: no pair is near
# certain, and no link that is yet to come hides among the examples. The forecast then sets the
# scale. This is the log of that rate for a uniform candidate.
log_rate_of_candidate <- -20

# A pair's own rate is a gamma variable of this shape about the learned one. That doubt keeps the
# best pairs from certainty when the effort grows. It is a compromise: simulated studies ask for no
# doubt, and contact networks for more.
shape_of_rates <- 3

# The hidden effort over that little effort, by what it found.
effort_ratio <- function(split) {
  link_count(split$targets) / max(candidate_count(split$observed), 1) / exp(log_rate_of_candidate)
}

# One small web teaches little, so the learner starts from this sum of features. In field studies of
# pollination, a pair's rate goes with these powers of its nodes' degrees and recent activity, and
# of how much more often than by chance a walk along the counts joins them. A one-mode graph has
# half of that from walks of two links.
prior_of_records <- function(net) {
  view <- if (is_ordered(net)) "roles_" else ""
  walks <- if (is.null(net$space)) {
    c(lift_of_two = 0.3, lift_of_three = 0.3)
  } else {
    c(lift_of_three = 0.6)
  }
  powers <- c(
    known_links_from = 0.8, known_links_to = 0.8, recency_from = 0.8, recency_to = 0.8, walks
  )
  Map(
    function(feature, weight) list(feature = paste0(view, feature), weight = weight), names(powers),
    powers, USE.NAMES = FALSE
  )
}

# Presence is compared in at most this many periods.
periods_for_presence <- 16
# A round counts half as much for a node's recent activity as one this share of all rounds later.
half_life <- 0.25

# For src/predictors/stack/activity.h. A directed net has it for each node's two roles.
node_activity <- function(records) {
  net <- if (is_ordered(records$net)) role_net(records$net) else records$net
  tally <- records$tally
  rounds <- round_count(records)
  over_ends <- function(values, link) {
    sums_by(rep(values, 2), c(net$from[link], net$to[link]), net$n)
  }
  of_links <- function(values) over_ends(as.double(values), seq_len(link_count(net)))
  period <- periods_of_rounds(records, periods_for_presence)
  periods <- max(period)
  cell <- c(net$from[tally$link], net$to[tally$link]) + net$n * (rep(period[tally$round], 2) - 1)
  presence <- matrix(tabulate(cell, net$n * periods), net$n)
  total <- pmax(rowSums(presence), 1)
  recent <- if (records$ordered) {
    0.5^((rounds - seq_len(rounds)) / (half_life * rounds))
  } else {
    rep(1, rounds)
  }
  values <- list(
    known_links = log(pmax(net_degrees(net), 1)), events = log1p(of_links(records$net$weight)),
    sightings = log(total), single_events = log1p(of_links(records$net$weight == 1)),
    single_rounds = log1p(of_links(rounds_of_links(records) == 1)),
    present = rowMeans(presence > 0),
    present_last = as.double(records$ordered & presence[, periods] > 0),
    recency = log(0.1 + over_ends((recent / mean(recent))[tally$round], tally$link) / total)
  )
  # The product of two nodes' rows is then 1 if either is active as the whole study is.
  profile <- t(presence / total) / sqrt(pmax(colSums(presence), 1) / max(sum(presence), 1))
  list(
    values = Map(
      function(name, values) list(name = name, values = values), names(values), values,
      USE.NAMES = FALSE
    ),
    periods = periods, profile = as.vector(profile)
  )
}

# Up to this many candidates, the sum of the probabilities is exact.
candidates_in_census <- 2e5

# How many uniform unlinked pairs hold about `count` candidates.
among_all_nodes <- function(count, net) {
  ceiling(min(count * unlinked_count(net) / max(candidate_count(net), 1), 10 * count))
}

# The hidden effort may find few links or many, so each training graph has a plan of its own.
sampling_of_records <- function(split, hidings) {
  sampling <- training_sampling(link_count(split$targets), most_links_to_learn_from / hidings)
  replace(sampling, "uniform", among_all_nodes(sampling$uniform, split$observed))
}
