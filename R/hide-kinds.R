# The one way to hide part of what is known. A hiding is plain data, with one of:
#
# * `links`: the rows of the links that are hidden, with all their events;
# * `rounds`: the positions of the rounds that are hidden;
# * `events`: for each row of a tally, how many of its events are hidden.
#
# The last two need records. This file makes hidings, and hide() applies one.

hidden_links <- function(rows) list(links = rows)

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

round_folds <- function(records, parts, count, key) {
  lapply(draw_folds(round_count(records), parts, count, key), hidden_rounds)
}

rounds_after <- function(records, last) hidden_rounds(seq(last + 1, round_count(records)))

# `x` is a net or records. Returns, on the same nodes:
#
# * `observed`: the net that is left, and from records also those `records`;
# * `missing`: the links that it has lost;
# * `targets`: those of them that are candidates. Of a net those are all unlinked pairs, and of
#   records the unlinked pairs of known nodes.
hide <- function(x, hiding) {
  if (is_records(x)) {
    return(hide_in_records(x, hiding))
  }
  missing <- keep_links(x, hiding$links)
  list(observed = keep_links(x, -hiding$links), missing = missing, targets = missing)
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
