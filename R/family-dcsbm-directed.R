# The directed dc-SBM, and with one group the directed soft configuration model. A node has one
# group, and omega need not be symmetric.

# `weight` has a value for each role.
directed_dcsbm <- function(net, weight, group, omega, reciprocity, echo) {
  k <- length(group$labels)
  of_roles <- list(id = c(group$id, k + group$id), labels = rep(group$labels, 2))
  roles <- scaled_dcsbm(NULL, weight, of_roles, across_sides(omega))
  new_directed(roles, net, reciprocity, echo)
}

# Where the maximum lies at infinity, a log factor stops here.
largest_directed_log_factor <- 30
directed_matching_failure <- 1e-3

# Maximum likelihood without an echo, where the expected out-degrees, in-degrees, block counts and
# mutual pairs equal the graph's. Nodes of one group and the same degrees share their weights.
# Returns the `weight` of each role, `omega` and `reciprocity`.
match_directed <- function(net, group) {
  degrees <- list(tabulate(net$from, net$n), tabulate(net$to, net$n))
  code <- paste(group, degrees[[1]], degrees[[2]])
  leaders <- which(!duplicated(code))
  class <- match(code, code[leaders])
  size <- tabulate(class)
  k <- max(group)
  own <- group[leaders]
  links <- tabulate(group[net$from] + k * (group[net$to] - 1), k * k)
  counts <- list(
    out = size * degrees[[1]][leaders], into = size * degrees[[2]][leaders], blocks = links,
    mutual = sum(mutual_links(net)) / 2
  )
  target <- unlist(counts, use.names = FALSE)
  part <- factor(rep(names(counts), lengths(counts)), names(counts))
  # A count of zero has a factor of zero.
  factors <- function(x) split(replace(0 * target, target > 0, exp(x)), part)
  pairs <- outer(size, size) - diag(size, length(size))
  evaluate <- remember_last(function(x) {
    f <- factors(x)
    alone <- outer(f$out, f$into) * matrix(f$blocks, k)[own, own]
    both <- f$mutual * alone * t(alone)
    total <- 1 + alone + t(alone) + both
    linked <- pairs * (alone + both) / total
    expected <- c(
      rowSums(linked), colSums(linked), t(rowsum(t(rowsum(linked, own)), own)),
      sum(pairs * both / total) / 2
    )
    list(
      loss = sum(pairs * log(total)) / 2 - sum(target[target > 0] * x),
      excess = (expected - target)[target > 0]
    )
  })
  shares <- Map(function(count, degree) {
    count / size / group_totals(degree, group)[own]
  }, counts[1:2], degrees)
  found <- stats::optim(
    log(c(unlist(shares), links, 1)[target > 0]), \(x) evaluate(x)$loss, \(x) evaluate(x)$excess,
    method = "L-BFGS-B", lower = -largest_directed_log_factor, upper = largest_directed_log_factor,
    control = list(parscale = 1 / sqrt(target[target > 0]), factr = 100, maxit = 2000, lmm = 20)
  )
  error <- max(abs(evaluate(found$par)$excess) / target[target > 0])
  if (error > directed_matching_failure) {
    warn_linklimit("Expected degrees match only to a relative {signif(error, 2)}.")
  }
  f <- factors(found$par)
  list(weight = c(f$out[class], f$into[class]), omega = matrix(f$blocks, k), reciprocity = f$mutual)
}

# optim() asks for the loss and the gradient one after the other.
remember_last <- function(f) {
  last <- NULL
  function(x) {
    if (!identical(x, last$x)) last <<- list(x = x, value = f(x))
    last$value
  }
}
