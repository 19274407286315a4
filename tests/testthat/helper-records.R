# Records of a web in which link i was seen in `times[i]` rounds, or that many times in one.
records_seen <- function(times, rounds = 1, ...) {
  links <- data.frame(from = paste0("r", seq_along(times) %% 7), to = paste0("c", seq_along(times)))
  events <- links[rep(seq_along(times), times), ]
  if (rounds > 1) events$round <- seq_len(nrow(events)) %% rounds + 1
  quietly(link_records(events, two_mode = TRUE, ...))
}

# Pairs of 150 nodes of one `kind`, with a `rate` each. These add up to `events`.
known_rates <- function(kind, events, spread = 1.2) {
  pairs <- as.data.frame(empty_nets(150)[[kind]]$pairs)
  activity <- stats::rlnorm(150, 0, spread)
  rate <- activity[pairs$from] * activity[pairs$to]
  cbind(pairs, rate = events * rate / sum(rate))
}

# Poisson events at those rates, as records of so many rounds.
records_at <- function(rates, kind, rounds, ...) {
  events <- data.frame(
    rates[1:2], round = rep(seq_len(rounds), each = nrow(rates)), row.names = NULL
  )
  events$count <- stats::rpois(nrow(events), rates$rate / rounds)
  quietly(link_records(
    events[events$count > 0, ], round = if (rounds == 1) FALSE, two_mode = kind == "two_mode",
    directed = kind == "ordered", ...
  ))
}

# The rows of `rates` that the records lack, with whether their nodes are `known`.
unseen_rates <- function(rates, records) {
  seen <- tidy(records)
  rates$known <- rates$from %in% records$net$nodes & rates$to %in% records$net$nodes
  rates[!pair_names(rates) %in% pair_names(seen), ]
}

meadow <- function(...) {
  quietly(link_records(system.file("extdata", "meadow.csv", package = "linklimit"), ...))
}
