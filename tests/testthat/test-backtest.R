test_that("a backtest is the forecast and the ranking of the first half, set against the second", {
  set.seed(1)
  events <- tidy(meadow())
  early <- events$round <= sort(unique(events$round))[[6]]
  new <- unique(events[!pair_names(events) %in% pair_names(events[early, ]), 1:2])
  nodes <- unlist(events[early, 1:2])
  among <- new[new$from %in% nodes & new$to %in% nodes, ]
  seen <- NULL
  spy <- function(graph) {
    seen <<- sum(igraph::E(graph)$weight)
    cbind(among, score = 1)
  }
  check <- backtest(meadow(), list(oracle = spy, "pa"))
  expect_equal(seen, sum(events$count[early]))
  expect_equal(check$method, c("stack", "pa", "oracle"))
  expect_equal(is.na(check$stated), c(FALSE, TRUE, TRUE))
  expect_equal(c(check$precision[[3]], check$auc[[3]]), c(1, 1))

  web <- table(events[early, 1:2]) > 0
  hit <- outer(rownames(web), colnames(web), paste) %in% pair_names(among)
  expected <- dense_metrics(outer(rowSums(web), colSums(web))[!web], hit[!web])
  expect_equal(c(check$precision[[2]], check$auc[[2]]), unname(expected[1:2]))

  forecast <- glance(check)
  expect_equal(forecast[1:8], plain_table(completeness(quietly(link_records(events[early, ])), 1)))
  expect_equal(
    c(forecast$found, forecast$found_among_known, forecast$found_nodes),
    c(nrow(new), nrow(among), length(setdiff(unlist(new), nodes)))
  )
  expect_match(
    summary_of(check), sprintf("last 6 of 12 rounds. New links: forecast .* found %d[.]", nrow(new))
  )
  draws_cleanly(autoplot(check))
})

test_that("random rounds or events are hidden where time does not matter, in every kind", {
  set.seed(1)
  for (kind in network_kinds) {
    rounds <- if (kind == "two_mode") 1 else 3
    check <- backtest(records_at(known_rates(kind, 2500), kind, rounds))
    expect_equal(check$method[[2]], if (kind == "ordered") "out_in" else "pa")
    expect_equal(glance(check)$more, if (rounds == 1) 1 else 0.5)
    expect_match(summary_of(check), "at random")
    expect_true(all(check$auc > 0.7))
  }
})

test_that("a backtest with nothing to find, or nothing left, says so", {
  check <- backtest(records_seen(rep(2, 9), 2))
  expect_true(all(is.na(check$precision)))
  expect_match(summary_of(check), "cannot be tested")
  draws_cleanly(autoplot(check))
  late <- data.frame(from = "a", to = "b", round = 1:2, count = 0:1)
  expect_refused(backtest(quietly(link_records(late, ordered = TRUE))), "too few events")
})

test_that("a user's method keeps the records' nodes, and is ranked among the known ones", {
  set.seed(1)
  adjacency <- dense_adjacency(igraph::make_graph("Zachary"))
  records <- quietly(link_records(adjacency))
  # Pairs of a node that the kept half lacks would take the oracle's guesses.
  oracle <- function(graph) {
    adjacency + outer(igraph::degree(graph) == 0, igraph::degree(graph) == 0, "|") * 2
  }
  check <- backtest(records, list(oracle = oracle))
  expect_equal(c(check$precision[[3]], check$auc[[3]]), c(1, 1))
})
