# Held-out scores of the families. Each fold hides a tenth of the links, and every chain starts
# afresh from the rest, so that none has seen what it is scored on.

comparison_folds <- 10L
# This many tell the families apart about as well as all links would.
held_out_links <- 1000
# A mean probability needs shorter chains than a limit. With fewer draws, the noise of that mean
# counts against the families with wide posteriors.
comparison_draws <- 64
comparison_effort <- 0.5
# For each hidden link, this many of each family's most probable pairs are scored, as they decide
# the score. A sample of the second size stands for the other non-links.
probable_for_each_link <- 10
sampled_for_each_link <- 50
# Scoring more than this of either kind would take longer than the fits.
most_scored_pairs <- 1e5
# Keeps one pair that all draws get wrong from deciding the comparison.
least_probability <- 1e-12
# A family may be given up as hopeless after this many folds.
folds_for_all <- 3

# A list with an element for each fold, from score_fold(). The later ones may lack some `families`.
held_out_scores <- function(net, families, key, threads) {
  fold <- with_key(key, sample(rep_len(seq_len(comparison_folds), link_count(net))))
  needed <- ceiling(held_out_links * comparison_folds / link_count(net))
  folds <- list()
  for (i in cli::cli_progress_along(seq_len(min(comparison_folds, needed)), "Comparing models")) {
    if (i > folds_for_all) families <- setdiff(families, hopeless_families(folds, families))
    folds[[i]] <- score_fold(net, fold == i, families, derive_key(key, i), threads)
  }
  folds
}

# * `likelihood`: a row for each held-out pair and a column for each family, with the probability of
#   what the pair is. The hidden links come first, and `links` is their number.
# * `weight`: for how many of the fold's pairs each row stands.
# * `precision`: of each family's posterior-mean predictor.
# * `unconverged`: the families whose chains disagreed.
score_fold <- function(net, hidden, families, key, threads) {
  training <- keep_links(net, !hidden)
  missing <- keep_links(net, hidden)
  share <- mean(hidden)
  drawn <- collect_unconverged(lapply(rlang::set_names(families), function(family) {
    posterior_spec(q0 = share, draws = with_key(derive_key(key, fitter_for(family, net)$stream), {
      posterior_models(training, family, share, comparison_draws, comparison_effort, threads)
    }))
  }))
  guesses <- link_count(missing)
  depth <- clamp(probable_for_each_link * guesses, c(guesses, max(most_scored_pairs, guesses)))
  uneven <- Filter(function(family) !family_definition(family)$uniform, families)
  probable <- lapply(drawn$value[uneven], function(spec) {
    run_native(function(runtime) {
      cpp_top_pairs(training, spec, share, min(depth, unlinked_count(training)), key, runtime)$pairs
    }, threads)
  })
  absent <- with_key(key, scored_non_links(net, probable, sampled_for_each_link * guesses))
  pairs <- Map(c, missing[c("from", "to")], absent$pairs)
  likelihood <- vapply(drawn$value, function(spec) {
    pair_likelihoods(training, spec, pairs, guesses, threads)
  }, numeric(length(pairs$from)))
  list(
    likelihood = likelihood, links = guesses, weight = c(rep(1, guesses), share * absent$weight),
    precision = vapply(probable, function(top) mean(are_links(missing, top)[seq_len(guesses)]), 1),
    unconverged = drawn$families
  )
}

# The non-links among the lists of `probable` pairs, and a sample of the others, with `weight`s that
# make them stand for all non-links.
scored_non_links <- function(net, probable, count) {
  listed <- with_links(net, Reduce(function(a, b) Map(c, a, b), probable, no_pairs))
  listed <- keep_links(listed, first_occurrences(net, listed) & !are_links(net, listed))
  sampled <- with_links(net, sample_unlinked(net, min(count, most_scored_pairs, unlinked_count(net))))
  others <- keep_links(sampled, !are_links(listed, sampled))
  each <- (unlinked_count(net) - link_count(listed)) / link_count(others)
  list(
    pairs = Map(c, listed[c("from", "to")], others[c("from", "to")]),
    weight = c(rep(1, link_count(listed)), rep(each, link_count(others)))
  )
}

# The draws take each of these pairs to be unlinked. The odds of a missing link over the share that
# is missing are the odds of a link with that knowledge left out.
pair_likelihoods <- function(training, spec, pairs, links, threads) {
  missing <- run_native(function(runtime) {
    cpp_score_pairs(training, spec, spec$q0, pairs, key = 0, runtime)
  }, threads)
  p <- missing / (missing + spec$q0 * (1 - missing))
  pmax(ifelse(seq_along(p) <= links, p, 1 - p), least_probability)
}

fold_families <- function(fold) colnames(fold$likelihood)

# The rows of all folds in which every one of the `families` was scored, with their `weight`s and
# the number of `links` among them.
pooled_folds <- function(folds, families) {
  folds <- Filter(function(fold) all(families %in% fold_families(fold)), folds)
  list(
    likelihood = do.call(rbind, lapply(folds, function(fold) fold$likelihood[, families, drop = FALSE])),
    weight = unlist(lapply(folds, `[[`, "weight")), links = sum(vapply(folds, `[[`, 1, "links"))
  )
}
