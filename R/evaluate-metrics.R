# Inside the package a metric goes by the name of its column: "hits@50" is `hits_50`.

check_metrics <- function(metrics) {
  named <- c("precision", "auc", "aupr", "mrr")
  shaped <- is.character(metrics) && length(metrics) > 0
  columns <- if (shaped) metric_columns(metrics)
  known <- columns %in% named | is_hits(columns)
  if (!shaped || !all(known)) {
    abort_expected(
      "metrics", paste("among", toString(dQuote(named, FALSE)), "and hits such as \"hits@50\""),
      describe(if (shaped) metrics[!known][[1]] else metrics)
    )
  }
  c(
    intersect(named[1:3], c("precision", columns)), sprintf("hits_%d", hits_cutoffs(columns)),
    intersect("mrr", columns)
  )
}

metric_columns <- function(metrics) sub("^hits@", "hits_", metrics)

is_hits <- function(columns) grepl("^hits_[1-9][0-9]{0,8}$", columns)

hits_cutoffs <- function(columns) sort(unique(as.integer(substring(columns[is_hits(columns)], 6))))

# The one of a `table`'s metrics that the user asks for.
check_metric <- function(metric, table) {
  present <- names(table)[names(table) %in% names(metric_titles) | is_hits(names(table))]
  if (rlang::is_string(metric)) metric <- metric_columns(metric)
  check_choice(metric, present)
}

metric_titles <- c(precision = "Precision", auc = "AUC", aupr = "AUPR", mrr = "MRR")

metric_title <- function(metric) {
  if (is_hits(metric)) paste0("Hits@", hits_cutoffs(metric)) else metric_titles[[metric]]
}

# What the core gives for each task.
native_values <- function(metrics) {
  c("precision", "auc", "aupr", "mrr", metrics[is_hits(metrics)])
}

# What a batch holds for each task. Checkpoints of format 1 always have the first three.
stored_values <- function(study) {
  union(c("precision", "auc", "aupr"), measured_columns(study))
}

measured_columns <- function(study) {
  c(study$metrics, if (study$keep != "any") "q_removed")
}

# Whether the methods must put all candidates in order.
needs_areas <- function(metrics, negatives) length(metrics) > 1 && is.null(negatives)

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
  cutoffs <- hits_cutoffs(metrics)
  net <- subject[["net"]] %||% subject$typical
  count <- negative_count(negatives, net, removal_count(net, min(q)))
  if (any(cutoffs > count)) {
    warn_linklimit(
      "Hits@{cutoffs[cutoffs > count][[1]]} is 1 for any method at q = {signif(min(q), 3)}, where a
       link is ranked against only {count_of(count, 'non-link')}."
    )
  }
}

# The non-links of the complete `net` that so many missing `links` are ranked against.
task_negatives <- function(negatives, net, links, key) {
  if (!is.numeric(negatives)) {
    return(negatives)
  }
  count <- negative_count(negatives, net, links)
  if (count > max_links()) {
    abort_expected("negatives", paste("at most", format_count(max_links()), "in all"), count)
  }
  if (count == 0) no_pairs else with_key(key, sample_unlinked(net, count))
}
