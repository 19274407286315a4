# The one way to hide part of what is known. A hiding is plain data, with one of:
#
# * `links`: the rows of the links that are hidden, with all their events, and perhaps those of
#   some `absent` pairs;
# * `nodes`: those whose links and absent pairs are hidden, if they are their `from` or their `to`;
# * `rounds`: the positions of the rounds that are hidden;
# * `events`: for each row of a tally, how many of its events are hidden.
#
# The last two need records. This file makes hidings, and hide() applies one.

hidden_links <- function(rows) list(links = rows)

# `tests` counts through the links and then the absent pairs.
hidden_tests <- function(net, tests) {
  links <- link_count(net)
  list(links = tests[tests <= links], absent = tests[tests > links] - links)
}

hidden_nodes <- function(from, to = from) list(nodes = list(from = from, to = to))

hidden_rounds <- function(rounds) list(rounds = rounds)

# Each event with the chance `share`.
hidden_events <- function(records, share, key) {
  counts <- records$tally$count
  list(events = with_key(key, stats::rbinom(length(counts), counts, share)))
}

# The members of `count` folds of the numbers up to `size`. Each number is in one of the first
# `parts` folds, in one of the next as many, and so on. More folds leave the first ones as they are.
draw_folds <- function(size, parts, count, key) {
  parts <- min(parts, size)
  in_turn <- rep_len(seq_len(parts), size)
  splits <- with_key(key, lapply(seq_len(ceiling(count / parts)), function(i) {
    split(seq_len(size), in_turn[sample.int(size)])
  }))
  unname(do.call(c, splits)[seq_len(count)])
}

# A fold of links has a tenth of them.
parts_of_links <- 10L

link_folds <- function(net, count, key) {
  lapply(draw_folds(link_count(net), parts_of_links, count, key), hidden_links)
}

test_folds <- function(net, count, key) {
  folds <- draw_folds(link_count(net) + absent_count(net), parts_of_links, count, key)
  lapply(folds, hidden_tests, net = net)
}

round_folds <- function(records, parts, count, key) {
  lapply(draw_folds(round_count(records), parts, count, key), hidden_rounds)
}

rounds_after <- function(records, last) hidden_rounds(seq(last + 1, round_count(records)))

# `x` is a net or records. Returns, on the same nodes:
#
# * `observed`: the net that is left, and from records also those `records`;
# * `missing`: the links that it has lost;
# * `targets`: those of them that are candidates. Of a net those are all unlinked pairs, and of
#   records the unlinked pairs of known nodes;
# * `negatives`: of a net, the absent pairs that it has lost.
hide <- function(x, hiding) {
  if (is_records(x)) {
    return(hide_in_records(x, hiding))
  }
  nodes <- hiding[["nodes"]]
  hidden_among <- function(pairs, rows) {
    if (is.null(nodes)) rows else which(pairs$from %in% nodes$from | pairs$to %in% nodes$to)
  }
  links <- hidden_among(x, hiding[["links"]])
  absent <- x[["absent"]] %||% no_pairs
  lost <- seq_along(absent$from) %in% hidden_among(absent, hiding[["absent"]])
  observed <- keep_links(x, !replace(logical(link_count(x)), links, TRUE))
  observed$absent <- if (!all(lost)) lapply(absent, `[`, !lost)
  missing <- without_absent(keep_links(x, links))
  list(
    observed = observed, missing = missing, targets = missing, negatives = lapply(absent, `[`, lost)
  )
}

# The pairs of the hidden `nodes` that are no links of the complete `net`.
unlinked_at_nodes <- function(net, nodes) {
  count <- sum(pairs_at_nodes(net)[union(nodes$from, nodes$to)])
  if (count > max_links()) {
    abort_linklimit(
      "The hidden nodes have {format_count(count)} pairs, and the limit is
       {format_count(max_links())}."
    )
  }
  all <- seq_len(net$n)
  pairs <- Map(
    c, pairs_of_nodes(net, list(from = nodes$from, to = all)),
    pairs_of_nodes(net, list(from = all, to = nodes$to))
  )
  lapply(pairs, `[`, first_occurrences(net, pairs) & !are_links(net, pairs))
}

hide_in_records <- function(records, hiding) {
  tally <- records$tally
  left <- tally$count - (hiding[["events"]] %||% 0)
  left[tally$link %in% hiding[["links"]] | tally$round %in% hiding[["rounds"]]] <- 0
  kept <- setdiff(seq_len(round_count(records)), hiding[["rounds"]])
  rest <- new_records(records$net, tally_pairs(records), left, list(
    index = match(tally$round, kept), labels = records$rounds[kept], ordered = records$ordered
  ))
  missing <- keep_links(records$net, tabulate(tally$link[left > 0], link_count(records$net)) == 0)
  known <- known_nodes(rest)
  list(
    observed = rest$net, records = rest, missing = missing,
    targets = keep_links(missing, known[missing$from] & known[missing$to])
  )
}
