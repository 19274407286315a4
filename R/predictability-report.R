# A result of predictability() carries a `report`: its model, its network's size, its notes, the
# `trial` of its families, and a copy of its `rows`. Subsetting, dplyr and binding all pass
# attributes on to tables that they do not describe, so whatever uses the report first checks the
# rows at hand against that copy.

# The limits come first, and those of a thinned graph after the predictors. What was not asked for
# comes last, so that the other rows keep their places: the `added` ones, and perhaps the bound.
ordered_rows <- function(rows, added, bound_last) {
  place <- match(rows$method, c(complete_limits, NA, thinned_limits), length(complete_limits) + 1)
  rows <- rows[order(place), ]
  rows$kind[rows$method %in% limit_methods] <- "limit"
  last <- bound_last & rows$method %in% c("attainable", "attainable_thinned")
  rbind(rows[!last, ], added, rows[last, ])
}

new_predictability <- function(rows, report) {
  report$revision <- 3L
  share_of <- function(limit) {
    name <- ifelse(rows$method %in% complete_limits, limit, comparable_limits(report$q0)[[limit]])
    whole <- rows$precision[match(paste(name, rows$q), paste(rows$method, rows$q))]
    ifelse(whole > 0, rows$precision / whole, NA_real_)
  }
  rows$share_of_limit <- share_of("os")
  rows$share_of_posterior <- share_of("os_posterior")
  is_bound <- vapply(unique(rows$q), function(q) {
    is.na(challengers_of(c(report, list(rows = rows[rows$q == q, ])))$bound)
  }, NA)[match(rows$q, unique(rows$q))]
  rows$share_of_attainable <- replace(share_of("attainable"), !is_bound | rows$kind == "limit", NA)
  areas <- lapply(intersect(c("auc", "aupr"), names(rows)), \(own) c(own, interval_columns(own)))
  table <- plain_table(rows)[c(result_columns, "mcse", "share_of_attainable", unlist(areas))]
  new_curve(table, "link_predictability", report = c(report, list(rows = table)))
}

# A result saved by version 0.1.0 has no copy. It gets one when it is first changed.
report_of <- function(x) {
  report <- attr(x, "report")
  if (!is.null(report) && is.data.frame(x)) {
    report$rows <- report$rows %||% plain_table(x)[intersect(first_columns, names(x))]
  }
  report
}

# The summary needs these unchanged.
summarised_columns <- c("method", "q", "precision", "sd", "replicates", "kind")
# Those of version 0.1.0, in whose results a column `lower` is the user's own.
first_columns <- c(summarised_columns, "share_of_limit")
result_columns <- c(first_columns, "lower", "upper", "share_of_posterior")

# The report with only the rows at hand, or NULL unless those are unchanged and, at each of their q,
# complete. Else the best predictor among them need not be the best one.
report_at_hand <- function(x) {
  report <- report_of(x)
  columns <- intersect(names(x), names(report$rows))
  if (!all(summarised_columns %in% columns) || nrow(x) == 0) {
    return(NULL)
  }
  found <- match_report(x, report, summarised_columns)
  at_these_q <- which(report$rows$q %in% report$rows$q[found])
  if (!identical(sort(found, na.last = TRUE), at_these_q)) {
    return(NULL)
  }
  if (!is_whole_result(report$rows[at_these_q, ])) {
    return(NULL)
  }
  report$trial <- report$trial %||% trial_of_rows(report)
  report$rows <- report$rows[at_these_q, ]
  report
}

# Results of version 0.1.0 lack a copy of their rows, so this checks that the rows are plausible.
is_whole_result <- function(rows) {
  !anyNA(rows$kind) && !anyDuplicated(rows[c("method", "q")]) &&
    setequal(rows$q[rows$method == "os"], rows$q) && all(rows$precision <= 1 + 1e-9)
}

# Whether all rows of x are the report's, going by the measured columns that are left.
has_rows_of <- function(x, report) {
  measured <- intersect(c("q", "precision", "sd", "share_of_limit"), names(x))
  measured <- intersect(measured, names(report$rows))
  any(measured != "q") && nrow(x) > 0 && !anyNA(match_report(x, report, measured))
}

#' @rdname predictability
#' @export
fitted_model <- function(result, model = NULL, threads = getOption("linklimit.threads", 2)) {
  if (inherits(result, "link_reports")) result <- only_report(result)
  report <- report_of(result)
  if (is.null(report$rows)) {
    abort_expected("result", "a result of predictability()", describe(result))
  }
  check_format_version(attr(result, "format_version"), curve_format_version, "result")
  if (!has_rows_of(result, report)) {
    abort_linklimit(c(
      "{.arg result} no longer holds rows of one result of {.fn predictability} as they were, so
       it is not known which model they belong to.",
      i = "Take the model from the result before it is changed or bound to another."
    ))
  }
  if (is.null(model) || check_choice(model, union(fitted_families(), report$model$family)) ==
        report$model$family) {
    return(report$model)
  }
  if (is.null(report$net)) {
    abort_linklimit(c(
      "{.arg result} holds only the {family_title(report$model$family)}, and not its network.",
      i = "{.fn fit_model} fits another."
    ))
  }
  # Fits are large and slow, and the limit needs only draws, so the others are made on demand.
  key <- derive_key(report$key, fitter_for(model, report$net)$stream)
  with_key(key, fit_family(model, report$net, list(q0 = report$q0, threads = threads)))
}

with_report_of <- function(changed, original) {
  if (inherits(changed, "link_predictability")) attr(changed, "report") <- report_of(original)
  changed
}

#' @export
`[.link_predictability` <- function(x, ...) with_report_of(NextMethod(), x)

#' @export
`[<-.link_predictability` <- function(x, ..., value) with_report_of(NextMethod(), x)

#' @export
`[[<-.link_predictability` <- function(x, ..., value) with_report_of(NextMethod(), x)

#' @export
`$<-.link_predictability` <- function(x, name, value) with_report_of(NextMethod(), x) # nolint

#' @exportS3Method dplyr::dplyr_reconstruct
dplyr_reconstruct.link_predictability <- function(data, template) { # nolint: object_name_linter.
  with_report_of(NextMethod(), template)
}

#' @exportS3Method vctrs::vec_restore
vec_restore.link_predictability <- function(x, to, ...) { # nolint: object_name_linter.
  with_report_of(NextMethod(), to)
}
