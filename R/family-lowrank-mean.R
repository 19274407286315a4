# One low-rank model that stands for some posterior draws, and for a net that lacks a share q0 of
# their links.

# Each costs a walk over all pairs, and more would hardly change the mean.
draws_in_mean <- 20
# The draws agree on a dimension if their mean keeps this share of its size.
resolved_share <- 0.3
# A mean of logits expects too few links. The activities are moved until no degree is off by more.
degree_tolerance <- 0.005
most_matching_rounds <- 100

summarise_lowrank <- function(draws, rank, net, q0, threads) {
  model <- new_lowrank(mean_lowrank(draws, rank, net), net)
  degrees <- (1 - q0) * rowMeans(vapply(draws, model_degrees, numeric(net$n), threads))
  for (round in seq_len(most_matching_rounds)) {
    error <- log_ratio(degrees, model_degrees(model, threads))
    if (max(abs(error)) < degree_tolerance) break
    # Each round moves both ends of a pair by half the error.
    model$activity <- model$activity + error / 2
  }
  model
}

summarise_directed_lowrank <- function(draws, rank, net, q0, threads) {
  typical <- function(name) exp(mean(log(vapply(draws, `[[`, 1, name))))
  fields <- mean_lowrank(lapply(draws, `[[`, "roles"), rank, role_net(net))
  model <- new_lowrank(c(fields, reciprocity = typical("reciprocity"), echo = typical("echo")), net)
  # The degrees of the roles, then the one-way links, then the mutual pairs.
  counts <- function(model, kept = 1) {
    expected <- directed_degrees(model, threads)
    mutual <- kept^2 * sum(expected$mutual)
    c(kept * c(expected$out, expected$into), kept * sum(expected$out) - mutual, mutual)
  }
  wanted <- rowMeans(vapply(draws, counts, numeric(2 * net$n + 2), kept = 1 - q0))
  for (round in seq_len(most_matching_rounds)) {
    error <- log_ratio(wanted, counts(model))
    if (max(abs(error)) < degree_tolerance) break
    answered <- diff(utils::tail(error, 2))
    # A mutual pair counts for both roles of both its nodes, so the steps are shorter.
    model$roles$activity <- model$roles$activity + utils::head(error, -2) / 3
    for (name in c("reciprocity", "echo")) model[[name]] <- model[[name]] * exp(answered / 2)
  }
  model
}

log_ratio <- function(a, b) log(pmax(a, 1e-100) / pmax(b, 1e-100))

# Draws differ by rotations, so their mean is taken of the products of the positions. It is
# decomposed in the span of all their columns, without a matrix of all pairs.
mean_lowrank <- function(draws, rank, net) {
  field <- function(name) lapply(draws, `[[`, name)
  fields <- list(
    activity = rowMeans(do.call(cbind, field("activity"))), position = matrix(0, net$n, 0),
    sign = numeric()
  )
  if (rank == 0) {
    return(fields)
  }
  decompose <- if (is_two_mode(net)) mean_across_sides else mean_of_products
  found <- decompose(field("position"), unlist(field("sign")), node_sides(net))
  top <- utils::head(order(-abs(found$values)), rank)
  sizes <- lapply(found$sizes, sort, decreasing = TRUE)
  typical <- vapply(seq_along(top), \(k) mean(vapply(sizes, `[`, 1, k), na.rm = TRUE), 1)
  top <- top[abs(found$values[top]) >= resolved_share * typical]
  vectors <- found$vectors(top)
  # An eigenvector's direction is arbitrary, and differs between libraries.
  direction <- ifelse(colSums(vectors^3) < 0, -1, 1)
  fields$position <- sweep(vectors, 2, direction * sqrt(abs(found$values[top])), "*")
  fields$sign <- sign(found$values[top])
  fields
}

# Both return the mean's `values`, a function for its `vectors`, and the `sizes` of each draw's
# dimensions on the scale of those values.
mean_of_products <- function(positions, sign, side) {
  columns <- do.call(cbind, positions)
  basis <- qr.Q(qr(columns))
  inside <- crossprod(basis, columns)
  found <- eigen(inside %*% (t(inside) * sign) / length(positions), symmetric = TRUE)
  list(
    values = found$values, vectors = function(top) basis %*% found$vectors[, top, drop = FALSE],
    sizes = lapply(positions, function(position) colSums(position^2))
  )
}

mean_across_sides <- function(positions, sign, side) {
  on_side <- function(own, position) position[side == own, , drop = FALSE]
  columns <- lapply(1:2, on_side, do.call(cbind, positions))
  bases <- lapply(columns, function(part) qr.Q(qr(part)))
  inside <- Map(crossprod, bases, columns)
  found <- svd(tcrossprod(inside[[1]], inside[[2]]) / length(positions))
  # Both sides then spread equally far.
  balance <- (sum(side == 1) / sum(side == 2))^0.25
  list(
    values = found$d,
    vectors = function(top) {
      vectors <- matrix(0, length(side), length(top))
      vectors[side == 1, ] <- balance * bases[[1]] %*% found$u[, top, drop = FALSE]
      vectors[side == 2, ] <- bases[[2]] %*% found$v[, top, drop = FALSE] / balance
      vectors
    },
    sizes = lapply(positions, function(position) {
      sqrt(colSums(on_side(1, position)^2) * colSums(on_side(2, position)^2))
    })
  )
}
