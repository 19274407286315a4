test_that("the coverage, the least total and the accumulation curve are iNEXT's", {
  reference <- read_reference("inext.csv")
  for (case in split(reference, seq_len(nrow(reference)))) {
    times <- as.integer(strsplit(case$times, " ")[[1]])
    result <- quietly(completeness(records_seen(times, case$rounds)))
    summary <- glance(result)
    expect_equal(
      c(summary$links, summary$events, summary$rounds), c(length(times), sum(times), case$rounds)
    )
    # iNEXT rounds these to three and four decimals.
    expect_near(
      c(summary$least_total, summary$coverage), c(case$total, case$coverage), c(6e-4, 6e-5)
    )
    past <- attr(result, "study")$past
    size <- if (case$rounds == 1) sum(times) else case$rounds
    expect_near(
      stats::approx(past$effort * size, past$links, case$half)$y, case$links_at_half, 0.01
    )
  }
})

test_that("the forecast is exact for the expected frequencies of its own model", {
  more <- c(0.5, 1, 3)
  unseen <- function(effort) stats::dnbinom(0, size = 0.4, mu = 2 * effort)
  f <- 1e7 * stats::dnbinom(1:4, size = 0.4, mu = 2)
  expect_equal(
    f[[1]] * fitted_finds(f, Inf, more)$for_singleton, 1e7 * (unseen(1) - unseen(1 + more)),
    tolerance = 1e-4
  )
  in_rounds <- function(k, rounds) choose(rounds, k) * beta(k + 0.4, rounds - k + 3) / beta(0.4, 3)
  f <- 1e7 * in_rounds(1:4, 6)
  expect_equal(
    f[[1]] * fitted_finds(f, 6, more)$for_singleton,
    1e7 * (in_rounds(0, 6) - in_rounds(0, 6 * (1 + more))), tolerance = 1e-4
  )
})

test_that("at known rates the forecasts are unbiased, and their intervals cover", {
  set.seed(1)
  for (rounds in c(1, 6)) {
    runs <- do.call(rbind, lapply(rep(network_kinds, 10), function(kind) {
      rates <- known_rates(kind, 700, 1.5)
      records <- records_at(rates, kind, rounds, ordered = kind == "ordered")
      unseen <- unseen_rates(rates, records)
      found <- unseen[stats::rpois(nrow(unseen), unseen$rate) > 0, ]
      cbind(
        forecast_finds(records, 1), links = nrow(found), among = sum(found$known),
        nodes = length(setdiff(c(found$from, found$to), records$net$nodes))
      )
    }))
    errors <- runs[c("new_links", "among_known", "new_nodes")] - runs[c("links", "among", "nodes")]
    expect_near(colMeans(errors), 0, 3.5 * vapply(errors, standard_error, 1))
    expect_gte(
      sum(runs$links >= runs$lower & runs$links <= runs$upper), stats::qbinom(0.001, 30, 0.9)
    )
  }
})

test_that("rounds in time give their own accumulation, and the latest set half the level", {
  events <- data.frame(
    from = "a", to = c(1:2, 3:8, 9:24, 25, 25, 25), round = c(rep(1:3, c(2, 6, 16)), 1:3)
  )
  result <- function(ordered) quietly(completeness(link_records(events, ordered = ordered), 1))
  expect_equal(attr(result(TRUE), "study")$past$links, c(0, 3, 9, 25))
  expect_equal(result(TRUE)$new_links / result(FALSE)$new_links, (8 + 16) / 2 / 8)
})

test_that("it warns of counts alone, of too much effort, and of filtered singletons", {
  times <- rep(1:5, c(60, 25, 14, 9, 5))
  expect_silent(completeness(records_seen(times, 6)))
  expect_warning(completeness(records_seen(times)), class = "linklimit_warning_counts")
  expect_warning(completeness(records_seen(times, 6), 20), class = "linklimit_warning_reach")
  expect_warning(completeness(records_seen(rep(1, 30), 3)), "No link was seen in two rounds")
  for (kept in list(times[times > 1], times[-(1:58)])) {
    expect_match(capture_warnings(completeness(records_seen(kept))), "filtered", all = FALSE)
  }
  expect_refused(completeness(records_seen(times), 0), "`more`")
})

test_that("one event, one round and no singletons get an answer", {
  for (records in list(
    records_seen(1), records_seen(5), records_seen(2:9), records_seen(c(3, 3), 3)
  )) {
    result <- quietly(completeness(records))
    expect_true(all(is.finite(unlist(result))) && all(is.finite(unlist(glance(result)))))
    expect_true(all(result$lower <= result$new_links & result$new_links <= result$upper))
    expect_true(all(result$among_known <= result$new_links))
    draws_cleanly(autoplot(result))
  }
  expect_equal(quietly(completeness(records_seen(2:9)))$new_links, c(0, 0, 0))
})

test_that("the summary and the plot are of the rows at hand", {
  result <- completeness(meadow())
  expect_match(
    summary_of(result), sprintf("as much effort again, expect %.0f new", result$new_links[[2]])
  )
  points <- ggplot2::layer_data(autoplot(result), 3)
  expect_equal(
    cbind(points$x, points$y), cbind(1 + result$more, glance(result)$links + result$new_links)
  )
  result$new_links <- 0
  expect_no_match(summary_of(result), "expect")
  expect_refused(glance(result), "no longer")
})
