# Most candidates are non-links, and a sample teaches as much: this share, within these numbers.
non_link_share <- 0.3
non_links_kept <- c(2000, 30000)
# A sure missing link was removed for training at a known rate. Its estimate may pass that by this
# factor, so that the regression can reach it with finite weights.
ceiling_headroom <- 1.1
# With this exponent, below_one() changes a probability of 0.7 by less than 1%.
bend_exponent <- 8
# The ridge on the standardised features. The intercept is all but free, and starts near 2%.
ridge_penalty <- 5
intercept_penalty <- 0.01
first_intercept <- -4

# The probability that each of the target's pairs is a missing link.
#
# In training, `ratio` links were removed for each one that was missing all along. The learners see
# only the removed ones as links. So for a pair that is a missing link with probability v, they
# estimate t = ratio v / (1 + ratio v), which is then solved for v.
#
# The training rows hold a share `sampled` of the non-links that are like the target's pairs.
# `modelled` is NULL, or a third opinion on the target's pairs that is NA where there is none.
stack_probabilities <- function(training, target, ratio, trees, threads, sampled = 1,
                                modelled = NULL) {
  removed <- unlist(lapply(training, `[[`, "removed"))
  if (!any(removed) || all(removed)) {
    return(untrained_probabilities(target, length(removed) / sampled, sum(removed), ratio))
  }
  rates <- non_links_kept / sum(!removed)
  rate <- min(clamp(non_link_share, rates), 1)
  kept <- removed | stats::runif(length(removed)) < rate
  stacked <- function(features) do.call(rbind, lapply(training, features))[kept, , drop = FALSE]
  removed <- removed[kept]
  rate <- rate * sampled

  raw <- function(rows) cbind(rows$scores, rows$nodes)
  seen <- forest_share(stacked(raw), removed, raw(target), trees, threads)
  forest <- rate * seen / (1 - (1 - rate) * seen)

  smooth <- function(rows) {
    cbind(1, rows$ranks, asinh(2 * sweep(rows$scores, 2, target$units, "/")), rows$nodes)
  }
  ceiling <- min(ceiling_headroom * ratio / (1 + ratio), 0.999)
  weights <- capped_logistic(stacked(smooth), removed, ifelse(removed, 1, 1 / rate), ceiling)
  regression <- ceiling * stats::plogis(drop(smooth(target) %*% weights))
  solved <- function(share) below_one(share / (ratio * (1 - share)))
  if (is.null(modelled)) {
    return(solved((forest + regression) / 2))
  }
  rowMeans(cbind(solved(forest), solved(regression), solved(regression), modelled), na.rm = TRUE)
}

# A web has few links to learn from, which hurts the forest most. So the mean of the members that
# give probabilities has a vote of its own. They do not know that an isolated node has lost a link.
modelled_probabilities <- function(members, rows, net) {
  models <- which(vapply(members, function(member) type_of(member$spec)$score == "missing", TRUE))
  if (is_two_mode(net) && length(models) > 0) {
    degree <- net_degrees(net)
    isolated <- degree[rows$pairs$from] == 0 | degree[rows$pairs$to] == 0
    replace(rowMeans(rows$scores[, models, drop = FALSE]), isolated, NA)
  }
}

# Bends estimates near or above 1 into [0, 1), and keeps their order.
below_one <- function(x) x / (1 + x^bend_exponent)^(1 / bend_exponent)

# With nothing to learn from, the members vote, around the rate that was seen.
untrained_probabilities <- function(target, candidates, removed, ratio) {
  votes <- exp(rowMeans(target$ranks))
  below_one(votes / mean(votes) * (removed + 0.5) / (candidates - removed + 1) / ratio)
}

forest_share <- function(x, removed, new, trees, threads) {
  colnames(x) <- colnames(new) <- paste0("x", seq_len(ncol(x)))
  # Ranger derives each tree's stream from this seed, whatever its threads.
  seed <- sample.int(.Machine$integer.max, 1)
  forest <- ranger::ranger(
    x = x, y = as.double(removed), num.trees = trees, splitrule = "extratrees", min.node.size = 10,
    replace = FALSE, sample.fraction = 0.8, oob.error = FALSE, verbose = FALSE,
    num.threads = threads, seed = seed
  )
  stats::predict(forest, new, num.threads = threads, seed = seed, verbose = FALSE)$predictions
}

# Ridge regression for P(y) = ceiling * plogis(x b), by Fisher scoring. The first column of x is
# the intercept. Without the ceiling, sure links that were missing all along would count as
# glaring errors.
capped_logistic <- function(x, y, weight, ceiling) {
  penalty <- c(intercept_penalty, rep(ridge_penalty, ncol(x) - 1))
  centre <- coefficients <- c(first_intercept, rep(0, ncol(x) - 1))
  for (iteration in seq_len(25)) {
    logistic <- stats::plogis(drop(x %*% coefficients))
    p <- ceiling * logistic
    slope <- weight * (1 - logistic) / (1 - p)
    information <- crossprod(x * sqrt(p * (1 - logistic) * slope)) + diag(penalty)
    step <- drop(
      solve(information, crossprod(x, (y - p) * slope) - penalty * (coefficients - centre))
    )
    coefficients <- coefficients + step / max(1, max(abs(step)) / 2)
    if (max(abs(step)) < 1e-4) break
  }
  coefficients
}
