#' Fit the low-rank or the overlapping-groups model
#'
#' Both draw from the posterior, and learn how many dimensions or groups the graph supports, which
#' may be none. `vignette("methods")` has the priors and the samplers.
#'
#' `fit_lowrank()` returns the posterior mean of the logits, in the dimensions on which the draws
#' agree, with activities that give the posterior's expected degrees. Its time follows the pairs, so
#' it refuses a graph of more than some thousands of nodes unless `options(linklimit.max_steps = )`
#' is raised. `fit_overlap()` returns the draw of highest likelihood.
#'
#' Both keep their draws for [predictability()], and warn if their chains disagree.
#'
#' @inheritParams fit_s1
#' @param q0 A number in \[0, 1): the share of links already missing from `graph`. The draws
#'   describe the complete network, and the model that is returned describes `graph`.
#' @return A `link_model` as from [model_lowrank()] or [model_overlap()]. [glance()] adds
#'   `converged`, and the posterior mean of the rank or of the number of groups.
#' @family fitting functions
#' @export
#' @examples
#' set.seed(1)
#' fit_lowrank(karate)
#' fit_overlap(karate)
fit_lowrank <- function(graph, q0 = 0, chains = 4, draws = 40, effort = 1,
                        threads = getOption("linklimit.threads", 2)) {
  net <- check_has_links(as_net(graph))
  fitter_for("lowrank", net)
  complete_links(net, check_q0(q0))
  check_fit_affordable("lowrank", net)
  sampling <- list(q0 = q0, chains = chains, draws = draws, effort = effort)
  run <- sample_lowrank(net, sampling, threads)
  ranks <- lengths(lapply(run$draws, `[[`, "sign"))
  summarised <- run$draws[unique(evenly_spaced(draws_in_mean, length(run$draws)))]
  model <- mean_lowrank(summarised, floor(stats::median(ranks)), net)
  degrees <- rowMeans(vapply(summarised, model_degrees, numeric(net$n), threads))
  rank <- length(model$sign)
  with_fit(
    match_activities(model, (1 - q0) * degrees, threads), net,
    df = net$n * (1 + rank) - rank * (rank - 1) / 2,
    details = list(converged = run$convergence$converged, rank_mean = mean(ranks)),
    posterior = list(q0 = q0, draws = run$draws)
  )
}

sample_lowrank <- function(net, sampling, threads) {
  run_sampler(cpp_sample_lowrank, new_lowrank, "lowrank", net, sampling, threads)
}

# Two chains pass over all pairs some 2,000 times, at half a step for each.
lowrank_steps <- function(size, effort) {
  effort * 1000 * size$n^2 + chain_steps(size, effort)
}

# Each costs a walk over all pairs, and more would hardly change the mean.
draws_in_mean <- 20
# The draws agree on a dimension if their mean keeps this share of its size.
resolved_share <- 0.3

# Draws differ by rotations, so their mean is taken of the products of the positions. It is
# decomposed in the span of all their columns, without a matrix of all pairs.
mean_lowrank <- function(draws, rank, net) {
  field <- function(name) lapply(draws, `[[`, name)
  fields <- list(
    activity = rowMeans(do.call(cbind, field("activity"))), position = matrix(0, net$n, 0),
    sign = numeric()
  )
  if (rank > 0) {
    columns <- do.call(cbind, field("position"))
    basis <- qr.Q(qr(columns))
    inside <- crossprod(basis, columns)
    found <- eigen(inside %*% (t(inside) * unlist(field("sign"))) / length(draws), symmetric = TRUE)
    top <- utils::head(order(-abs(found$values)), rank)
    sizes <- lapply(field("position"), function(position) sort(colSums(position^2), TRUE))
    typical <- vapply(seq_along(top), \(k) mean(vapply(sizes, `[`, 1, k), na.rm = TRUE), 1)
    top <- top[abs(found$values[top]) >= resolved_share * typical]
    vectors <- basis %*% found$vectors[, top, drop = FALSE]
    # An eigenvector's direction is arbitrary, and differs between libraries.
    direction <- ifelse(colSums(vectors^3) < 0, -1, 1)
    fields$position <- sweep(vectors, 2, direction * sqrt(abs(found$values[top])), "*")
    fields$sign <- sign(found$values[top])
  }
  new_lowrank(fields, net)
}

# A mean of logits expects too few links. Each round moves both ends of a pair by half the error.
match_activities <- function(model, degrees, threads) {
  for (round in seq_len(100)) {
    error <- log(pmax(degrees, 1e-100) / pmax(model_degrees(model, threads), 1e-100))
    if (max(abs(error)) < 0.005) break
    model$activity <- model$activity + error / 2
  }
  model
}
