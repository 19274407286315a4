#' Which predictors differ?
#'
#' Ranks the methods of a study, and tests each against the best one on the same removals. The
#' best is the one with the highest mean.
#'
#' # The unit
#' The *unit* is what counts as one observation. With several graphs, or several networks drawn from
#' a model, it is the network: each method's results on it are averaged first, and the conclusion is
#' about networks like these. With one graph it is the replicate, and the conclusion is about that
#' graph alone. Several values of `q` are averaged, so take the rows of one to compare at that.
#' Removals that some method lacks are left out, with a message; from a report, the methods that
#' some network lacks are. Replicates of one split that you gave as `missing` are one unit.
#'
#' # The test
#' It is the paired t test. The best method is known only from the data, so the p values and
#' intervals have Bonferroni's correction for all pairs of methods. If no two methods differ, the
#' chance that any is called different is then at most `1 - level`. A few removals from a small
#' graph give coarse, often equal differences, which mislead that test. So if those take at most
#' three values, a p value is never below \eqn{2^{1 - m}}{2^(1 - m)}, the chance that \eqn{m}
#' differences share their sign. Where that alone keeps it above `1 - level`, the interval is
#' stretched to 0, and more replicates would tell. An interval from -1 to 1 says that the units are
#' too few to tell anything.
#'
#' @param results A tibble from [evaluate_predictors()] or [evaluate_splits()] with
#'   `summarise = FALSE`. For many networks, a curve or a report serves too.
#' @param metric A string, the metric to compare by, such as `"auc"` or `"hits@50"`.
#' @param level A number in (0, 1), the confidence level of all the intervals together.
#' @return A tibble with a row for each method, best first. It has an
#'   [autoplot()][linklimit_plots] method.
#' * `method`, and its `mean` over the units.
#' * `mean_rank`, where 1 is best and tied methods share their ranks.
#' * `win_rate`: the share of the units on which it is best, where tied methods share the win.
#' * `difference` from the best method, with its interval from `lower` to `upper`, and `p_adjusted`.
#'   The last three are `NA` for the best method.
#' @references
#' Dunn OJ (1961). Multiple comparisons among means. *Journal of the American Statistical
#' Association* 56, 52-64. For Bonferroni's correction of the intervals.
#' @export
#' @examples
#' results <- evaluate_predictors(karate, c("ra", "cn", "cma"), q = 0.1, summarise = FALSE)
#' ranking <- compare_predictors(results)
#' ranking
#' autoplot(ranking)
compare_predictors <- function(results, metric = "precision", level = 0.95) {
  if (!is.data.frame(results) || !all(c("method", "q") %in% names(results))) {
    abort_expected("results", "a result of evaluate_predictors()", describe(results))
  }
  metric <- check_metric(metric, results)
  level <- check_share(level)
  units <- unit_scores(plain_table(results), metric)
  scores <- units$scores[, order(-colMeans(units$scores)), drop = FALSE]
  # Rounding must not break ties.
  ranks <- t(apply(-signif(scores, 12), 1, rank))
  wins <- ranks == apply(ranks, 1, min)
  tests <- lapply(colnames(scores)[-1], function(method) {
    paired_test(scores[, method] - scores[, 1], choose(ncol(scores), 2), level, units$unit)
  })
  table <- tibble::tibble(
    method = colnames(scores), mean = unname(colMeans(scores)), mean_rank = unname(colMeans(ranks)),
    win_rate = unname(colMeans(wins / rowSums(wins))), difference = mean - mean[[1]],
    tibble::as_tibble(do.call(rbind, c(list(NA_real_), tests)))
  )
  # A few removals from a small graph can be alike by chance, and then show no difference.
  if (units$alike && any(table$p_adjusted[-1] <= 1 - level)) {
    abort_copies("is the same on every replicate, so it probably repeats one split")
  }
  study <- list(metric = metric, level = level, unit = units$unit, count = nrow(scores))
  tibble::new_tibble(table, nrow = nrow(table), study = study, class = "link_ranking")
}

