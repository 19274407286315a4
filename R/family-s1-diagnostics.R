# Angles mean nothing across chains, so these rest on quantities that need no alignment.
s1_diagnostics <- function(run, net, threads) {
  beta <- do.call(cbind, run$beta)
  c(
    converged = run$convergence$converged,
    beta_mean = mean(beta[, run$kept]),
    beta_sd = stats::sd(beta[, run$kept]),
    rhat_beta = split_rhat(judged_chains(beta, run$kept)),
    rhat_log_lik = split_rhat(judged_chains(run$mass, run$kept)),
    clustering = mean_clustering(undirected(net)),
    model_clustering = s1_replica_clustering(net, run$posterior, threads),
    agreeing_chains = length(run$kept),
    convergence_details(run)
  )
}

# The mean clustering of networks drawn from the posterior, with a share q0 of their links lost.
s1_replica_clustering <- function(net, posterior, threads) {
  draws <- evenly_spaced(8, length(posterior$beta))
  keys <- derive_key(draw_key(), seq_along(draws))
  mean(mapply(function(draw, key) {
    model <- s1_draw(draw, net, posterior)
    # A triangle keeps its third link with probability 1 - q0.
    (1 - posterior$q0) * mean_clustering(undirected(sample_net(model, key, threads)))
  }, draws, keys))
}

# With beta at its lower end the model has no less clustering to offer, so a small shortfall counts.
# A low beta alone is no sign: highly clustered graphs with many long links have one too.
lacks_clustering <- function(details) {
  details$clustering <= details$model_clustering * if (details$beta_mean < 1.05) 0.9 else 0.5
}

warn_about_clustering <- function(details) {
  if (lacks_clustering(details)) {
    warn_linklimit(c(
      "The graph has too little clustering for the S1 model, so its angles may mean little.",
      i = "Its mean clustering is {signif(details$clustering, 2)}, and that of networks from the
           fitted model is {signif(details$model_clustering, 2)}.",
      i = "{.fn compare_models} shows whether another model suits it better."
    ), class = "linklimit_warning_clustering")
  }
}
