# Far more than either solver needs, even where the maximum lies at infinity.
most_iterations <- 200
# The relative error of the counts at which it stops, and above which it warns.
matching_tolerance <- 1e-8
matching_failure <- 1e-5
# Products of three factors must stay within what the core accepts, which is 1e100.
largest_log_factor <- 70

# Links between groups, doubled on the diagonal.
block_links <- function(net, group) {
  k <- max(group)
  counts <- matrix(tabulate(group[net$from] + k * (group[net$to] - 1), k * k), k, k)
  counts + t(counts) + 0
}

# Maximum likelihood for odds weight[i] * weight[j] * omega[g_i, g_j], where expected degrees and
# block counts equal the graph's. Nodes of one group and degree share a weight, so Newton's method
# runs on those classes. Where the maximum lies at infinity (a node linked to all others, a full
# block) it stops once the counts match.
match_degrees_and_blocks <- function(net, group) {
  degree <- net_degrees(net)
  code <- ifelse(degree > 0, group + max(group) * as.double(degree), NA)
  leaders <- which(!duplicated(code) & degree > 0)
  class <- match(code, code[leaders])
  problem <- matching_problem(
    degree[leaders], tabulate(class), group[leaders], block_links(net, group)
  )

  start <- share_of_group(degree, group)[leaders]
  state <- problem$evaluate(c(log(start), log(pmax(problem$links, 1))))
  for (iteration in seq_len(most_iterations)) {
    if (state$error < matching_tolerance) break
    # Weights and omega trade off, so the curvature is singular without this damping.
    damping <- 0.05 * min(state$error, 1)
    step <- conjugate_gradient(
      function(v) state$curvature(v) + damping * v, state$gradient, state$diagonal + damping
    )
    step <- step / max(1, max(abs(step)) / 3)
    for (halving in 0:30) {
      trial <- problem$evaluate(state$parameters + step / 2^halving)
      if (trial$value >= state$value - 1e-12 * abs(state$value)) break
    }
    # A deeply nested graph would drive the weights past what a number can hold.
    if (max(abs(trial$parameters)) > largest_log_factor) break
    state <- trial
  }
  if (state$error > matching_failure) {
    warn_linklimit("Expected degrees match only to a relative {signif(state$error, 2)}.")
  }
  factors <- exp(state$parameters)
  list(
    weight = ifelse(degree > 0, factors[class], 0),
    omega = (problem$links > 0) * factors[-seq_along(leaders)]
  )
}

# The log-likelihood and its derivatives in the log weights of the classes, followed by the full
# matrix of log omega. Sums run over ordered pairs, hence the halves.
matching_problem <- function(degree, size, group, links) {
  own <- seq_along(size)
  k <- nrow(links)
  pairs <- (outer(size, size) - diag(size, length(size))) * (links[group, group] > 0)
  member <- Matrix::sparseMatrix(own, group, x = 1, dims = c(length(size), k))
  by_group <- function(x) as.matrix(Matrix::crossprod(member, x))
  # Rounding must not pull omega[r, s] and omega[s, r] apart.
  by_block <- function(x) (by_group(x) + t(by_group(x))) / 2
  target <- c(size * degree, links / 2)

  evaluate <- function(parameters) {
    log_odds <- outer(parameters[own], parameters[own], "+") +
      matrix(parameters[-own], k)[group, group]
    log_absent <- stats::plogis(-log_odds, log.p = TRUE)
    expected <- pairs * exp(log_odds + log_absent)
    variance <- expected * exp(log_absent)
    towards <- t(by_group(variance))
    blocks <- by_block(towards)
    gradient <- target - c(rowSums(expected), by_block(t(by_group(expected))) / 2)
    list(
      parameters = parameters, gradient = gradient,
      value = sum(target * parameters) + sum(pairs * log_absent) / 2,
      error = max(abs(gradient) / pmax(target, 1)),
      diagonal = c(rowSums(towards), blocks / 2),
      curvature = function(v) {
        nodes <- v[own]
        cells <- matrix(v[-own], k)
        c(
          rowSums(towards * (nodes + cells[group, , drop = FALSE])) + variance %*% nodes,
          by_block(towards * nodes) + blocks * cells / 2
        )
      }
    )
  }
  list(evaluate = evaluate, links = links)
}

# Solves multiply(x) = b roughly, for a positive semi-definite operator with the given diagonal.
conjugate_gradient <- function(multiply, b, diagonal) {
  x <- 0 * b
  direction <- b / diagonal
  size <- first_size <- sum(b * direction)
  for (iteration in seq_len(most_iterations)) {
    product <- multiply(direction)
    curvature <- sum(direction * product)
    if (!isTRUE(curvature > 0)) break
    x <- x + size / curvature * direction
    b <- b - size / curvature * product
    next_size <- sum(b^2 / diagonal)
    if (next_size < 1e-5 * first_size) break
    direction <- b / diagonal + next_size / size * direction
    size <- next_size
  }
  x
}
