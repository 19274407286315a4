# Values for pairs as features of the stack; see src/predictors/stack/covariates.h.

check_covariates <- function(covariates) {
  if (!is.data.frame(covariates) || ncol(covariates) < 3) {
    abort_expected(
      "covariates", "a data frame with the two ends of pairs and at least one column of values",
      if (is.data.frame(covariates)) count_of(ncol(covariates), "column") else describe(covariates)
    )
  }
  as.data.frame(covariates)
}

# A column of text or a factor gives a covariate for each of at most this many values.
most_levels <- 12

# The `names` of the table's columns of values, and their `columns` from new_covariate().
bind_covariates <- function(table, net) {
  reading <- object_reading("covariates")
  read <- read_pairs(reading, net, table)
  pairs <- known_pairs(read, net, "covariates")
  report_settled(list(notes = reading$notes))
  # A matrix in long form also pairs a node with itself, or with its own side.
  possible <- in_space(net, pairs)
  if (!any(possible)) abort_linklimit("No row of {.arg covariates} is a pair that can be linked.")
  pairs <- lapply(pairs, `[`, possible)
  values <- lapply(as.list(read$table)[-read$columns], function(column) {
    if (is_plain_column(column)) column[possible]
  })
  names <- make.unique(names(values))
  columns <- Map(covariates_of_column, values, names, list(pairs), list(net))
  list(names = names, columns = unname(do.call(c, unname(columns))))
}

covariates_of_column <- function(values, name, pairs, net) {
  is_text <- is.character(values) || (is.factor(values) && !is.ordered(values))
  if (is_text) values <- as.character(values)
  levels <- if (is_text) unique(values[!is.na(values)])
  if (is.null(values) || is.complex(values) || is.raw(values) || length(levels) > most_levels) {
    abort_linklimit(
      "Column {.val {name}} of {.arg covariates} must hold numbers, or at most {most_levels}
       labels."
    )
  }
  known <- !is.na(values)
  pairs <- lapply(pairs, `[`, known)
  values <- values[known]
  codes <- pair_codes(net, pairs)
  clash <- which(values != values[match(codes, codes)])
  if (length(clash) > 0) {
    abort_linklimit(
      "Column {.val {name}} of {.arg covariates} has two values for the pair
       {.val {node_labels(net, c(pairs$from[[clash[[1]]]], pairs$to[[clash[[1]]]]))}}."
    )
  }
  first <- !duplicated(codes)
  pairs <- lapply(pairs, `[`, first)
  if (!any(first)) {
    return(list())
  }
  if (!is_fairly_listed(net, pairs, name)) {
    return(list())
  }
  values <- values[first]
  numbers <- if (is_text) lapply(levels, `==`, values) else list(as.double(unclass(values)))
  warn_about_copied_links(net, pairs, numbers, name)
  lapply(numbers, new_covariate, net = net, pairs = pairs, name = name, input = "covariate")
}

# Of some distinct pairs: the share of the links that they `cover`, the share of them that are links
# as `purity`, and the share of the other pairs that they hold as `spread`.
overlap_with_links <- function(net, pairs) {
  links <- sum(are_links(net, pairs))
  count <- sum(in_space(net, pairs))
  list(
    cover = links / link_count(net), purity = links / max(count, 1),
    spread = (count - links) / max(pair_count(net) - link_count(net), 1)
  )
}

# Some of the links may be hidden already, and then count among the other pairs.
is_the_links <- function(net, pairs) {
  overlap <- overlap_with_links(net, pairs)
  overlap$cover > 0.95 && overlap$purity > 0.5 && overlap$spread < 0.5
}

# Warns where the `pairs` of a column seem to be listed for what is known of them. It is FALSE if
# they are nearly all the links, or little else, and the same for the tested pairs.
is_fairly_listed <- function(net, pairs, name) {
  known <- list(links = without_absent(net))
  if (has_absent(net)) {
    known$`tested pairs` <- with_links(known$links, Map(c, net[c("from", "to")], net$absent))
  }
  overlaps <- Filter(\(own) own$spread < own$cover / 2, lapply(known, overlap_with_links, pairs))
  plain <- names(Filter(\(own) own$cover > 0.95 || own$purity > 0.5, overlaps))
  if (length(plain) > 0) {
    warn_linklimit(c(
      "Column {.val {name}} of {.arg covariates} has values mainly for the {plain[[1]]}, so having
       one would give a hidden result away. The stack leaves it out.",
      i = "Give values for the other pairs too, if only 0."
    ), class = "linklimit_warning_leak")
  } else if (isTRUE(overlaps$links$cover > 0.5)) {
    warn_linklimit(
      "Column {.val {name}} of {.arg covariates} has values for {round(100 * overlaps$links$cover)}%
       of the links, but for {signif(100 * overlaps$links$spread, 2)}% of the other pairs. If pairs
       were listed because they are links, it gives hidden ones away, and every figure is too
       good.",
      class = "linklimit_warning_leak"
    )
  }
  length(plain) == 0
}

# The result of a test, left in the table, looks like a perfect covariate. Only the user can tell.
warn_about_copied_links <- function(net, pairs, numbers, name) {
  linked <- are_links(net, pairs)
  copies <- function(values) {
    any(linked) && is_the_links(net, lapply(pairs, `[`, values >= min(values[linked])))
  }
  if (any(vapply(c(numbers, lapply(numbers, `-`)), copies, NA))) {
    warn_linklimit(
      "Column {.val {name}} of {.arg covariates} all but says which pairs are links. If it was made
       from the links, it gives hidden ones away, and every figure is too good.",
      class = "linklimit_warning_leak"
    )
  }
}

# Normal scores of the ranks, which no unit or outlier can upset, in the order that the core needs.
new_covariate <- function(net, pairs, values, name, input) {
  pairs <- canonical_pairs(net, pairs)
  rows <- order(pairs$from, pairs$to)
  score <- stats::qnorm((rank(values[rows]) - 0.5) / length(rows))
  c(lapply(pairs, `[`, rows), list(score = score - mean(score), name = name, input = input))
}

# In standard errors. One of a covariate's three features passes by chance once in 200 times.
evidence_for_covariate <- 3.15
# The variance of the prior on a covariate's features, over the usual one. That is meant for a
# hundred features that overlap, while a covariate stands alone and has passed a test.
leeway_of_covariates <- 10
# A covariate proposes this many pairs for each link.
proposals_for_each_link <- 3

# Those whose features have another mean among the links than among all pairs, each with the pairs
# that it calls most `likely`.
telling_covariates <- function(covariates, net) {
  all <- pair_count(net)
  links <- link_count(net)
  chosen <- lapply(covariates, function(covariate) {
    linked <- are_links(net, covariate)
    features <- list(covariate$score, covariate$score^2, rep(1, length(linked)))
    leads <- vapply(features, function(values) {
      mean <- sum(values) / all
      (sum(values[linked]) / links - mean) / sqrt(max(sum(values^2) / all - mean^2, 1e-9) / links)
    }, numeric(1))
    if (max(abs(leads)) > evidence_for_covariate) {
      rows <- order(-sign(leads[[1]]) * covariate$score, stats::runif(length(linked)))
      rows <- utils::head(rows, proposals_for_each_link * links)
      c(covariate, list(likely = lapply(covariate[c("from", "to")], `[`, rows)))
    }
  })
  Filter(Negate(is.null), chosen)
}
