#' Network ensembles
#'
#' A link model gives every pair of nodes a probability of being linked, independently of the
#' others. It stores the rule and not the probabilities, so it can have millions of nodes.
#'
#' * `model_er()`: Erdos-Renyi, with one probability \eqn{p}.
#' * `model_scm()`: the soft configuration model, \eqn{p = x/(1 + x)} with
#'   \eqn{x = \mu \kappa_i \kappa_j}. By default \eqn{\mu = 1/(\langle\kappa\rangle N)}.
#' * `model_s1()`: the geometric S1 model,
#'   \eqn{p = 1/(1 + (R \Delta\theta / (\mu \kappa_i \kappa_j))^\beta)}. By default
#'   \eqn{R = N/2\pi} and \eqn{\mu = \beta \sin(\pi/\beta)/(2\pi\langle\kappa\rangle)}, which needs
#'   \eqn{\beta > 1}. Below 1 the law is Mercator's,
#'   \eqn{p = 1/(1 + (R \Delta\theta)^\beta / (\mu \kappa_i \kappa_j))}.
#' * `model_dcsbm()`: the degree-corrected stochastic block model, \eqn{p = x/(1 + x)} with
#'   \eqn{x = \theta_i \theta_j \omega_{rs}}, where \eqn{\theta_i} is the node's share of its
#'   group's degrees.
#' * `model_matrix()`: probabilities from any other software.
#'
#' The default `mu` gives a mean degree somewhat below the mean of `kappa`: about 9 for 10 at
#' 1,000 nodes. Printing a model shows the true figure, and `mean_degree` solves for `mu`.
#'
#' Names on `kappa`, `degree` or the rows of `p` become node names.
#'
#' @param n An integer, the number of nodes.
#' @param p A probability or, for `model_matrix()`, a symmetric numeric matrix of them. Its diagonal
#'   is ignored.
#' @param kappa,degree A numeric vector of hidden degrees, one for each node.
#' @param mu A positive number that sets the density, or `NULL` for the default.
#' @param mean_degree A number, the expected mean degree to reach by solving for `mu`, or `NULL`.
#' @param beta A positive number. Clustering rises with it.
#' @param theta A numeric vector of angles in radians, or `NULL` to draw them uniformly.
#' @param radius A positive number, the radius of the circle, or `NULL` for the default.
#' @param group A vector or factor with each node's group.
#' @param lambda A number in \[0, 1\]: 0 ignores the groups, and 1 puts every link inside one.
#' @param omega A symmetric numeric matrix of links between groups, doubled on the diagonal, in
#'   place of `lambda`. It is matched to the groups by its row names, else by their sorted order.
#' @return A `link_model`, with [print()], [tidy()], [glance()] and [autoplot()] methods.
#' @seealso [sample_network()], [link_probability()], [os_curve_theoretical()], [fit_model()]
#' @name link_model
#' @examples
#' kappa <- power_law_degrees(500, mean_degree = 10, gamma = 2.5)
#' model_er(500, 0.02)
#' model_scm(kappa, mean_degree = 10)
#' model_s1(kappa, beta = 1.5)
#' model_dcsbm(kappa, group = rep(1:5, 100), lambda = 0.8)
#' model_matrix(matrix(0.3, 4, 4))
NULL

#' @rdname link_model
#' @export
model_er <- function(n, p) {
  new_link_model("er", check_count(n, min = 2), NULL, p = check_number(p, min = 0, max = 1))
}

#' @rdname link_model
#' @export
model_scm <- function(kappa, mu = NULL, mean_degree = NULL) {
  nodes <- check_node_names(names(kappa), "kappa")
  kappa <- check_hidden_degrees(kappa)
  model <- new_link_model("scm", length(kappa), nodes, kappa = kappa)
  set_mu(model, mu, mean_degree, default = 1 / sum(kappa))
}

#' @rdname link_model
#' @export
model_s1 <- function(kappa, beta, theta = NULL, mu = NULL, radius = NULL, mean_degree = NULL) {
  nodes <- check_node_names(names(kappa), "kappa")
  kappa <- check_hidden_degrees(kappa)
  n <- length(kappa)
  beta <- check_positive(beta)
  if (beta <= 1 && is.null(mu) && is.null(mean_degree)) {
    abort_expected("beta", "above 1 unless `mu` or `mean_degree` is given", describe(beta))
  }
  theta <- per_node(theta %||% stats::runif(n, 0, 2 * pi), nodes, n, "theta")
  model <- new_link_model(
    "s1", n, nodes,
    kappa = kappa, theta = check_numbers(theta) %% (2 * pi), beta = beta,
    radius = check_positive(radius %||% (n / (2 * pi)), arg = "radius")
  )
  shape <- if (beta > 1) beta * sin(pi / beta) / (2 * pi) else 1 / n
  set_mu(model, mu, mean_degree, default = shape / mean(kappa))
}

#' @rdname link_model
#' @export
model_dcsbm <- function(degree, group, lambda = NULL, omega = NULL) {
  nodes <- check_node_names(names(degree), "degree")
  degree <- check_hidden_degrees(degree)
  group <- as_groups(per_node(group, nodes, length(degree), "group"), "group")
  totals <- group_totals(degree, group$id)
  if (is.null(lambda) == is.null(omega)) {
    abort_linklimit("Give exactly one of {.arg lambda} and {.arg omega}.")
  }
  omega <- if (is.null(omega)) {
    lambda <- check_number(lambda, min = 0, max = 1)
    lambda * diag(totals, length(totals)) + (1 - lambda) * outer(totals, totals) / sum(totals)
  } else {
    check_omega(omega, group$labels)
  }
  new_dcsbm(nodes, share_of_group(degree, group$id), group, omega)
}

#' @rdname link_model
#' @export
model_matrix <- function(p) {
  if (inherits(p, "Matrix") || is.data.frame(p)) p <- as.matrix(p)
  if (!is.matrix(p)) abort_expected("p", "a square matrix of probabilities", describe(p))
  square <- square_matrix(p, "p")
  p <- unname(square$values)
  if (nrow(p) < 2) abort_expected("p", "a matrix with at least two rows", describe(p))
  if (is.numeric(p)) diag(p) <- 0
  check_numbers(p, min = 0, max = 1)
  new_link_model("matrix", nrow(p), square$nodes, p = check_symmetric(p, "p"))
}

new_dcsbm <- function(nodes, theta, group, omega) {
  new_link_model(
    "dcsbm", length(theta), nodes,
    theta = theta, group = group$id, group_labels = group$labels, omega = omega
  )
}
