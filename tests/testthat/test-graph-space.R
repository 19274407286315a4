test_that("size, membership and partners are those of enumeration", {
  set.seed(1)
  for (case in c(empty_nets(2), empty_nets(9))) {
    net <- case$net
    grid <- expand.grid(from = seq_len(net$n), to = seq_len(net$n))
    reversed <- if (!is_ordered(net)) paste(case$pairs$to, case$pairs$from)
    inside <- pair_names(grid) %in% c(pair_names(case$pairs), reversed)
    expect_equal(pair_count(net), length(case$pairs$from))
    expect_equal(in_space(net, grid), inside)
    expect_equal(space_matrix(net), matrix(inside, net$n))
    expect_equal(partner_counts(net), rowSums(matrix(inside, net$n)))
    expect_setequal(pair_names(cpp_canonical_pairs(net, grid[inside, ])), pair_names(case$pairs))
    expect_equal(first_occurrences(net, grid), inside & !duplicated(pair_codes(net, grid)))
    expect_equal(sum(first_occurrences(net, rbind(grid, grid))), pair_count(net))
  }
  expect_equal(pair_count(new_net(3, NULL, NULL, space = two_mode_space(logical(3)))), 0)
  expect_equal(pair_count(new_net(1e6, NULL, NULL, space = ordered_space())), 1e12 - 1e6)
})

test_that("links follow the space, and a link outside it is refused", {
  set.seed(1)
  for (case in random_nets()) {
    expect_equal(are_links(case$net, case$pairs), case$linked)
    expect_equal(unlinked_count(case$net), sum(!case$linked))
    reverse <- list(from = case$pairs$to, to = case$pairs$from)
    links <- pair_names(some_pairs(case$pairs, case$linked))
    expected <- if (is_ordered(case$net)) pair_names(reverse) %in% links else case$linked
    expect_equal(are_links(case$net, reverse), expected)
  }
  net <- new_net(4, 1, 3, space = two_mode_space(1:4 > 2))
  expect_refused(predict_links(with_links(net, list(from = 1, to = 2)), "l3"), "can have none")
  expect_refused(evaluate_predictors(net, "l3", missing = cbind(1, 2)), "1 within one side")
  expect_refused(fit_model(net, "overlap"), "not work on two-mode")
  model <- fit_er(net)
  expect_equal(link_probability(model, cbind(1, 2:3))$probability, c(0, 0.25))
  expect_refused(predict_links(new_net(4, 1, 3), model), "not work on one-mode")
  model$space$kind <- "flat"
  expect_refused(sample_network(model), "no pair space called")
})

test_that("samples of unlinked pairs are uniform, whether they are small or large", {
  set.seed(1)
  for (case in random_nets(8)) {
    unlinked <- pair_names(some_pairs(case$pairs, !case$linked))
    for (count in c(2, length(unlinked) - 2)) {
      samples <- replicate(400, pair_names(sample_unlinked(case$net, count)))
      expect_true(all(samples %in% unlinked) && !any(apply(samples, 2, anyDuplicated)))
      for (place in c(1, count)) {
        expect_gt(stats::chisq.test(table(factor(samples[place, ], unlinked)))$p.value, 1e-4)
      }
    }
  }
})

test_that("ties are broken uniformly among single pairs, classes and unlisted pairs", {
  set.seed(1)
  for (case in random_nets(7, density = 0.2)) {
    unlinked <- pair_names(some_pairs(case$pairs, !case$linked))
    for (method in list(model_matrix(matrix(0.5, 7, 7)), model_er(7, 0.5), "random")) {
      first <- replicate(300, pair_names(predict_links(case$net, method, 2))[[1]])
      expect_true(all(first %in% unlinked))
      expect_gt(stats::chisq.test(table(factor(first, unlinked)))$p.value, 1e-4)
    }
  }
})

test_that("scores and probabilities with a direction keep it", {
  set.seed(1)
  case <- random_nets()$ordered
  p <- matrix(stats::runif(16^2), 16)
  candidates <- some_pairs(case$pairs, !case$linked)
  expected <- p[do.call(cbind, candidates)]
  methods <- list(
    new_link_model("matrix", 16L, NULL, p = p), function(graph) p,
    function(graph) Matrix::Matrix(p, sparse = TRUE), \(graph) data.frame(candidates, expected)
  )
  for (method in methods) {
    top <- predict_links(case$net, method, 20)
    expect_equal(pair_names(top), pair_names(candidates)[order(-expected)[1:20]])
  }
})

test_that("the whole report counts the pairs of the space", {
  set.seed(1)
  for (case in random_nets(30)) {
    result <- quietly(predictability(case$net, "er", "random", 0.2, reps = 2))
    removed <- round(0.2 * sum(case$linked))
    chance <- function(removed) removed / (sum(!case$linked) + removed)
    # In a directed graph, the limits also know of reciprocity.
    rows <- if (is_ordered(case$net)) 3 else 1:3
    expect_equal(result$precision[rows], chance(c(removed, 0.2 * sum(case$linked), removed))[rows])
    expect_equal(glance(fitted_model(result))$p, mean(case$linked))
  }
  expect_setequal(quietly(compare_models(case$net))$model, fitted_families(case$net))
})
