# Forecasts and predictions from records, on real studies and on simulated ones.
# The part `peer` needs the package cassandRa.
source("bench/records-data.R")

# A row for each set, by `row_of(study)`.
on_sets <- function(part, index, make_study, row_of) {
  rows(seq_len(nrow(index)), function(i) {
    remembered(paste("records", part, index$name[[i]], sep = "-"), {
      study <- make_study(effort_events(index$name[[i]]), index$kind[[i]])
      data.frame(index[i, c("name", "web", "in_prior")], row_of(study))
    })
  })
}

# The second round of a drug set is another database, and no further effort.
with_rounds <- function() {
  index <- effort_index()
  index[index$rounds > 1 & !startsWith(index$name, "drug"), ]
}

forecasts <- function() {
  index <- effort_index()
  later <- on_sets("later", with_rounds(), later_rounds, forecast_row)
  print(
    later[c("name", "more", "new_links", "lower", "upper", "found", "among_known", "found_among")],
    digits = 3
  )
  runs <- list(
    "later rounds" = later, "later rounds, webs" = later[later$web, ],
    "random rounds" = on_sets("random", with_rounds(), random_rounds, forecast_row),
    "thinned counts" = on_sets("thinned", index[index$rounds == 1, ], thinned_counts, forecast_row),
    "later rounds, from counts" = on_sets("pooled", with_rounds(), function(events, kind) {
      study <- later_rounds(events, kind)
      replace(study, "records", list(silently(link_records(as_simple_graph(study$records)))))
    }, forecast_row)
  )
  cbind(hidden = names(runs), rows(runs, forecast_summary))
}

# The standard errors are over the sets.
prediction_summary <- function(runs, stated = "stated", achieved = "stack") {
  gap <- runs[[stated]] - runs[[achieved]]
  ratio <- mean(runs[[achieved]]) / mean(runs$degrees)
  data.frame(
    method = achieved, sets = nrow(runs), stated = mean(runs[[stated]]),
    achieved = mean(runs[[achieved]]), bias = mean(gap), bias_se = standard_error(gap),
    error = mean(abs(gap)), over_degrees = ratio,
    ratio_se = standard_error(runs[[achieved]] - ratio * runs$degrees) / mean(runs$degrees)
  )
}

by_group <- function(runs, ...) {
  rbind(
    cbind(group = "webs", prediction_summary(runs[runs$web, ], ...)),
    cbind(
      group = "webs not in the prior", prediction_summary(runs[runs$web & !runs$in_prior, ], ...)
    ),
    cbind(group = "others", prediction_summary(runs[!runs$web, ], ...))
  )
}

predicted <- function() on_sets("predicted", with_rounds(), later_rounds, prediction_row)

predictions <- function() by_group(print(predicted(), digits = 3))

from_graph <- function() {
  runs <- cbind(predicted(), on_sets("graph", with_rounds(), later_rounds, graph_row)[-(1:3)])
  by_group(print(runs, digits = 3), "graph_stated", "graph")
}

# cassandRa's models are fitted to the pooled counts. `combined` is its coverage deficit times the
# sum of its two structural models, each standardised as it does.
peer_row <- function(study) {
  cells <- stats::xtabs(count ~ from + to, tidy(study$records))
  web <- matrix(cells, nrow(cells), dimnames = unname(dimnames(cells)))
  time <- seconds(utils::capture.output(fit <- silently(cassandRa::PredictLinks(web))))
  fitted <- fit$obs
  stopifnot(identical(dim(fitted), dim(web)), all(fitted == web))
  hit <- outer(rownames(web), colnames(web), paste) %in% study$code(study$among)
  standard <- function(scores) scores[fitted == 0] / sum(scores[fitted == 0])
  precision <- function(scores) {
    mean(hit[fitted == 0][order(-scores, stats::runif(length(scores)))][seq_len(sum(hit))])
  }
  coverage <- standard(fit$C_defmatrix)
  blocks <- standard(fit$SBM_ProbsMat)
  both <- standard(fit$B_ProbsMat)
  data.frame(
    coverage = precision(coverage), blocks = precision(blocks),
    matching_centrality = precision(both),
    combined = precision(coverage * (blocks + both)), peer_seconds = time,
    own_seconds = seconds(silently(predict_links(study$records)))
  )
}

most_nodes_for_peer <- 140

peer <- function() {
  index <- with_rounds()
  runs <- on_sets(
    "peer", index[index$web & index$nodes <= most_nodes_for_peer, ], later_rounds, peer_row
  )
  runs <- merge(predicted()[c("name", "stack", "degrees")], runs[-(2:3)])
  print(runs, digits = 3)
  data.frame(sets = nrow(runs), t(colMeans(runs[-1])))
}

# Twelve rounds of about 250 events, of which six are seen. Each row has 24 studies: eight of each
# kind, with rates of two spreads.
simulated <- function() {
  cases <- expand.grid(
    kind = c("one-mode", "two-mode", "directed"), spread = c(0.7, 1.4), copy = 1:4,
    stringsAsFactors = FALSE
  )
  given <- list(
    "rounds in time" = later_rounds, "rounds" = random_rounds, "counts" = thinned_counts
  )
  rows(names(given), function(name) {
    runs <- rows(seq_len(nrow(cases)), function(i) {
      remembered(paste("records-simulated", name, i), {
        events <- simulated_events(cases$kind[[i]], cases$spread[[i]], 3000, 12)
        study <- given[[name]](events, cases$kind[[i]])
        cbind(forecast_row(study), prediction_row(study))
      })
    })
    cbind(
      given = name,
      forecast_summary(runs)[c("total", "among_total", "nodes_total", "covered", "width")],
      prediction_summary(runs)[c("stated", "achieved", "bias_se", "error")]
    )
  })
}

speed <- function() {
  screens <- effort_events("huri_screens")
  nodes <- function() sample(1e5, 1e6, replace = TRUE, prob = 1 / seq_len(1e5))
  events <- data.frame(
    from = nodes(), to = nodes(), date = as.Date("2024-01-01") + sample(365, 1e6, TRUE)
  )
  records <- NULL
  times <- rbind(
    "huri_screens: predict_links()" = measured(silently(predict_links(link_records(screens)))),
    "huri_screens: backtest()" = measured(silently(backtest(link_records(screens)))),
    "a million events: link_records()" = measured(records <- silently(link_records(events))),
    "a million events: completeness()" = measured(completeness(records))
  )
  data.frame(work = rownames(times), times)
}

run_parts(list(
  forecasts = forecasts, predictions = predictions, simulated = simulated, speed = speed,
  graph = from_graph, peer = peer
))
