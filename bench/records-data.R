# Studies that were observed with counts or in rounds, and simulated ones.
source("bench/common.R")

# At most two sets with rounds, and two without, from a source. The stack's prior was fitted to the
# webs of every other source, which are marked `in_prior`.
effort_index <- function() {
  index <- utils::read.csv(shared_file("effort", "index.csv"))
  index$web <- index$kind == "two-mode" & !startsWith(index$name, "drug")
  index <- index[stats::ave(index$rounds, index$source, index$rounds > 1, FUN = seq_along) <= 2, ]
  in_order <- order(index$rounds == 1, index$web, tolower(index$source), method = "radix")
  index$in_prior <- match(index$source, unique(index$source[in_order])) %% 2 == 1
  index[index$name %in% chosen(index$name), ]
}

effort_events <- function(name) utils::read.csv(shared_file("effort", paste0(name, ".csv")))

# What is `seen` of some events, as `records`, and what the others add.
study_of <- function(seen, later, kind, more, ordered = FALSE) {
  code <- function(rows) {
    if (kind != "one-mode") {
      paste(rows$from, rows$to)
    } else {
      paste(pmin(rows$from, rows$to), pmax(rows$from, rows$to))
    }
  }
  as_text <- function(rows) transform(rows, from = as.character(from), to = as.character(to))
  seen <- as_text(seen)
  later <- as_text(later)
  new <- later[!code(later) %in% code(seen) & !duplicated(code(later)), c("from", "to")]
  nodes <- c(seen$from, seen$to)
  list(
    records = silently(link_records(
      seen, ordered = ordered, two_mode = kind == "two-mode", directed = kind == "directed"
    )),
    more = more, new = new, among = new[new$from %in% nodes & new$to %in% nodes, ], code = code,
    new_nodes = length(setdiff(c(new$from, new$to), nodes))
  )
}

# The first half of the rounds is seen, and with an odd number the middle one too.
later_rounds <- function(events, kind, ordered = TRUE, cut = ceiling(max(events$round) / 2)) {
  early <- events$round <= cut
  study_of(events[early, ], events[!early, ], kind, max(events$round) / cut - 1, ordered)
}

random_rounds <- function(events, kind) {
  events$round <- sample(max(events$round))[events$round]
  later_rounds(events, kind, ordered = FALSE)
}

thinned_counts <- function(events, kind) {
  events <- events[c("from", "to", "count")]
  kept <- stats::rbinom(nrow(events), events$count, 0.5)
  study_of(transform(events, count = kept)[kept > 0, ], events[kept < events$count, ], kind, 1)
}

# Poisson events at known rates: the product of two lognormal activities of this `spread`, and of
# the nodes' match on a line. About `events` are expected in all `rounds`.
simulated_events <- function(kind, spread, events, rounds, nodes = 120) {
  pairs <- expand.grid(from = seq_len(nodes), to = seq_len(nodes))
  pairs <- pairs[switch(kind,
    "one-mode" = pairs$from < pairs$to,
    "two-mode" = pairs$from <= nodes / 3 & pairs$to > nodes / 3,
    directed = pairs$from != pairs$to
  ), ]
  activity <- stats::rlnorm(nodes, 0, spread)
  place <- stats::runif(nodes)
  rate <- activity[pairs$from] * activity[pairs$to] * exp(
    -4 * spread * abs(place[pairs$from] - place[pairs$to])
  )
  all <- data.frame(pairs, round = rep(seq_len(rounds), each = nrow(pairs)), row.names = NULL)
  all$count <- stats::rpois(nrow(all), events / rounds * rate / sum(rate))
  all[all$count > 0, ]
}

forecast_row <- function(study) {
  data.frame(
    silently(completeness(study$records, study$more)), found = nrow(study$new),
    found_among = nrow(study$among), found_nodes = study$new_nodes
  )
}

# As many guesses as there were new links between known nodes.
prediction_row <- function(study) {
  guesses <- nrow(study$among)
  top <- silently(predict_links(study$records, n = guesses, more = study$more))
  degrees <- if (linklimit:::is_ordered(study$records$net)) "out_in" else "pa"
  data.frame(
    guesses, stated = mean(top$probability),
    stack = mean(study$code(top) %in% study$code(study$among)),
    degrees = silently(evaluate_predictors(study$records, degrees, missing = study$among))$precision
  )
}

# The stack on the graph alone, with weights. It is told the true share of missing links.
graph_row <- function(study) {
  graph <- as_simple_graph(study$records)
  guesses <- nrow(study$among)
  q0 <- guesses / (guesses + igraph::ecount(graph))
  top <- silently(predict_links(graph, predictor_stack(weights = TRUE), guesses, q0))
  data.frame(
    graph_stated = mean(top$probability), graph = mean(study$code(top) %in% study$code(study$among))
  )
}

factor_off <- function(forecast, found) exp(stats::median(abs(log(forecast / found))))

# The interval score of Gneiting and Raftery, on logarithms, is the width plus 20 times any miss.
forecast_summary <- function(runs) {
  miss <- pmax(log1p(runs$lower) - log1p(runs$found), log1p(runs$found) - log1p(runs$upper), 0)
  width <- log1p(runs$upper) - log1p(runs$lower)
  data.frame(
    sets = nrow(runs), off = factor_off(runs$new_links, runs$found),
    ratio = stats::median(runs$new_links / runs$found),
    total = sum(runs$new_links) / sum(runs$found),
    covered = mean(miss == 0), width = exp(stats::median(width)), score = mean(width + 20 * miss),
    among_off = factor_off(runs$among_known, runs$found_among),
    among_total = sum(runs$among_known) / sum(runs$found_among),
    among_covered = mean(
      runs$found_among >= runs$among_known_lower & runs$found_among <= runs$among_known_upper
    ),
    nodes_total = sum(runs$new_nodes) / sum(runs$found_nodes)
  )
}
