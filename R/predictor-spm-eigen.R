# The leading eigenpairs of a sparse adjacency matrix, for truncated SPM. A Lanczos solver sees one
# copy of each eigenvalue from its start vector, and others only through rounding. So each component
# is solved alone, and then searched again for what the solver missed.

# The sparse solver's relative tolerance, and the size below which an eigenvalue is zero.
eigen_tolerance <- 1e-6
# Up to this size, a full decomposition is as quick as the sparse solver.
most_nodes_in_full <- 100

# The `rank` eigenpairs of largest size, in order of value. Ties at the cut are broken at random.
# Eigenvalues of zero may be left out, in a component too large to decompose in full.
leading_eigenvectors <- function(adjacency, rank) {
  entries <- Matrix::summary(Matrix::drop0(Matrix::triu(adjacency)))
  net <- new_net(nrow(adjacency), entries$i, entries$j)
  component <- igraph::components(bare_igraph(net))$membership
  by_component <- function(x, nodes) split(x, factor(component[nodes], seq_len(max(component))))
  # The shuffle keeps the nodes' order from choosing the basis of a repeated eigenvalue.
  shuffled <- sample.int(net$n)
  members <- by_component(shuffled, shuffled)
  links <- by_component(seq_len(link_count(net)), net$from)
  # No eigenvalue is larger than the geometric mean of the degrees of some link's ends.
  degree <- as.double(net_degrees(net))
  bound <- sqrt(vapply(links, \(i) max(degree[net$from[i]] * degree[net$to[i]], 0), numeric(1)))

  best <- list()
  sizes <- numeric()
  for (id in order(-bound, stats::runif(length(bound)))) {
    if (length(best) == rank && bound[[id]] <= sizes[[rank]] + eigen_tolerance) break
    nodes <- members[[id]]
    ends <- lapply(net[c("from", "to")], \(end) match(end[links[[id]]], nodes))
    found <- component_eigenvectors(new_net(length(nodes), ends$from, ends$to), rank)
    best <- c(best, lapply(seq_along(found$values), function(i) {
      list(
        value = found$values[[i]], nodes = nodes, vector = found$vectors[, i], tie = stats::runif(1)
      )
    }))
    sizes <- round(abs(vapply(best, `[[`, numeric(1), "value")), 8)
    kept <- utils::head(order(-sizes, vapply(best, `[[`, numeric(1), "tie")), rank)
    best <- best[kept]
    sizes <- sizes[kept]
  }
  best <- best[order(vapply(best, `[[`, numeric(1), "value"))]
  list(
    values = vapply(best, `[[`, numeric(1), "value"),
    vectors = vapply(best, \(pair) replace(numeric(net$n), pair$nodes, pair$vector), numeric(net$n))
  )
}

# At least the `rank` leading eigenpairs of a connected net, in any order.
component_eigenvectors <- function(net, rank) {
  if (net$n <= max(3 * rank, most_nodes_in_full)) {
    dense <- matrix(0, net$n, net$n)
    dense[cbind(c(net$from, net$to), c(net$to, net$from))] <- 1
    return(eigen(dense, symmetric = TRUE))
  }
  adjacency <- net_adjacency(net)
  found <- list(values = numeric(), vectors = matrix(0, net$n, 0))
  count <- rank
  repeat {
    cut <- if (length(found$values) >= rank) sort(abs(found$values), TRUE)[[rank]] else 0
    more <- further_eigenvectors(adjacency, found$vectors, count)
    missed <- abs(more$values) > cut + eigen_tolerance * max(cut, 1)
    if (!any(missed)) {
      return(found)
    }
    # One further pair shows whether any was missed. Once one was, there may be many.
    count <- if (length(found$values) == 0) 1 else min(2 * count, rank)
    found <- list(
      values = c(found$values, more$values[missed]),
      vectors = cbind(found$vectors, more$vectors[, missed, drop = FALSE])
    )
  }
}

# Up to `count` leading eigenpairs that are orthogonal to the `known` vectors, each one verified.
further_eigenvectors <- function(adjacency, known, count) {
  n <- nrow(adjacency)
  deflated <- function(x, arguments = NULL) {
    product <- as.matrix(adjacency %*% x)
    product - known %*% crossprod(known, product)
  }
  start <- stats::rnorm(n)
  # Nothing but zeros is left, and the solver cannot tell those from failure.
  if (sqrt(sum(deflated(start)^2)) < 100 * eigen_tolerance * sqrt(ncol(known))) {
    return(list(values = numeric(), vectors = known[, 0]))
  }
  found <- suppressWarnings(RSpectra::eigs_sym(
    if (ncol(known) == 0) adjacency else deflated, count,
    n = n, opts = list(tol = eigen_tolerance, initvec = start)
  ))
  vectors <- matrix(found$vectors, n)
  residual <- sqrt(colSums((deflated(vectors) - sweep(vectors, 2, found$values, "*"))^2))
  overlap <- abs(crossprod(vectors) - diag(ncol(vectors))) * lower.tri(diag(ncol(vectors)), TRUE)
  error <- pmax(residual / pmax(abs(found$values), 1), rowSums(overlap))
  sound <- which(error < 10 * eigen_tolerance)
  if (length(sound) > 0) {
    list(values = found$values[sound], vectors = vectors[, sound, drop = FALSE])
  } else if (count > 1) {
    further_eigenvectors(adjacency, known, 1)
  } else {
    abort_linklimit("The sparse eigensolver did not converge.")
  }
}
