# New nodes: those that have no link because nobody has looked yet. The stack learns their links by
# hiding whole nodes.

known_to <- function(request) {
  (if (request$from_tests) tests_at_nodes else net_degrees)(request$net) > 0
}

# For each node, the chance that it is new. The other way to have no links is to have lost them at
# random, and such a node has far fewer to find.
node_novelty <- function(request) {
  net <- request$net
  unknown <- !known_to(request)
  side <- node_sides(net)
  chances <- vapply(seq_len(max(side)), function(own) {
    if (request$from_tests) {
      1
    } else if (is.null(request$unit)) {
      novelty_by_count(net_degrees(net)[side == own], request$q0)
    } else {
      is_hidden <- if (is_two_mode(net)) c("node", c("from", "to")[[own]]) else "node"
      as.double(request$unit %in% is_hidden)
    }
  }, numeric(1))
  unknown * chances[side]
}

# Random loss leaves about q0 / (1 - q0) nodes without links for each node with one. The count of
# new nodes could be of any order. This weighs the two by how likely they make the count.
novelty_by_count <- function(degrees, q0) {
  count <- sum(degrees == 0)
  if (count == 0 || q0 >= 1) {
    return(0)
  }
  singles <- sum(degrees == 1) + 0.5
  by_loss <- stats::dnbinom(count, size = singles, mu = singles * q0 / (1 - q0))
  by_novelty <- 1 / (count * sum(1 / seq_along(degrees)))
  # Rounded, so that no expert is trained for a chance that hardly matters.
  round(by_novelty / (by_novelty + by_loss) * 4) / 4
}

# A side with fewer known nodes has too few to hide.
fewest_nodes_to_hide <- 10

# For each node: whether it is `served` by more than its links, its `novelty` as far as the stack
# can learn of new nodes, and whether that is `in_doubt`. The user may have said whether they
# `are_new`.
account_of_nodes <- function(plan, request, are_new) {
  side <- node_sides(request$net)
  # Records forecast the links of new nodes apart, in completeness().
  teachable <- is.null(request$records) &
    (tabulate(side[known_to(request)], 2) >= fewest_nodes_to_hide)[side]
  has_value <- lapply(plan$attributes, \(attribute) which(attribute$class > 1))
  described <- c(has_value, lapply(c(plan$similarities, plan$covariates), `[`, c("from", "to")))
  served <- teachable & tabulate(as.integer(unlist(described, use.names = FALSE)), length(side)) > 0
  novelty <- if (is.null(are_new)) node_novelty(request) else are_new * !known_to(request)
  # Without anything to go on, a plain graph's stack stays as it is.
  taught <- teachable & (length(described) > 0 || request$from_tests)
  list(served = served, novelty = novelty * taught, in_doubt = is.null(are_new) & novelty < 1)
}

# For each kind of pair that the net has, whether its `from` and its `to` are new. The first has
# neither.
kinds_of_pairs <- function(net, novelty) {
  counts <- tabulate(node_sides(net)[novelty > 0], 2)
  has_new <- if (is_two_mode(net)) counts > 0 else counts[[1]] > 0 & c(TRUE, is_ordered(net))
  has_both <- if (is_two_mode(net)) all(has_new) else counts[[1]] > 1
  kinds <- list(c(FALSE, FALSE), c(TRUE, FALSE), c(FALSE, TRUE), c(TRUE, TRUE))
  kinds[c(TRUE, has_new, has_both)]
}

# A fold has a tenth of the nodes. Pairs of two hidden nodes would then be too few, so theirs has a
# fifth.
parts_of_nodes <- c(one = 10, both = 5)
# Further folds would hide the same nodes again, among nearly the same others.
most_hidings_of_nodes <- 30

course_of_nodes <- function(request, new, count, key) {
  net <- request$net
  count <- min(count, most_hidings_of_nodes)
  parts <- parts_of_nodes[[sum(new)]]
  folds <- lapply(unique(node_sides(net)), function(side) {
    known <- which(known_to(request) & node_sides(net) == side)
    hidden <- !is_two_mode(net) || new[[side]]
    lapply(draw_folds(length(known), parts, count, derive_key(key, side)), \(at) known[at][hidden])
  })
  hidings <- lapply(seq_len(count), \(i) hidden_nodes(unlist(lapply(folds, `[[`, i))))
  list(
    new = new, hidings = hidings, is_listed = TRUE, share = 1 / count,
    repeats = max(count / parts^sum(new) * if (is.null(net$space) && !all(new)) 2 else 1, 1)
  )
}

# The nodes at the `from` and at the `to` of the pairs that a hiding of these `nodes` teaches.
ends_in_course <- function(request, nodes, new) {
  net <- request$net
  hidden <- seq_len(net$n) %in% nodes$from
  lapply(c(from = 1, to = 2), function(end) {
    on_side <- !is_two_mode(net) | node_sides(net) == end
    which(on_side & known_to(request) & hidden == new[[end]])
  })
}

# No path leads to a new node, and of the known end's peers none is linked to it. Such features
# would only add noise, to which an expert with few nodes to learn from is prone.
heeded_features <- function(examples, new, net) {
  names <- examples$names
  of_paths <- examples$inputs == "links" &
    !grepl("^(roles_)?(degree|is_isolated)_(from|to)$", names)
  # In a one-mode graph either end may be the new one.
  known_end <- if (!is.null(net$space)) c("from", "to")[!new]
  of_peers <- startsWith(examples$inputs, "similarity ") &
    sub(".*_(from|to)_[0-9]+$", "\\1", names) %in% known_end
  !any(new) | !(of_paths | of_peers)
}