# The `scores`, with a row for each `unit` and a column for each method, and whether the replicates
# are `alike`.
unit_scores <- function(results, metric) {
  if ("kind" %in% names(results)) results <- shared_predictors(results)
  varies <- function(column) length(unique(results[[column]])) > 1
  by <- Find(varies, c("graph", "network", "replicate")) %||% abort_linklimit(c(
    "{.arg results} must have several networks or several replicates.",
    i = "Use {.code summarise = FALSE}, and {.arg reps} of 2 or more."
  ))
  if (!varies("method")) abort_linklimit("{.arg results} must have two methods or more.")
  results <- paired_rows(results, metric)
  unit <- if (by == "replicate") "replicate" else "network"
  groups <- list(distinct_units(results, by), results$method)
  scores <- tapply(results[[metric]], lapply(groups, \(group) factor(group, unique(group))), mean)
  if (NROW(scores) < 2) {
    abort_linklimit(c(
      "{.arg results} must have two {unit}s or more on which every method ran.",
      i = "Keep the rows of the methods that they share, or name the same {.arg methods} for all."
    ))
  }
  alike <- unit == "replicate" && nrow(unique(scores)) == 1 && are_alike(results)
  list(scores = scores, unit = unit, alike = alike)
}

# A report adds the predictors that suit each network.
shared_predictors <- function(report) {
  report <- report[!report$kind %in% "limit", ]
  shared <- Reduce(intersect, split(report$method, report[["graph"]] %||% 1, drop = TRUE))
  if (!all(report$method %in% shared)) {
    inform_linklimit(
      "Left out {.val {setdiff(report$method, shared)}}, which not every network's report has."
    )
  }
  report[report$method %in% shared, ]
}

# For each row, its unit. Those of the column `by` that have the same given splits are one.
distinct_units <- function(results, by) {
  units <- match(results[[by]], results[[by]])
  if (is.null(results[["split"]]) || anyNA(results$split) || nrow(results) == 0) {
    return(units)
  }
  splits <- stats::ave(as.character(results$split), units, FUN = \(own) toString(sort(unique(own))))
  if (length(unique(splits)) == 1 && length(unique(units)) > 1) abort_copies()
  splits
}

# Results without a column `split` may be copies too. Different removals can leave a coarse metric
# the same, but hardly all metrics of all methods, unless those are at their extremes.
are_alike <- function(results) {
  metrics <- results[is_metric(names(results))]
  cells <- results[c("method", "q")]
  !all(unlist(metrics) %in% c(0, 1)) && nrow(unique(cbind(cells, metrics))) == nrow(unique(cells))
}

abort_copies <- function(problem = "repeats one split") {
  abort_linklimit(c(
    "{.arg results} {problem}, and its copies cannot show whether methods differ.",
    i = "Remove links at random, or give several splits as a list of networks."
  ))
}

# The rows of the removals that every method has.
paired_rows <- function(results, metric) {
  columns <- intersect(c("graph", "network", "q", "replicate"), names(results))
  task <- do.call(paste, lapply(results[columns], function(column) match(column, column)))
  if (anyDuplicated(paste(task, results$method))) {
    abort_linklimit(c(
      "{.arg results} has a method twice on one removal.",
      i = "If it holds several networks, name them in a column {.field graph}."
    ))
  }
  measured <- !is.na(results[[metric]])
  counts <- table(task[measured])
  paired <- task %in% names(counts)[counts == length(unique(results$method))]
  if (!all(paired)) {
    inform_linklimit(
      "Left out {format_count(sum(!paired))} of {count_of(nrow(results), 'row')}, whose removals
       not every method has."
    )
  }
  results[paired, ]
}

values_of_coarse_differences <- 3

# Of the mean of some `differences`, as one of so many `comparisons`.
paired_test <- function(differences, comparisons, level, unit) {
  differences <- round(differences, 12)
  count <- length(differences)
  error <- stats::sd(differences) / sqrt(count)
  p <- if (error > 0) 2 * stats::pt(-abs(mean(differences)) / error, count - 1) else 0
  coarse <- unit == "replicate" && length(unique(differences)) <= values_of_coarse_differences
  if (coarse || error == 0) p <- max(p, 2^(1 - sum(differences != 0)))
  p <- min(comparisons * p, 1)
  ends <- mean(differences) + c(1, -1) * error * stats::qt((1 - level) / 2 / comparisons, count - 1)
  # The interval must not claim what the p value does not.
  if (p > 1 - level) ends <- range(ends, 0)
  # Every metric lies between 0 and 1.
  ends <- clamp(ends, c(-1, 1))
  c(lower = ends[[1]], upper = ends[[2]], p_adjusted = p)
}

#' @export
print.link_ranking <- function(x, ...) {
  study <- attr(x, "study")
  if (!is.null(study)) {
    print_sentences(sprintf(
      "%s over %s. The p values and %s intervals allow for comparing all pairs of methods.",
      metric_title(study$metric), count_of(study$count, study$unit), level_percent(study$level)
    ))
  }
  print(plain_table(x), ...)
  invisible(x)
}

level_percent <- function(level) paste0(signif(100 * level, 6), "%")
