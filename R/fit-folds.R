# Held-out scores of the families. Each fold hides a tenth of the links, and every chain starts
# afresh from the rest, so that none has seen what it is scored on.

# This many links tell the families apart about as well as all would. A small graph has only half of
# its links held out, to save time. That adds to its `mcse`, and `effort = 2` holds out all.
held_out_links <- 1000
most_folds <- 5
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
# The stream of the folds, among those of a call's key. Checkpoints rest on it.
folds_stream <- 1e6 + 3

fold_count <- function(net, effort = 1) {
  folds <- round(held_out_links * parts_of_links / link_count(net))
  ceiling(effort * clamp(folds, c(1, most_folds)))
}

fold_effort <- function(net) if (is_large(net)) comparison_effort / 2 else comparison_effort

fold_draws <- function(net) if (has_many_links(net)) comparison_draws / 2 else comparison_draws

comparison_steps <- function(net, families, effort = 1) {
  fold_count(net, effort) * sum(vapply(families, sampler_steps, numeric(1), net, fold_effort(net)))
}

# The hidings of the first folds, for the key of the whole call.
first_folds <- function(net, count, key) link_folds(net, count, derive_key(key, folds_stream))

fold_file <- function(number) paste0("step-fold-", number)

# A list with an element for each of `count` folds, from score_fold(). A `store` keeps each fold,
# and until then each family's draws on it.
held_out_scores <- function(net, families, count, key, threads, store = NULL) {
  hidden <- first_folds(net, count, key)
  map_with_progress(seq_len(count), label = "Comparing models", function(number) {
    saved <- read_checkpoint(store, fold_file(number))
    if (setequal(fold_families(saved), families)) {
      return(saved)
    }
    if (number == 1 && !is.null(saved)) note_other_families()
    key <- derive_key(derive_key(key, folds_stream), number)
    jobs <- lapply(families, function(family) {
      own <- derive_key(key, fitter_for(family, net)$stream)
      list(family = family, hidden = hidden[[number]], key = own)
    })
    names(jobs) <- paste("fold", number, families, sep = "-")
    drawn <- run_jobs(jobs, draw_on_fold, net, threads, "Comparing models", store)
    fold <- score_fold(net, hidden[[number]], rlang::set_names(drawn, families), key, threads)
    write_checkpoint(store, fold_file(number), fold)
    drop_checkpoints(store, paste0("step-", names(jobs)))
    fold
  })
}

note_other_families <- function() {
  inform_linklimit("Redoing the saved comparison of models, which was among other families.")
}

# The family's posterior as a spec, in the form of collect_unconverged().
draw_on_fold <- function(net, job, threads) {
  split <- hide(net, job$hidden)
  share <- link_count(split$missing) / link_count(net)
  drawn <- collect_unconverged(posterior_models(
    split$observed, job$family, share, fold_draws(net), fold_effort(net), threads
  ))
  drawn$value <- posterior_spec(drawn$value, share)
  drawn
}

# * `likelihood`: a row for each held-out pair and a column for each family, with the probability of
#   what the pair is.
# * `links`: how many were hidden.
# * `weight`: for how many of the fold's pairs each row stands.
# * `precision`: of each family's posterior-mean predictor.
# * `unconverged`: the families whose chains disagreed.
#
# `drawn` has each family's draw_on_fold().
score_fold <- function(net, hidden, drawn, key, threads) {
  split <- hide(net, hidden)
  training <- split$observed
  missing <- split$targets
  share <- link_count(missing) / link_count(net)
  specs <- lapply(drawn, `[[`, "value")
  guesses <- link_count(missing)
  depth <- clamp(probable_for_each_link * guesses, c(guesses, max(most_scored_pairs, guesses)))
  uneven <- Filter(function(family) !family_definition(family)$uniform, names(drawn))
  probable <- lapply(specs[uneven], function(spec) {
    run_native(function(runtime) {
      cpp_top_pairs(training, spec, share, min(depth, unlinked_count(training)), key, runtime)$pairs
    }, threads)
  })
  absent <- with_key(key, scored_non_links(net, probable, sampled_for_each_link * guesses))
  pairs <- Map(c, missing[c("from", "to")], absent$pairs)
  likelihood <- vapply(specs, function(spec) {
    pair_likelihoods(training, spec, pairs, guesses, threads)
  }, numeric(length(pairs$from)))
  list(
    likelihood = likelihood, links = guesses, weight = c(rep(1, guesses), share * absent$weight),
    precision = vapply(probable, function(top) mean(are_links(missing, top)[seq_len(guesses)]), 1),
    unconverged = as.character(unlist(lapply(drawn, `[[`, "families")))
  )
}

# The non-links among the lists of `probable` pairs, and a sample of the others, with `weight`s that
# make them stand for all non-links.
scored_non_links <- function(net, probable, count) {
  listed <- with_links(net, Reduce(function(a, b) Map(c, a, b), probable, no_pairs))
  listed <- keep_links(listed, first_occurrences(net, listed) & !are_links(net, listed))
  count <- min(count, most_scored_pairs, unlinked_count(net))
  sampled <- with_links(net, sample_unlinked(net, count))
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

# How many times the `folds` have held out each link, if more than once.
fold_passes <- function(folds) max(length(folds) / parts_of_links, 1)

# For each family, the log-likelihood of all pairs less that of the `baseline` family, as the rows
# `total` and `se`. A pair that is held out several times still counts once.
held_out_totals <- function(folds, families, baseline = NULL) {
  terms <- do.call(rbind, lapply(folds, function(fold) {
    scores <- fold$weight * log(fold$likelihood)
    scores[, families, drop = FALSE] - if (is.null(baseline)) 0 else scores[, baseline]
  }))
  squares <- pmax(colSums(terms^2) - colSums(terms)^2 / nrow(terms), 0)
  totals <- rbind(total = colSums(terms), se = sqrt(squares * fold_passes(folds)))
  totals * parts_of_links / length(folds)
}
