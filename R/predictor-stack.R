#' A stack of predictors
#'
#' Learns how to combine the package's predictors for the graph at hand. It removes further links
#' from the observed graph several times, lets every member score the candidates, and trains a
#' forest of extremely randomised trees (ranger) to recognise the removed links. Its scores are
#' probabilities that a pair is a missing link.
#'
#' The candidates are the union of the members' best pairs, so memory follows the links. All other
#' pairs rank last, which makes the stack's AUC a poor measure of it. Members that rank by paths of
#' length 3, by degree or by blocks supply the candidates on bipartite graphs.
#'
#' @param members A character vector or list of built-in or configured predictors, or `NULL` for
#'   those of a standard set that suit the graph's size.
#' @param removals An integer, the number of further removals to train on.
#' @param trees An integer, the number of trees.
#' @inherit predictor_lp return
#' @family predictors
#' @export
#' @examples
#' predict_links(karate, predictor_stack(members = c("ra", "ch", "l3", "cma")), n = 3)
predictor_stack <- function(members = NULL, removals = 5, trees = 200) {
  if (!is.null(members)) members <- as_predictors(members)
  for (member in members) {
    if (member$spec$type %in% c("model", "stack", "auto") || length(member$spec$sets) > 0) {
      abort_linklimit(
        "{.arg members} must learn from the observed graph alone, which {.val {member$name}} does not."
      )
    }
  }
  new_predictor("stack", list(
    type = "stack", members = members, removals = check_count(removals), trees = check_count(trees)
  ))
}

standard_members <- function(size) {
  as_predictors(list(
    "cn", "aa", "ra", "ch", "cma", "jaccard", "l3", "ch2_l2", "ch3_l2", "ch3_l3", "ch2_l3", "rwr", "fbm",
    spm = predictor_spm(perturbations = 2), tspm = predictor_spm(perturbations = 2, rank = 16),
    dcsbm = predictor_dcsbm(draws = 16, effort = 0.25), s1 = predictor_s1(draws = 40, effort = 0.25)
  ))
}

stack_scores <- function(spec, net, q0, count, pairs, threads) {
}

member_scores <- function(members, net, q0, count, pairs, threads) {
  specs <- lapply(members, function(member) {
    prepare_spec(member$spec, net, q0, count, pairs, threads)
  })
  key <- draw_key()
  found <- run_native(function(runtime) {
    cpp_member_scores(net, specs, q0, min(count, unlinked_count(net)), pairs, key, runtime)
  }, threads)
  names(found$scores) <- names(members)
  found
}
