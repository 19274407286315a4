# Weights of the families, from the folds of held_out_scores().

# Each family counts as if it alone had predicted this many pairs, which keeps the weights from
# jumping with the seed.
pairs_for_each_family <- 0.7
# What a family must gain over the next simpler one, in log-likelihood: this much, and the second
# number for each link. A richer family can gain that from its prior alone.
lean_to_simpler <- c(1, 0.003)
# A family that is this many standard errors behind the best keeps 60% of its weight.
tolerated_deficit <- 2.5
# A family is hopeless if weight given to it loses this many standard errors.
hopeless_loss <- 3

# Stacking gives weight to any family that catches what the best one misses, even on a network of
# the best one. That helps to predict, but the limit of a family that is clearly behind is a wrong
# one.
family_weights <- function(folds, families) {
  finalists <- longest_scored(folds, families)
  pooled <- pooled_folds(folds, finalists)
  scores <- log(pooled$likelihood)
  behind <- pooled_totals(pooled, scores - scores[, which.max(pooled_totals(pooled, scores)$total)])
  # The 1 keeps differences that are too small to matter from counting, however sure they are.
  deficit <- behind$total / sqrt(behind$se^2 + 1)
  weights <- stacking_weights(pooled) * exp(-(deficit / tolerated_deficit)^2 / 2)
  replace(numeric(length(families)), match(finalists, families), weights / sum(weights))
}

# Those of the `families` that were given up last, or never.
longest_scored <- function(folds, families) {
  counts <- table(factor(unlist(lapply(folds, fold_families)), families))
  families[counts == max(counts)]
}

# The weights of the mixture that predicts best (Yao, Vehtari, Simpson and Gelman 2018), under a
# prior that favours the simpler families. The objective is concave in the weights.
stacking_weights <- function(pooled) {
  likelihood <- pooled$likelihood
  if (ncol(likelihood) == 1) {
    return(1)
  }
  # After each small product OpenBLAS's threads would spin, on the cores that the samplers need.
  local_blas_threads(1)
  rank <- match(colnames(likelihood), fitted_families())
  handicap <- rank * sum(lean_to_simpler * c(1, pooled$links))
  weights_at <- function(x) exp(x) / sum(exp(x))
  loss <- function(x) {
    weights <- weights_at(x)
    sum(handicap * weights - pairs_for_each_family * log(weights)) -
      sum(pooled$weight * log(likelihood %*% weights))
  }
  gradient <- function(x) {
    weights <- weights_at(x)
    gain <- drop(crossprod(likelihood, pooled$weight / (likelihood %*% weights)))
    slope <- weights * (handicap - gain) - pairs_for_each_family
    slope - weights * sum(slope)
  }
  start <- numeric(ncol(likelihood))
  found <- stats::optim(start, loss, gradient, method = "L-BFGS-B", lower = -20, upper = 20)
  unname(weights_at(found$par))
}

# By the slope of the mixture's log-likelihood toward each family.
hopeless_families <- function(folds, families) {
  local_blas_threads(1)
  pooled <- pooled_folds(folds, families)
  mixed <- drop(pooled$likelihood %*% stacking_weights(pooled))
  slope <- pooled_totals(pooled, pooled$likelihood / mixed - 1)
  families[slope$total < -hopeless_loss * sqrt(slope$se^2 + 1)]
}
