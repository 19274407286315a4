test_that("folds take each member once before any again, and more folds keep the first", {
  folds <- draw_folds(23, 10, 25, key = 7)
  expect_equal(sort(unlist(folds[1:10])), 1:23)
  expect_equal(sort(unlist(folds[11:20])), 1:23)
  expect_setequal(lengths(folds), 2:3)
  expect_identical(draw_folds(23, 10, 4, key = 7), folds[1:4])
  expect_equal(draw_folds(1, 10, 2, key = 7), list(1, 1))
})

test_that("hidden rounds, events and links leave no trace, and new nodes give no targets", {
  events <- data.frame(
    from = c("a", "b", "a", "a", "c"), to = c("b", "c", "b", "c", "d"), round = c(1, 1, 2, 2, 2),
    count = c(2, 1, 5, 1, 1)
  )
  records <- quietly(link_records(events))
  named <- function(net) pair_names(pair_table(net, net))
  for (hiding in list(hidden_rounds(2), list(events = c(0, 0, 5, 1, 1)))) {
    split <- hide(records, hiding)
    expect_equal(tidy(split$records), tidy(quietly(link_records(events[1:2, ]))))
    expect_equal(split$observed$weight, c(2, 1))
    expect_equal(named(split$missing), c("a c", "c d"))
    expect_equal(named(split$targets), "a c")
  }
  expect_equal(named(hide(records, hidden_links(1))$observed), c("b c", "a c", "c d"))
  expect_equal(named(hide(records$net, hidden_links(4))$targets), "c d")
})
