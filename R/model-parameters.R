#' Draw hidden degrees from a power law
#'
#' Draws from the density \eqn{\kappa^{-\gamma}} between \eqn{\kappa_0} and a largest degree, with
#' \eqn{\kappa_0} set so that the law has the mean asked for.
#'
#' @param n An integer, the number of nodes.
#' @param mean_degree A positive number, the mean of the law. The mean of a sample varies around it.
#' @param gamma A number above 1, the exponent.
#' @param max_degree A number above `mean_degree`, or `NULL` for the natural cut-off
#'   \eqn{\kappa_0 N^{1/(\gamma - 1)}}.
#' @return A numeric vector of length `n`.
#' @export
#' @examples
#' summary(power_law_degrees(1000, mean_degree = 10, gamma = 2.5))
power_law_degrees <- function(n, mean_degree, gamma, max_degree = NULL) {
  n <- check_count(n, min = 2)
  mean_degree <- check_positive(mean_degree)
  gamma <- check_number(gamma, min = 1, open = c(TRUE, FALSE))
  # With span = log(largest / smallest), these are logs of the integral of x^(power - 1) from 1.
  log_integral <- function(power, span) {
    if (power == 0) {
      log(span)
    } else {
      max(power * span, 0) + log(-expm1(-abs(power) * span) / abs(power))
    }
  }
  log_mean <- function(span) log_integral(2 - gamma, span) - log_integral(1 - gamma, span)
  span <- if (is.null(max_degree)) {
    log(n) / (gamma - 1)
  } else {
    max_degree <- check_number(max_degree, min = mean_degree, open = c(TRUE, FALSE))
    shortfall <- function(x) log_mean(exp(x)) - exp(x) - log(mean_degree / max_degree)
    exp(stats::uniroot(shortfall, c(-5, 3), extendInt = "downX", tol = 1e-12)$root)
  }
  log_ratio <- log1p(stats::runif(n) * expm1((1 - gamma) * span)) / (1 - gamma)
  degrees <- mean_degree * exp(log_ratio - log_mean(span))
  if (!all(degrees > 0)) {
    abort_expected("gamma", "further from 1 for so wide a range", describe(gamma))
  }
  degrees
}

check_hidden_degrees <- function(x, arg = caller_arg(x)) {
  values <- check_numbers(x, min = 0, arg = arg)
  if (length(values) < 2) abort_expected(arg, "a vector for two nodes or more", describe(x))
  if (all(values == 0)) abort_expected(arg, "positive for some node", "all zero")
  values
}

# A value for each node, matched by name where both sides have names.
per_node <- function(x, nodes, n, arg) {
  if (!is.atomic(x) || length(x) != n) {
    abort_expected(arg, paste("a vector with one value for each of the", n, "nodes"), describe(x))
  }
  x[match_nodes(list(n = n, nodes = nodes), names(x), n, arg)]
}

# The model in the two-mode space of a constructor's `type`, if that is given.
with_type <- function(model, type) {
  if (is.null(type)) {
    return(model)
  }
  type <- unname(per_node(type, model$nodes, model$n, "type"))
  if (!is.logical(type) || anyNA(type) || all(type) || !any(type)) {
    abort_expected("type", "FALSE for some nodes and TRUE for all others", describe(type))
  }
  with_space_of(model, list(space = two_mode_space(type)))
}

# What a node's partners have of `degree` in all. The two sides' sums need not agree, so it is their
# geometric mean.
partners_total <- function(model, degree) {
  if (!is_two_mode(model)) {
    return(sum(degree))
  }
  totals <- group_totals(degree, node_sides(model))
  if (any(totals == 0)) abort_linklimit("Each side needs a node whose hidden degree is above 0.")
  sqrt(prod(totals))
}

set_mu <- function(model, mu, mean_degree, default) {
  if (!is.null(mu) && !is.null(mean_degree)) {
    abort_linklimit("Give {.arg mu} or {.arg mean_degree}, not both.")
  }
  model$mu <- check_positive(mu %||% default, arg = "mu")
  if (!is.null(mean_degree)) {
    # At most, all nodes that can have links are linked to each other.
    active <- new_net(sum(model$kappa > 0), NULL, NULL, space = space_among(model, model$kappa > 0))
    most <- 2 * pair_count(active) / model$n
    mean_degree <- check_number(mean_degree, min = 0, max = most, open = c(TRUE, TRUE))
    excess <- function(log_mu) {
      model$mu <- exp(log_mu)
      log(2 * model_links(model) / model$n / mean_degree)
    }
    root <- stats::uniroot(excess, log(default) + c(-0.5, 0.5), extendInt = "upX", tol = 1e-10)
    model$mu <- exp(root$root)
  }
  model
}

# Returns the matrix without the asymmetry that rounding leaves.
check_symmetric <- function(x, arg) {
  uneven <- which(abs(x - t(x)) > 1e-8 * max(abs(x)), arr.ind = TRUE)
  if (nrow(uneven) > 0) {
    abort_linklimit(
      "{.arg {arg}} must be symmetric, but [{toString(uneven[1, ])}] differs from
       [{toString(rev(uneven[1, ]))}]."
    )
  }
  (x + t(x)) / 2
}
