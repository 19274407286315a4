s1_max_rhat <- 1.5
s1_min_beta <- 1.05

# Angles mean nothing across chains, so these rest on quantities that need no alignment.
s1_diagnostics <- function(run, net) {
  rhat <- c(beta = split_rhat(run$beta), log_lik = split_rhat(run$log_likelihood))
  list(
    converged = all(rhat <= s1_max_rhat),
    beta_mean = mean(run$beta),
    beta_sd = stats::sd(run$beta),
    rhat_beta = rhat[["beta"]],
    rhat_log_lik = rhat[["log_lik"]]
  )
}

# The potential scale reduction of Gelman and Rubin, over the halves of each column.
split_rhat <- function(trace) {
  half <- nrow(trace) %/% 2
  halves <- matrix(utils::tail(trace, 2 * half), nrow = half)
  within <- mean(apply(halves, 2, stats::var))
  between <- stats::var(colMeans(halves))
  if (within > 0) sqrt((half - 1) / half + between / within) else Inf
}

warn_about_s1 <- function(details) {
  if (details$beta_mean < s1_min_beta) {
    warn_linklimit("The graph has too little clustering for the S1 model.",
      class = "linklimit_warning_clustering"
    )
  }
  if (!details$converged) {
    warn_linklimit("The S1 chains disagree.", class = "linklimit_warning_convergence")
  }
}
