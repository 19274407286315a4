#' The structural perturbation method (SPM)
#'
#' Takes a set of links \eqn{\Delta A} out of the graph, and rebuilds it to first order from the
#' eigenvectors of the rest, \eqn{A_R}. The score is the mean over several sets of
#' \eqn{A_R + \sum P \Delta A P}, where \eqn{P} runs over the projectors on the eigenspaces of
#' \eqn{A_R}. With projectors, repeated eigenvalues do not make the scores depend on node order.
#'
#' Each component is decomposed as a dense matrix, so a component beyond
#' `getOption("linklimit.max_dense_nodes", 5000)` nodes is refused. For larger graphs `rank` gives
#' an approximation from a sparse solver, which keeps only the terms of the eigenvalues of largest
#' size, and leaves out \eqn{A_R}, which is zero on unlinked pairs.
#' It finds every copy of a repeated eigenvalue, and chooses at random among those tied at the cut.
#' `vignette("performance")` has its effect on precision.
#'
#' @param perturbations An integer, the number of sets.
#' @param share A number in (0, 1), the share of the links in each set.
#' @param sets A list of edge tables to use in place of random sets, or `NULL`. Each holds links of
#'   the graph, so this serves [predict_links()] and [score_links()], not removal experiments.
#' @param rank An integer, the number of eigenvalues to keep, or `NULL` for all.
#' @inherit predictor_lp return
#' @family predictors
#' @export
#' @examples
#' predict_links(karate, predictor_spm(perturbations = 20), n = 3)
#' predict_links(karate, predictor_spm(sets = list(karate[1:8, ])), n = 3)
predictor_spm <- function(perturbations = 10, share = 0.1, sets = NULL, rank = NULL) {
  spec <- list(type = "spm", perturbations = check_count(perturbations), share = check_share(share))
  if (is.data.frame(sets) || is.matrix(sets)) sets <- list(sets)
  if (!is.null(sets) && (!is.list(sets) || length(sets) == 0)) {
    abort_expected("sets", "a list of edge tables", describe(sets))
  }
  spec$sets <- lapply(sets, function(set) as.data.frame(pair_ends(set, "sets")))
  if (!is.null(rank)) {
    spec$type <- "truncated_spm"
    spec$rank <- check_count(rank)
  }
  new_predictor("spm", spec)
}

resolve_perturbation <- function(set, net) {
  pairs <- resolve_pairs(net, set, "sets")
  unlinked <- which(!cpp_linked(net, pairs))
  if (length(unlinked) > 0) {
    abort_linklimit("{.arg sets} must hold links of the graph, but row {unlinked[[1]]} is not one.")
  }
  lapply(pairs, `[`, cpp_first_occurrences(pairs, net$n))
}

# A_R is zero on every unlinked pair, so only the corrections to the kept eigenvalues are summed.
truncated_spm_scores <- function(spec, net) {
  sets <- lapply(spec$sets, resolve_perturbation, net = net)
  if (length(sets) == 0) {
    sets <- cpp_draw_perturbations(net, spec$share, spec$perturbations, draw_key())
  }
  adjacency <- net_adjacency(net)
  terms <- lapply(sets, function(set) {
    rest <- adjacency - net_adjacency(new_net(net$n, set$from, set$to))
    leading <- leading_eigenvectors(rest, spec$rank)
    run_native(function(runtime) cpp_first_order_terms(leading, net$n, set))
  })
  list(
    type = "low_rank", vectors = unlist(lapply(terms, `[[`, "vectors")),
    values = unlist(lapply(terms, `[[`, "values")) / length(sets)
  )
}
