# The test of the limits, once they are fixed. One rule serves them all: a limit is beaten where a
# predictor's interval lies wholly above its own.

# Which of the `rivals` beat a limit, whose `rows` cover their q.
beat <- function(rivals, rows, metric = "precision") {
  ends <- interval_columns(metric)
  above <- rivals[[ends[[1]]]] > rows[[ends[[2]]]][match(rivals$q, rows$q)]
  above & !is.na(above)
}

# A report's `trial`, at its smallest `q`:
# * the `verdict` on the limit, and for "refuted" its `challenger` and the likely `causes`;
# * `bound_challenger`: the best predictor that beat the bound, or NA;
# * `families`: a row for each, with `model`, `weight`, `log_likelihood`, whether its own limit is
#   `refuted`, and its `share` of the limit;
# * `limits`: a row for each family and q, with `model`, `q`, `limit`, `lower` and `upper`, for the
#   graph at hand.
new_trial <- function(rows, rivals, posterior, model, run) {
  limit <- rows[rows$method == quoted_limit(rows, run$q0), ]
  if (is.null(posterior)) {
    posterior$families <- tibble::tibble(unscored_comparison(model$family)$table, share = 1)
    own <- plain_table(limit)[c("q", "precision", "lower", "upper")]
    names(own)[[2]] <- "limit"
    posterior$limits <- tibble::tibble(model = model$family, own)
  }
  families <- posterior$families
  families$refuted <- vapply(families$model, USE.NAMES = FALSE, FUN.VALUE = NA, function(family) {
    any(beat(rivals, posterior$limits[posterior$limits$model == family, ]))
  })
  challenger <- best_beating(rivals, limit)
  bound <- rows[rows$method == comparable_limits(run$q0)$attainable, ]
  list(
    q = min(run$q), verdict = if (is.na(challenger)) "holds" else "refuted",
    challenger = challenger, bound_challenger = best_beating(rivals, bound),
    causes = if (!is.na(challenger)) likely_causes(posterior$specimen %||% model, run),
    families = families[c("model", "weight", "log_likelihood", "refuted", "share")],
    limits = posterior$limits
  )
}

best_beating <- function(rivals, rows, metric = "precision") {
  best_predictor(rivals[beat(rivals, rows, metric), ], metric)$method[1]
}

# The predictor that beats the `limit` that is printed, and the one that beats the `bound`, or NA. A
# figure that was beaten at the smallest q is not trusted at any other. If the limit is refuted, the
# bound is not trusted either.
challengers_of <- function(report, metric = "precision") {
  rows <- first_rows(report)
  first_of <- function(tried, name) {
    here <- best_beating(rivals(report), rows[rows$method == name, ], metric)
    c(stats::na.omit(c(here, tried)), NA)[[1]]
  }
  limit <- first_of(report$trial$challenger, quoted_limit(rows, report$q0))
  name <- comparable_limits(report$q0)$attainable
  list(limit = limit, bound = first_of(c(report$trial$bound_challenger, limit), name))
}

# The q at which a predictor that sees only the graph beats the bound in a `metric`.
bound_beaten_at <- function(report, metric) {
  rows <- report$rows
  bound <- rows[rows$method == comparable_limits(report$q0)$attainable, ]
  rows <- if (is.null(report$given)) blind_predictors(rows, report$origins) else rivals(report)
  sort(unique(rows$q[beat(rows, bound, metric)]))
}
