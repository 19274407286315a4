#' Settings of the walk-based predictors
#'
#' * `predictor_lp()`: the local path index, \eqn{A^2 + \epsilon A^3}.
#' * `predictor_katz()`: \eqn{\sum_k b^k A^k} with \eqn{b} equal to `damping` over the largest
#'   eigenvalue of the observed graph, so that the sum converges on every graph.
#' * `predictor_rwr()`: the probability that a walker who keeps restarting at one node of the pair
#'   is at the other, summed over both directions.
#'
#' Katz and the random walk invert a dense matrix for each component, and are refused beyond
#' `getOption("linklimit.max_dense_nodes", 5000)` nodes in one.
#'
#' @param epsilon A positive number, the weight of paths of length 3.
#' @param damping A number in (0, 1).
#' @param restart A number in (0, 1), the probability of returning to the start at each step.
#' @return A predictor, to pass as a `method`.
#' @family predictors
#' @export
#' @examples
#' predict_links(karate, predictor_lp(epsilon = 0.1), n = 3)
#' predict_links(karate, predictor_katz(damping = 0.9), n = 3)
#' predict_links(karate, predictor_rwr(restart = 0.5), n = 3)
predictor_lp <- function(epsilon = 0.01) {
  new_predictor("lp", list(type = "lp", epsilon = check_positive(epsilon)))
}

#' @rdname predictor_lp
#' @export
predictor_katz <- function(damping = 0.5) {
  new_predictor("katz", list(type = "katz", damping = check_share(damping)))
}

#' @rdname predictor_lp
#' @export
predictor_rwr <- function(restart = 0.15) {
  new_predictor("rwr", list(type = "rwr", restart = check_share(restart)))
}

#' The fast probability block model (FBM)
#'
#' Splits the nodes into random halves, and removes cliques from each half as blocks while it has a
#' link. What is left of each half is a block too. A pair across two blocks with `l` links among `r`
#' pairs scores `l / (r + l)`, averaged over the partitions.
#'
#' @param partitions An integer, the number of random partitions.
#' @param variant A string. `"authors"` follows the method's authors: cliques are grown greedily,
#'   pairs inside a leftover block score 0, and a partition is weighted by its number of blocks.
#'   `"literal"` follows the text of Garcia-Perez et al.: largest cliques, no weights, and 1/2
#'   inside a leftover block, which outranks every other unlinked pair. Finding largest cliques can
#'   take very long on dense graphs.
#' @inherit predictor_lp return
#' @family predictors
#' @export
#' @examples
#' predict_links(karate, predictor_fbm(partitions = 100), n = 3)
predictor_fbm <- function(partitions = 50, variant = "authors") {
  new_predictor("fbm", list(
    type = "fbm", partitions = check_count(partitions),
    literal = check_choice(variant, c("authors", "literal")) == "literal"
  ))
}

#' Predictors that average over a model's posterior
#'
#' These fit the S1 model or the degree-corrected SBM to the observed graph, in which a pair is
#' linked with probability \eqn{(1 - q_0) p}. They score an unlinked pair by the posterior mean of
#' \eqn{q_0 p / (1 - p + q_0 p)}, the probability that it is a missing link. If the model is right
#' and its sampler mixes, no method can do better from the observed graph. The chains run on
#' while they disagree, and warn if they still do; see `vignette("methods")`.
#'
#' @param draws An integer, the number of posterior draws to average.
#' @param effort A positive number that scales the length of the chains.
#' @inherit predictor_lp return
#' @family predictors
#' @export
#' @examples
#' predict_links(karate, predictor_s1(draws = 50), n = 3)
#' predict_links(karate, predictor_dcsbm(draws = 50), n = 3)
predictor_s1 <- function(draws = 200, effort = 1) {
  bayes_predictor("s1", draws, effort)
}

#' @rdname predictor_s1
#' @export
predictor_dcsbm <- function(draws = 100, effort = 1) {
  bayes_predictor("dcsbm", draws, effort)
}

bayes_predictor <- function(family, draws, effort) {
  new_predictor(family, list(
    type = "bayes", family = family, draws = check_count(draws), effort = check_positive(effort)
  ))
}
