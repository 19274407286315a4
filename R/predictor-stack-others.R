# The pairs that no member proposes. In a two-mode or directed net they have learners of their own,
# which train on the removed links among them and on a uniform sample of the rest.

sampled_other_pairs <- 1500
# Their rows take about a kilobyte each.
most_other_pairs <- 3e5
# Their scores are far below the members' cuts, and are told apart down to this share of one.
least_other_score <- 1e-4

# NULL unless such pairs are asked for. Else those `pairs`, how many are `sampled` from each
# training graph, and a `key` for that.
other_pairs_plan <- function(request) {
  net <- request$net
  if (is.null(net$space)) {
    return(NULL)
  }
  # It is drawn in any case, so that the candidates' scores do not depend on what else is asked.
  key <- draw_key()
  pairs <- request$pairs
  if (request$areas && unlinked_count(net) <= most_other_pairs) {
    pairs <- with_key(key, sample_unlinked(net, unlinked_count(net)))
  }
  if (length(pairs$from) > 0) {
    list(pairs = pairs, sampled = min(sampled_other_pairs, unlinked_count(net)), key = key)
  }
}

other_training_pairs <- function(plan, net, removed, index) {
  if (is.null(plan)) {
    return(no_pairs)
  }
  sample <- with_key(derive_key(plan$key, index), sample_unlinked(net, plan$sampled))
  Map(c, removed[c("from", "to")], sample)
}

some_rows <- function(rows, kept) {
  for (name in c("scores", "ranks", "nodes")) rows[[name]] <- rows[[name]][kept, , drop = FALSE]
  rows$removed <- rows$removed[kept]
  rows
}

candidate_rows <- function(rows) some_rows(rows, !rows$asked)

# Most of them would share the last rank, so the order of size of their scores takes its place.
other_rows <- function(rows) {
  rows <- some_rows(rows, rows$asked)
  rows$ranks <- asinh(sweep(rows$scores, 2, least_other_score * rows$units, "/")) / 4
  rows
}
