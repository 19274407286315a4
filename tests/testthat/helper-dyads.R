# Plain versions of the formulas for directed models, and of what serves every kind of network.

# At [i, j], the chances that there is no link, the link from i to j alone, and both.
dense_dyads <- function(model) {
  senders <- seq_len(model$n)
  p <- pmin(dense_probabilities(model$roles)[senders, -senders], 1 - 1e-16)
  a <- p / (1 - p)
  diag(a) <- 0
  both <- model$reciprocity * a * t(a) + model$echo * (a + t(a))
  total <- 1 + a + t(a) + both
  list(none = 1 / total, alone = a / total, both = both / total)
}

# The same once each link is kept with this chance.
thinned_dyads <- function(states, kept) {
  lost <- 1 - kept
  list(
    none = states$none + lost * (states$alone + t(states$alone)) + lost^2 * states$both,
    alone = kept * (states$alone + lost * states$both), both = kept^2 * states$both
  )
}

dense_sample <- function(model, kept = 1) {
  chance <- matrix(stats::runif(model$n^2), model$n)
  if (has_roles(model)) {
    states <- thinned_dyads(dense_dyads(model), kept)
    # One number for both directions, which read it from opposite ends.
    chance[lower.tri(chance)] <- t(chance)[lower.tri(chance)]
    mutual <- chance < states$both
    skipped <- states$both + t(states$alone) * lower.tri(chance)
    linked <- mutual | (chance >= skipped & chance < skipped + states$alone)
  } else {
    linked <- chance < kept * dense_probabilities(model) & upper.tri(chance)
  }
  ends <- which(linked & space_matrix(model), arr.ind = TRUE)
  with_space_of(new_net(model$n, ends[, 1], ends[, 2]), model)
}

dense_log_likelihood <- function(model, net, q0 = 0) {
  linked <- as.matrix(net_adjacency(net)) > 0
  counted <- upper.tri(linked) & space_matrix(net)
  if (!has_roles(model)) {
    p <- (1 - q0) * dense_probabilities(model)
    return(sum(stats::dbinom(linked[counted], 1, p[counted], log = TRUE)))
  }
  states <- thinned_dyads(dense_dyads(model), 1 - q0)
  seen <- ifelse(
    linked, ifelse(t(linked), states$both, states$alone),
    ifelse(t(linked), t(states$alone), states$none)
  )
  sum(log(seen[counted]))
}

# For a prior: the directed form of a model of roles, or NULL outside the bounds on reciprocity.
with_drawn_reciprocity <- function(roles) {
  logs <- stats::rnorm(2, c(0, -3), 3)
  if (max(abs(logs)) < 15) model_directed(roles, exp(logs[[1]]), exp(logs[[2]]))
}

# The empty net on which a family's own parameters live, with `side`s.
prior_nodes <- function(space) {
  nodes <- if (is_ordered(space)) role_net(space) else space
  list(n = nodes$n, side = node_sides(nodes), type = nodes$space$is_column)
}
