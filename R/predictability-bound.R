# The attainable bound, and the limits in AUC and AUPR, from a sample of pairs. Each is scored by
# its chance of being a removed link, for one who is told all hidden variables (`told_all`), and for
# one who must learn those of the pair's own nodes (`told_others`); see src/curves/told_pairs.h.

# With this many links, the bound's share of the limit has a standard error of about 0.01.
links_for_bound <- 2000
# So many values stand for a node's posterior. Six times as many change a bound by less than 0.01.
values_of_node <- 32

# Each draw's `limit`, times the share of it that is left to one who is told less. That share comes
# from the same pairs under both kinds of knowledge, so most of their chance cancels.
bound_figures <- function(limit, draws, weight, of_complete, run) {
  # A family's error counts by its weight, and matters most at the q of the summary.
  counts <- links_for_bound * run$effort * weight * min(run$q) / run$q
  counts <- ceiling(pmax(counts, links_for_bound / 50))
  told <- told_sample(draws, counts, values_of_node, of_complete, run)
  Map(function(figure, metric) {
    share_left <- function(group) {
      scores <- function(level) told_metric(told, level, metric, group)
      scores("told_others") / scores("told_all")
    }
    # The bound knows less than the limit, so it cannot be the higher.
    share <- pmin(drop(share_left(rep(1, max(counts)))), 1)
    of_share <- variance_of_batches(share_left(seq_len(max(counts)) %% 8))
    list(
      values = figure$values * share,
      variance = figure$variance * share^2 + of_share * rowMeans(figure$values)^2
    )
  }, limit, names(limit))
}

# For AUC and AUPR, as far as they are asked for, the limit at each q for each draw.
area_limits <- function(draws, of_complete, run) {
  metrics <- rlang::set_names(setdiff(run$metrics, "precision"))
  if (length(metrics) == 0) {
    return(NULL)
  }
  count <- links_for_bound * length(draws)
  told <- told_sample(draws, rep(count, length(run$q)), 0, of_complete, run)
  lapply(metrics, function(metric) {
    told_metric(told, "told_all", metric, group = rep_len(seq_along(draws), count))
  })
}

# What cpp_told_pairs() gives for a sample of `links`, and for AUC of `non_links`, with so many of
# each at each q. The pairs take turns among the draws. A removal takes `removed` links.
told_sample <- function(draws, counts, values, of_complete, run) {
  net <- run$net
  lacking <- if (of_complete) run$q0 else 0
  q <- removed_shares(net, run$q, lacking)
  experiment <- list(
    q0 = lacking, lost = run$q0 - lacking, informed = as.double(has_no_isolated(net)),
    values = values
  )
  models <- lapply(draws, native_model)
  count <- max(counts)
  score <- function(pairs) {
    # Each pair comes up once before any comes up again.
    size <- length(pairs$from)
    rows <- replicate(ceiling(count / size), sample.int(size, min(size, count)))[seq_len(count)]
    pairs <- lapply(pairs[c("from", "to")], `[`, rows)
    key <- draw_key()
    run_native(function(runtime) {
      removals <- list(q = q, taken = q, count = counts)
      cpp_told_pairs(models, net, pairs, removals, experiment, key, runtime)
    }, run$threads, "Computing limits")
  }
  with_key(derive_key(run$store$key, report_streams$told_pairs), list(
    links = score(net), removed = pmax(q * link_count(net) / (1 - lacking), 1),
    non_links = if ("auc" %in% run$metrics) {
      score(sample_unlinked(net, min(count, unlinked_count(net))))
    }
  ))
}

# The `metric` of the ranking by one `level` of knowledge, with a row for each q and a column for
# each `group` of the sampled pairs.
told_metric <- function(told, level, metric, group) {
  at_q <- seq_len(ncol(told$links[[level]]))
  measure <- function(column, rows) {
    chances <- function(sample, rows) {
      pmax(stats::na.omit(sample[[level]][rows, column]), least_probability)
    }
    links <- chances(told$links, rows)
    # With q0, a pair that the graph does not link may be a link of the complete network.
    non_links <- function() chances(told$non_links, rows[!told$non_links$linked[rows]])
    switch(metric,
      precision = calibrated_precision(links),
      aupr = calibrated_aupr(links, told$removed[[column]]),
      auc = ranking_areas(links, non_links())[["auc"]]
    )
  }
  rows <- split(seq_along(group), group)
  matrix(unlist(lapply(rows, \(own) vapply(at_q, measure, numeric(1), own))), length(at_q))
}

# If `chances` are right, each removed link with the chance v stands for 1 / v pairs of that chance,
# so a sample of links is enough to go down the ranking until the guesses are used up. Each term is
# the precision if the last guess had that link's chance, and the least is the one that does.
calibrated_precision <- function(chances) {
  chances <- sort(chances, decreasing = TRUE)
  count <- length(chances)
  guesses_before <- c(0, cumsum(1 / chances)[-count])
  min(chances + (seq_len(count) - 1 - chances * guesses_before) / count)
}

# The same for the average precision of so many `removed` links. A link counts itself, which matters
# where they are few. With a Poisson number of pairs above it, of which a share s are hits, its
# precision is s + (1 - s) (1 - exp(-pairs)) / pairs on average.
calibrated_aupr <- function(chances, removed) {
  chances <- sort(chances, decreasing = TRUE)
  above <- function(counts) (cumsum(counts) - counts / 2) / length(counts)
  hits <- (removed - 1) * above(rep(1, length(chances)))
  pairs <- pmax(hits + removed * above(1 / chances - 1), least_probability)
  mean(hits / pairs - (1 - hits / pairs) * expm1(-pairs) / pairs)
}
