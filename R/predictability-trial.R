# The report's attempt to refute its own limit, at the smallest q.
#
# A trial is a list of
# * `q`, the `verdict`, and for "refuted" its likely `causes`, as sentences;
# * `families`: a row for each, with `model`, `weight`, `log_likelihood`, `refuted`, its `share` of
#   the limit, and the `challenger` that came nearest to refuting it;
# * `limits`: a row for each family and q, with `model`, `q`, `limit`, `lower` and `upper`, for the
#   graph at hand.

# A family is refuted when a predictor is this many standard errors above its limit. Its weight
# falls evenly on the way there, since a sudden drop would make the limit jump with the seed. The
# number holds the chance of a false refutation near 5%, over a dozen related predictors.
refuting_excess <- 2.5
# With fewer removals than this, their spread is too uncertain to stand alone.
removals_for_spread <- 10

# The rows that may refute a limit. A map from a file may have seen the removed links.
challenging_rows <- function(rows, origins) {
  models <- names(origins)[origins == "model"]
  rows[rows$kind == "predictor" & rows$q == min(rows$q, 1) & !rows$method %in% models, ]
}

# On this scale the variance of a share of n trials is 1 / n, whatever the share.
stabilised <- function(share) 2 * asin(sqrt(clamp(share, 0:1)))

unstabilised <- function(value) sin(clamp(value, c(0, pi)) / 2)^2

# Of one removal's precision, for each of the `rows`, on that scale.
removal_variance <- function(rows, links) {
  seen <- rows$sd^2 / (rows$precision * (1 - rows$precision))
  seen[!is.finite(seen)] <- 0
  ifelse(rows$replicates < removals_for_spread, pmax(seen, 1 / pmax(rows$q * links, 1)), seen)
}

# By how many standard errors each of the `rows` is above a limit that has this `mean` and
# `variance` on the stabilised scale. The error has two more sources: the removals, and the one
# network being a draw from its model, which no number of removals averages out.
excess_over_limit <- function(rows, mean, variance, links) {
  of_removals <- removal_variance(rows, links) / rows$replicates
  (stabilised(rows$precision) - mean) / sqrt(of_removals + 1 / links + variance)
}

# `limits` has each family's draw_limits() for the graph at hand, in the order of the `table`.
try_families <- function(table, folds, limits, challengers, run) {
  links <- link_count(run$net)
  excess <- lapply(limits, function(own) {
    values <- stabilised(own[which.min(run$q), ])
    excess_over_limit(challengers, mean(values), stats::var(values), links)
  })
  curves <- do.call(rbind, Map(function(family, own) {
    mixed_curve(family, list(own), 1, run$q, links)
  }, table$model, limits, USE.NAMES = FALSE))
  new_trial(table, folds, excess, challengers, curves)
}

# `excess` has a vector over the `challengers` for each family, and `curves` a curve for each.
new_trial <- function(table, folds, excess, challengers, curves) {
  largest <- vapply(excess, function(own) max(own, -Inf), 1, USE.NAMES = FALSE)
  survival <- clamp(1 - largest / refuting_excess, 0:1)
  list(
    q = min(curves$q), verdict = if (any(survival > 0)) "holds" else "refuted",
    families = tibble::tibble(
      table[c("model", "weight", "log_likelihood")],
      refuted = survival == 0, share = surviving_shares(table, folds, survival, largest),
      challenger = unname(vapply(excess, \(own) challengers$method[which.max(own)][1], ""))
    ),
    limits = tibble::tibble(
      model = curves$method, q = curves$q, limit = curves$precision, lower = curves$lower,
      upper = curves$upper
    )
  )
}

# If none survives, the family that came nearest stands for the limit.
surviving_shares <- function(table, folds, survival, excess) {
  alive <- survival > 0
  if (sum(alive) <= 1) {
    return(as.double(seq_along(excess) == which.min(excess)))
  }
  weights <- table$weight
  if (sum(weights[alive]) == 0) weights[alive] <- family_weights(folds, table$model[alive])
  weights * survival / sum(weights * survival)
}

# The trial of a report without one: of a model that has no posterior, or from version 0.1.0. It is
# NULL if the predictors were measured on a thinned graph for which there is no limit.
trial_of_rows <- function(report) {
  rows <- report$rows
  name <- quoted_limit(rows, report$q0)
  if (is.na(name)) {
    return(NULL)
  }
  curve <- rows[rows$method == name, ]
  error <- limit_errors(curve, report$q0)
  links <- report$links
  margin <- stats::qnorm(0.5 + interval_level / 2) *
    sqrt(error^2 + curve$precision * (1 - curve$precision) / links)
  curve$lower <- pmax(curve$precision - margin, 0)
  curve$upper <- pmin(curve$precision + margin, 1)
  curve$method <- report$model$family
  first <- which.min(curve$q)
  challengers <- challenging_rows(report$given$at_random %||% rows, report$origins)
  excess <- excess_over_value(challengers, curve$precision[[first]], error[[first]], links)
  table <- unscored_comparison(report$model$family)$table
  new_trial(table, list(), list(excess), challengers, curve)
}

# The spread over draws is doubt about the limit, and more of them do not shrink it.
limit_errors <- function(curve, q0) {
  of_draws <- curve$method == comparable_limits(q0)$os_posterior
  error <- curve$sd / ifelse(of_draws, 1, sqrt(curve$replicates))
  replace(error, is.na(error), 0)
}

# The same as excess_over_limit(), for a limit with a standard error on the plain scale.
excess_over_value <- function(rows, limit, error, links) {
  variance <- ifelse(limit * (1 - limit) > 0, error^2 / (limit * (1 - limit)), 0)
  excess_over_limit(rows, stabilised(limit), variance, links)
}

# The name of the limit that the predictors are set against, or NA.
quoted_limit <- function(rows, q0) {
  intersect(unlist(comparable_limits(q0)[c("os_posterior", "os")]), rows$method)[1]
}
