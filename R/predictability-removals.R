# The removals on which the report's challengers are measured.

# The challenger is measured on about this many removed links, which gives a standard error below
# 0.025. A small graph needs many removals for that.
links_for_challenger <- 400
most_challenger_reps <- 20
# Where its error would move the limit, it gets up to this many such blocks of removals. The further
# ones may take about twenty seconds of one core.
most_challenger_blocks <- 6
most_steps_of_further_removals <- 2e10

challenger_reps <- function(net, q) {
  min(ceiling(links_for_challenger / removal_count(net, q)), most_challenger_reps)
}

measure_challengers <- function(subject, predictors, q, comparison, run) {
  size <- net_size(run$net)
  predictors <- Filter(\(one) is_within_steps(one$spec, size, max_steps()), predictors)
  if (length(predictors) == 0) {
    return(NULL)
  }
  reps <- if (is.null(subject$held_out)) challenger_reps(run$net, q) else 1
  reps <- check_reps(reps, names(predictors))
  # The two kinds of removal must not share their batches in a checkpoint.
  key <- run$store$key
  if (!is.null(subject$held_out)) key <- derive_key(key, report_streams$given_links)
  study <- new_study(subject, bind_for_study(predictors, subject), q, reps, key)
  summarise_replicates(
    if (are_like_folds(subject, q, comparison$folds) && can_judge_folds(run$net)) {
      measure_while_close(study, comparison, run)
    } else {
      run_challenge(study, run)
    }
  )
}

run_challenge <- function(study, run) {
  without_rare_warnings(run_study(study, run$store, run$threads))
}

# The removals are the folds of successive splits. Ten that take each link once have about half the
# error of ten independent ones, so the further blocks end where a split does.
measure_while_close <- function(study, comparison, run) {
  block <- max(study$reps)
  splits <- ceiling((block * seq_len(most_challenger_blocks)) / parts_of_links)
  ends <- unique(c(block, parts_of_links * splits[-1]))
  ends <- ends[(ends / block - 1) * study_steps(study) <= most_steps_of_further_removals]
  key <- derive_key(study$key, report_streams$further_removals)
  hidden <- link_folds(run$net, max(ends), key)
  measure <- function(after, last) {
    rows <- lapply(hidden[seq(after + 1, last)], `[[`, "links")
    study$subject$splits <- tibble::tibble(q = study$q, replicate = seq_along(rows), rows)
    study$reps[] <- length(rows)
    study$key <- derive_key(key, last)
    run_challenge(study, run)
  }
  removals <- in_span(0, 0.7, measure(0, block))
  for (i in seq_along(ends)[-1]) {
    if (!is_close_trial(summarise_replicates(removals), comparison, run$net)) break
    removals <- rbind(removals, in_span(0.7, 1, measure(ends[[i - 1]], ends[[i]])))
  }
  removals
}

# Whether the errors of these `rows` would move the limit, in a trial of the folds' rough limits.
is_close_trial <- function(rows, comparison, net) {
  table <- comparison$table
  if (nrow(table) < 2) {
    return(FALSE)
  }
  limits <- lapply(table$model, \(family) t(rough_limits(comparison$folds, family)))
  # A family's weight does not fall until it is reached, so one error to each side may show nothing.
  reach <- 1.5
  spread <- sqrt(removal_variance(rows, link_count(net)))
  error <- spread / sqrt(rows$replicates)
  mixed <- vapply(c(0, -reach, reach), function(errors) {
    moved <- unstabilised(stabilised(rows$precision) + errors * error)
    rows[c("precision", "sd")] <- list(moved, spread * sqrt(moved * (1 - moved)))
    trial <- try_families(table, comparison$folds, limits, rows, list(net = net, q = rows$q[[1]]))
    sum(trial$families$share * trial$limits$limit)
  }, numeric(1))
  max(abs(mixed - mixed[[1]])) / reach > share_of_error * tolerated_error(mixed[[1]])
}
