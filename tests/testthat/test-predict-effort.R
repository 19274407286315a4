test_that("probabilities add up to the forecast, and are those of the known rates", {
  set.seed(1)
  for (rounds in c(1, 6)) {
    gaps <- vapply(rep(network_kinds, 2), function(kind) {
      rates <- known_rates(kind, 1500)
      records <- records_at(rates, kind, rounds)
      unseen <- unseen_rates(rates, records)
      unseen <- unseen[unseen$known, ]
      stated <- quietly(
        score_links(records, unseen[1:2], predictor_stack(removals = 4), more = 2)
      )$probability
      expect_equal(sum(stated), quietly(completeness(records, 2))$among_known, tolerance = 1e-3)
      best <- order(-stated)[1:200]
      mean(stated[best] - (1 - exp(-2 * unseen$rate[best])))
    }, 1)
    expect_near(mean(gaps), 0, 0.05)
  }
})

test_that("predictions and scores agree, whatever the threads, and say what they are for", {
  records <- meadow()
  seeded <- function(code) withr::with_seed(1, quietly(code))
  top <- seeded(predict_links(records, more = 0.5))
  expect_equal(nrow(top), round(completeness(records, 0.5)$among_known))
  expect_identical(seeded(predict_links(records, more = 0.5, threads = 1)), top)
  expect_equal(seeded(score_links(records, top, more = 0.5))$probability, top$probability)
  expect_match(summary_of(top), "0.5 times the effort so far records the pair")
  plain <- predict_links(karate, model_er(34, 0.1), q0 = 0.2)
  expect_match(summary_of(plain), "20% of the links are missing, at random")
  expect_named(predict_links(records, "l3", 2), c("from", "to", "score", "rank"))
  expect_refused(predict_links(records, q0 = 0.2), "need no `q0`")
  expect_refused(predict_links(karate, more = 2), "`more` needs")
  expect_refused(predict_links(records, more = 1:2), "`more` must be")
})

test_that("a node that was active lately ranks above its twin that was not", {
  twins <- data.frame(
    from = rep(c("early", "late"), each = 3), to = c("a", "b", "c"), round = rep(c(1, 4), each = 3)
  )
  others <- expand.grid(from = paste0("p", 1:3), to = c("a", "b", "c", "d"), round = 1:4)
  records <- quietly(link_records(rbind(twins, others), ordered = TRUE))
  scored <- quietly(score_links(records, data.frame(from = c("early", "late"), to = "d")))
  expect_gt(scored$probability[[2]], scored$probability[[1]])
})

test_that("a node without events is new, and the smallest records get an answer", {
  counts <- rbind(a = c(w = 1, x = 2, y = 0, z = 0), b = c(1, 0, 1, 0), c = c(0, 3, 1, 0))
  records <- quietly(link_records(counts))
  expect_message(scored <- score_links(records, cbind("a", c("y", "z"))), "no event of \"z\"")
  expect_equal(scored$probability > 0, c(TRUE, FALSE))
  for (times in list(c(1, 1), 2:9)) {
    expect_true(all(quietly(predict_links(records_seen(times)))$probability <= 1))
  }
  expect_refused(quietly(predict_links(records_seen(1))), "no unlinked pairs")
})

test_that("a checkpoint tells records with the same pooled graph apart", {
  folder <- withr::local_tempdir()
  first <- quietly(predict_links(meadow(), n = 3, checkpoint = folder))
  expect_identical(quietly(predict_links(meadow(), n = 3, checkpoint = folder)), first)
  expect_refused(quietly(predict_links(meadow(ordered = FALSE), checkpoint = folder)), "records")
})
