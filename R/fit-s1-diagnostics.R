# Angles mean nothing across chains, so these rest on quantities that need no alignment.
s1_diagnostics <- function(run, net, threads) {
  list(
    converged = chains_agree(run$beta) && chains_agree(run$log_likelihood),
    beta_mean = mean(run$beta),
    beta_sd = stats::sd(run$beta),
    rhat_beta = split_rhat(run$beta),
    rhat_log_lik = split_rhat(run$log_likelihood),
    clustering = mean_clustering(net),
    model_clustering = s1_replica_clustering(net, run$posterior, threads)
  )
}

# A large graph's posterior is so narrow that R-hat sees differences too small to change a result.
chains_agree <- function(trace) {
  means <- colMeans(chain_halves(trace))
  split_rhat(trace) <= 1.5 || diff(range(means)) <= 0.01 * abs(mean(means))
}

chain_halves <- function(trace) {
  half <- nrow(trace) %/% 2
  matrix(utils::tail(trace, 2 * half), nrow = half)
}

# The potential scale reduction of Gelman and Rubin, over the halves of each column.
split_rhat <- function(trace) {
  halves <- chain_halves(trace)
  within <- mean(apply(halves, 2, stats::var))
  between <- stats::var(colMeans(halves))
  if (within > 0) sqrt(1 - 1 / nrow(halves) + between / within) else Inf
}

# The mean clustering of networks drawn from the posterior, with a share q0 of their links lost.
s1_replica_clustering <- function(net, posterior, threads) {
  draws <- evenly_spaced(8, length(posterior$beta))
  keys <- derive_key(draw_key(), seq_along(draws))
  mean(mapply(function(draw, key) {
    model <- s1_draw(draw, net, posterior)
    # A triangle keeps its third link with probability 1 - q0.
    (1 - posterior$q0) * mean_clustering(sample_net(model, key, threads))
  }, draws, keys))
}

# With beta at its lower end the model has no less clustering to offer, so a small shortfall counts.
# A low beta alone is no sign: highly clustered graphs with many long links have one too.
lacks_clustering <- function(details) {
  details$clustering <= details$model_clustering * if (details$beta_mean < 1.05) 0.9 else 0.5
}

warn_about_s1 <- function(details) {
  if (lacks_clustering(details)) {
    warn_linklimit(c(
      "The graph has too little clustering for the S1 model, so its angles may mean little.",
      i = "Its mean clustering is {signif(details$clustering, 2)}, and that of networks from the
           fitted model is {signif(details$model_clustering, 2)}.",
      i = "{.fn compare_models} shows whether another model suits it better."
    ), class = "linklimit_warning_clustering")
  }
  if (!details$converged) {
    warn_linklimit(c(
      "The S1 chains disagree, so the posterior draws may be off.",
      i = "R-hat is {round(details$rhat_beta, 2)} for beta and {round(details$rhat_log_lik, 2)} for
           the log-likelihood; it should be near 1.",
      i = "Try a higher {.arg effort} in {.fn fit_s1}."
    ), class = "linklimit_warning_convergence")
  }
}
