# A model that was fitted to the links that an experiment removes is no predictor. Warns of each
# such method, be it a model or a function that reads one, and returns their names.
warn_about_seen_links <- function(predictors, subject, limits = NULL) {
  net <- subject[["net"]]
  if (is.null(net)) {
    return(character())
  }
  rows <- utils::tail(seq_len(link_count(net)), subject$held_out %||% link_count(net))
  removable <- keep_links(net, rows)
  seen <- Filter(function(predictor) {
    fitted_to <- c(
      list(predictor$fitted_to), lapply(models_read_by(predictor$spec), \(m) m$fit$net)
    )
    any(vapply(fitted_to, has_seen, NA, removable))
  }, predictors[setdiff(names(predictors), limits)])
  for (name in names(seen)) {
    warn_linklimit(c(
      "Method {.val {name}} rests on a model that was fitted to the links that are then removed. It
       has seen the removed links, so its precision is not that of a predictor.",
      i = "The predictors {.val s1} and {.val dcsbm} fit their model anew after each removal."
    ), class = "linklimit_warning_seen_links")
  }
  names(seen)
}

# The models that the functions in a spec, or their helpers, surely read from outside. Here doubt
# counts in the function's favour, so a name that it assigns anywhere is taken as its own.
models_read_by <- function(spec) {
  pending <- rapply(spec, list, "function", how = "unlist")
  followed <- models <- list()
  while (length(pending) > 0) {
    f <- pending[[1]]
    pending <- pending[-1]
    if (is.primitive(f) || is_package_environment(environment(f))) next
    if (any(vapply(followed, identical, NA, f))) next
    followed <- c(followed, f)
    values <- tryCatch(
      lapply(suppressWarnings(codetools::findGlobals(f)), get0, environment(f)),
      error = function(error) list()
    )
    models <- c(models, Filter(is_link_model, values))
    pending <- c(pending, Filter(is.function, values))
  }
  models
}

# Another network on the same nodes shares some links too, so a fit must hold most of the
# `removable` ones, or consist of them.
has_seen <- function(fitted_to, removable) {
  if (is.null(fitted_to)) {
    return(FALSE)
  }
  position <- if (!is.null(fitted_to$nodes) && !is.null(removable$nodes)) {
    match(removable$nodes, fitted_to$nodes)
  } else if (fitted_to$n == removable$n) {
    seq_len(removable$n)
  }
  pairs <- list(from = position[removable$from], to = position[removable$to])
  known <- !is.na(pairs$from + pairs$to)
  shared <- sum(are_links(fitted_to, lapply(pairs, \(end) as.integer(end[known]))))
  shared > link_count(removable) / 2 || shared == link_count(fitted_to)
}
