# Inside the package a metric goes by the name of its column: "hits@50" is `hits_50`.

metric_titles <- c(precision = "Precision", auc = "AUC", aupr = "AUPR", mrr = "MRR")
# Of the metrics that take a K, in the order in which the core gives them.
titles_at_k <- c(hits = "Hits", precision = "Precision", ndcg = "NDCG")

check_metrics <- function(metrics) {
  named <- names(metric_titles)
  shaped <- is.character(metrics) && length(metrics) > 0
  columns <- if (shaped) metric_columns(metrics)
  if (!shaped || !all(is_metric(columns))) {
    abort_expected(
      "metrics",
      paste(
        "among", toString(dQuote(named, FALSE)),
        "and those with a number, as in \"hits@50\", \"precision@50\" or \"ndcg@10\""
      ),
      describe(if (shaped) metrics[!is_metric(columns)][[1]] else metrics)
    )
  }
  c(
    intersect(named[1:3], c("precision", columns)), columns_at_k(columns, "hits"),
    intersect("mrr", columns), columns_at_k(columns, c("precision", "ndcg"))
  )
}

metric_columns <- function(metrics) sub("^(hits|precision|ndcg)@", "\\1_", metrics)

is_at_k <- function(columns, kinds = names(titles_at_k)) {
  grepl("^[a-z]+_[1-9][0-9]{0,8}$", columns) & sub("_.*", "", columns) %in% kinds
}

is_metric <- function(columns) columns %in% names(metric_titles) | is_at_k(columns)

# The K of each metric of these `kinds`.
cutoffs_of <- function(columns, kinds) {
  sort(unique(as.integer(sub(".*_", "", columns[is_at_k(columns, kinds)]))))
}

columns_at_k <- function(columns, kinds) {
  unlist(lapply(kinds, \(kind) sprintf("%s_%d", kind, cutoffs_of(columns, kind))))
}

# The one of a `table`'s metrics that the user asks for.
check_metric <- function(metric, table) {
  if (rlang::is_string(metric)) metric <- metric_columns(metric)
  check_choice(metric, names(table)[is_metric(names(table))])
}

metric_title <- function(metric) {
  if (!is_at_k(metric)) {
    return(metric_titles[[metric]])
  }
  paste0(titles_at_k[[sub("_.*", "", metric)]], "@", sub(".*_", "", metric))
}

# What the core is to measure; see src/curves/metrics.h.
wanted_metrics <- function(metrics) {
  c(
    list(order = needs_order(metrics)),
    lapply(rlang::set_names(names(titles_at_k)), cutoffs_of, columns = metrics)
  )
}

# What the core gives for each task.
native_values <- function(metrics) {
  c(names(metric_titles), columns_at_k(metrics, names(titles_at_k)))
}

# The others look only at the best pairs.
needs_order <- function(metrics) {
  !all(metrics == "precision" | is_at_k(metrics, c("precision", "ndcg")))
}

# What a batch holds for each task. Checkpoints of format 1 always have the first three.
stored_values <- function(study) {
  union(c("precision", "auc", "aupr"), measured_columns(study))
}

measured_columns <- function(study) {
  c(study$metrics, if (study$keep != "any") "q_removed")
}

# Whether the methods must put all candidates in order.
needs_areas <- function(metrics, negatives, unit = "link") {
  needs_order(metrics) && is.null(negatives) && unit == "link"
}

# NULL, a number for each missing link, or pairs that the `subject`'s net does not link.
check_negatives <- function(negatives, subject, metrics) {
  if (is.null(negatives)) {
    return(NULL)
  }
  if (length(metrics) == 1) {
    abort_linklimit(c(
      "{.arg negatives} has no bearing on precision, which is over all unlinked pairs.",
      i = "Ask for further {.arg metrics}."
    ))
  }
  if (is.atomic(negatives) && is.null(dim(negatives))) {
    return(check_positive(negatives))
  }
  net <- subject[["net"]] %||%
    abort_linklimit("A table of {.arg negatives} needs a graph, but {.arg x} is a model.")
  resolve_pair_set(net, negatives, "negatives")[c("from", "to")]
}

# How many non-links so many missing `links` are ranked against.
negative_count <- function(negatives, net, links) {
  asked <- if (is.numeric(negatives)) ceiling(negatives * links) else length(negatives$from)
  if (is.null(negatives)) unlinked_count(net) else min(asked, unlinked_count(net))
}

# With fewer than K non-links, every link is among the best K.
warn_about_sure_hits <- function(metrics, negatives, subject, q) {
  cutoffs <- cutoffs_of(metrics, "hits")
  net <- subject[["net"]] %||% subject$typical
  count <- negative_count(negatives, net, removal_count(net, min(q)))
  if (any(cutoffs > count)) {
    warn_linklimit(
      "Hits@{cutoffs[cutoffs > count][[1]]} is 1 for any method at q = {signif(min(q), 3)}, where a
       link is ranked against only {count_of(count, 'non-link')}."
    )
  }
}

# The non-links of the complete `net` that so many missing `links` are ranked against. They are
# among the `rivals`, if only those pairs are ranked.
task_negatives <- function(negatives, net, links, key, rivals = NULL) {
  if (!is.null(negatives) && !is.null(rivals)) {
    return(negatives_among(negatives, with_links(net, rivals), links, key))
  }
  if (!is.numeric(negatives)) {
    return(negatives)
  }
  count <- negative_count(negatives, net, links)
  if (count > max_links()) {
    abort_expected("negatives", paste("at most", format_count(max_links()), "in all"), count)
  }
  if (count == 0) no_pairs else with_key(key, sample_unlinked(net, count))
}

negatives_among <- function(negatives, rivals, links, key) {
  if (!is.numeric(negatives)) {
    return(lapply(negatives, `[`, are_links(rivals, negatives)))
  }
  count <- min(ceiling(negatives * links), link_count(rivals))
  lapply(rivals[c("from", "to")], `[`, with_key(key, sample.int(link_count(rivals), count)))
}
