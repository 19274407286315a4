# Held-out scores of the families. Each fold hides a tenth of the links, and every chain starts
# afresh from the rest, so that none has seen what it is scored on.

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
# A family may be given up as hopeless after this many folds, with this many links.
folds_for_all <- 3
links_for_all <- 50

# The draws of the folds that are fitted together may hold about this many nodes.
most_nodes_in_folds <- 1e5

fold_count <- function(net) {
  clamp(round(held_out_links * parts_of_links / link_count(net)), c(1, parts_of_links))
}

fold_effort <- function(net) if (is_large(net)) comparison_effort / 2 else comparison_effort

fold_draws <- function(net) if (has_many_links(net)) comparison_draws / 2 else comparison_draws

comparison_steps <- function(net, families) {
  fold_count(net) * sum(vapply(families, sampler_steps, numeric(1), net, fold_effort(net)))
}

# A list with an element for each fold, from score_fold(). The later ones may lack some `families`.
# They come in blocks of fold_count(), for as long as another is worth it. A `store` keeps each
# fold, and until then each family's draws on it.
held_out_scores <- function(net, families, key, threads, store = NULL) {
  links <- link_count(net)
  count <- fold_count(net)
  hidden <- link_folds(net, most_fold_blocks * count, key)
  # No family is given up during the first folds, so those need not wait for each other.
  for_all <- min(floor(max(folds_for_all, links_for_all * parts_of_links / links)), count)
  together <- if (net$n * for_all <= most_nodes_in_folds) for_all else 1
  # Most graphs need one block, which therefore has most of the progress bar.
  done <- function(folds) stats::approx(c(0, 1, most_fold_blocks) * count, c(0, 0.7, 1), folds)$y
  folds <- list()
  for (round in c(list(seq_len(together)), seq_len(most_fold_blocks * count)[-seq_len(together)])) {
    if (round[[1]] > for_all) families <- setdiff(families, hopeless_families(folds, families))
    ends_block <- length(folds) > 0 && length(folds) %% count == 0
    if (ends_block && !needs_more_folds(folds, families, net)) break
    folds[round] <- in_span(done(length(folds)), done(max(round)), {
      score_folds(net, round, hidden, families, key, threads, store)
    })
  }
  folds
}

# The folds of these `numbers`. `hidden` has the hiding of every fold.
score_folds <- function(net, numbers, hidden, families, key, threads, store) {
  files <- paste0("step-fold-", numbers)
  folds <- lapply(files, read_checkpoint, store = store)
  open <- which(!vapply(folds, \(fold) setequal(fold_families(fold), families), NA))
  if (1 %in% numbers[open] && !is.null(folds[[1]])) note_other_families()
  job_names <- function(i) paste("fold", numbers[[i]], families, sep = "-")
  jobs <- do.call(c, lapply(open, function(i) {
    rlang::set_names(nm = job_names(i), lapply(families, function(family) {
      own <- derive_key(derive_key(key, numbers[[i]]), fitter_for(family, net)$stream)
      list(family = family, hidden = hidden[[numbers[[i]]]], key = own)
    }))
  }))
  drawn <- run_jobs(as.list(jobs), draw_on_fold, net, threads, "Comparing models", store)
  for (i in open) {
    own <- rlang::set_names(drawn[job_names(i)], families)
    fold <- score_fold(net, hidden[[numbers[[i]]]], own, derive_key(key, numbers[[i]]), threads)
    folds[[i]] <- write_checkpoint(store, files[[i]], fold)
    drop_checkpoints(store, paste0("step-", job_names(i)))
  }
  folds
}

note_other_families <- function() {
  inform_linklimit("Redoing the saved comparison of models, which was among other families.")
}

# The family's posterior as a spec, in the form of collect_unconverged(), and its rough `limit`.
draw_on_fold <- function(net, job, threads) {
  split <- hide(net, job$hidden)
  share <- link_count(split$missing) / link_count(net)
  drawn <- collect_unconverged(posterior_models(
    split$observed, job$family, share, fold_draws(net), fold_effort(net), threads
  ))
  if (can_judge_folds(net)) drawn$limit <- rough_limit(drawn$value, net, split, threads)
  drawn$value <- posterior_spec(drawn$value, share)
  drawn
}

# * `likelihood`: a row for each held-out pair and a column for each family, with the probability of
#   what the pair is.
# * `links`: how many were hidden.
# * `weight`: for how many of the fold's pairs each row stands.
# * `precision`: of each family's posterior-mean predictor.
# * `limit`: each family's rough_limit(), on a graph whose folds can be judged.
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
    limit = unlist(lapply(drawn, `[[`, "limit")),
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

# The rows of the folds in which every one of the `families` was scored, with the number of those
# `folds`. A pair that is held out in several `passes` still has the `weight` of one, and so counts
# once among the `links`.
pooled_folds <- function(folds, families) {
  folds <- Filter(function(fold) all(families %in% fold_families(fold)), folds)
  passes <- max(length(folds) / parts_of_links, 1)
  likelihoods <- lapply(folds, function(fold) fold$likelihood[, families, drop = FALSE])
  list(
    likelihood = do.call(rbind, likelihoods),
    weight = unlist(lapply(folds, `[[`, "weight")) / passes,
    links = sum(vapply(folds, `[[`, 1, "links")) / passes, folds = length(folds), passes = passes
  )
}

# The weighted sum of each column of `terms`, which has a row for each pooled pair, and its standard
# error.
pooled_totals <- function(pooled, terms) {
  terms <- pooled$weight * as.matrix(terms)
  total <- colSums(terms)
  squares <- pmax(colSums(terms^2) - total^2 / nrow(terms), 0)
  list(total = unname(total), se = unname(sqrt(squares * pooled$passes)))
}
