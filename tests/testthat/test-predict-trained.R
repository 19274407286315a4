saved_and_read <- function(x) {
  file <- withr::local_tempfile()
  saveRDS(x, file)
  readRDS(file)
}

test_that("a trained predictor that was saved gives the results of the direct call", {
  set.seed(1)
  screen <- known_screen(30, 20, 4)
  tests <- replace(screen$links, stats::runif(600) < 0.4 | row(screen$links) < 4, NA)
  alike <- quick_stack(similarity = screen$similarity)
  cases <- list(
    list(karate, predictor_stack(list("ra", predictor_dcsbm(4, 0.1)), removals = 4)),
    list(karate, predictor_dcsbm(8, 0.1)), list(karate, "ra"), list(karate, "fbm"),
    list(karate, function(graph) tcrossprod(stats::runif(34))), list(karate, fit_er(karate)),
    list(quietly(as_simple_graph(tests, absent = TRUE)), alike), list(tests, alike),
    list(random_nets(20)$ordered$net, quick_stack()), list(meadow(), quick_stack())
  )
  for (case in cases) {
    trained <- saved_and_read(with_seed_1(train_predictor(case[[1]], case[[2]])))
    both <- function(ask, ...) {
      expect_identical(
        quietly(ask(trained, ...)), with_seed_1(ask(case[[1]], method = case[[2]], ...))
      )
    }
    top <- quietly(predict_links(trained, n = 6))
    links <- pair_table(trained$net, keep_links(trained$net, 1:2))
    both(predict_links, n = 6)
    both(predict_links, n = 3, nodes = top$from[1:2])
    both(predict_links, n = 2, candidates = top[1:2])
    both(score_links, pairs = rbind(top[1:2], links))
  }
})

test_that("a query does not train, and leaves the random numbers alone", {
  trained <- with_seed_1(train_predictor(karate, quick_stack()))
  local_constant("train_expert", function(...) stop("It trained again."))
  set.seed(1)
  before <- .Random.seed
  top <- predict_links(trained, n = 3)
  expect_identical(.Random.seed, before)
  why <- explain_links(trained, top, "ra")
  expect_equal(vapply(why$ranks, `[[`, 1, "stack"), 1:3)
  expect_named(why$ranks[[1]], c("stack", "ra"))
  expect_true(all(rapply(unclass(trained), \(leaf) is.atomic(leaf) || is.null(leaf))))
})

test_that("trained records answer for any further effort", {
  trained <- with_seed_1(train_predictor(meadow(), quick_stack()))
  expect_identical(
    quietly(predict_links(trained, n = 5, more = 2)),
    with_seed_1(predict_links(meadow(), quick_stack(), n = 5, more = 2))
  )
})

test_that("tidy() names every input, and ranks a member that knows the truth first", {
  set.seed(2)
  chance <- matrix(stats::rbeta(6400, 0.1, 1), 80)
  model <- model_matrix(`diag<-`(pmax(chance, t(chance)), 0))
  graph <- igraph::set_vertex_attr(sample_network(model), "coin", value = sample(2, 80, TRUE))
  members <- list(
    truth = \(graph) pmax(chance, t(chance)), noise = \(graph) tcrossprod(stats::runif(80))
  )
  trained <- quietly(train_predictor(graph, predictor_stack(members, 10, attributes = TRUE)))
  inputs <- tidy(trained)
  expect_equal(inputs$input, c("links", "attribute", "member", "member"))
  expect_equal(inputs$name[inputs$used], c("links", "truth", "noise"))
  expect_gt(inputs$importance[[3]], 5 * max(inputs$importance[-3]))
  expect_output(print(trained), "leaves out attribute \"coin\"")
  expect_equal(tidy(train_predictor(karate, "ra"))$name, "links")
})

test_that("a query cannot change what was trained, and damage is an error", {
  trained <- with_seed_1(train_predictor(karate, quick_stack(), q0 = 0.2))
  expect_equal(nrow(predict_links(trained)), round(78 / 4))
  expect_identical(predict_links(trained, q0 = 0.2), predict_links(trained))
  expect_refused(predict_links(trained, q0 = 0.1), "q0")
  expect_refused(predict_links(trained, "ra"), "method")
  expect_refused(predict_links(trained, more = 2), "link_records")
  expect_refused(train_predictor(trained), "a trained predictor")
  expect_refused(evaluate_predictors(trained), "trained_predictor")
  expect_refused(train_predictor(karate, function(graph) "x"), "score matrix")
  expect_refused(predict_links(replace(trained, "format_version", 2L)), "newer version")
  expect_refused(predict_links(replace(trained, "net", list(NULL))), "damaged")
  trained$prepared$experts[[1]]$learner$columns[[1]] <- 9999L
  expect_refused(predict_links(trained), "other features")
})

test_that("training resumes from a checkpoint", {
  folder <- withr::local_tempfile()
  first <- with_seed_1(train_predictor(karate, quick_stack(), checkpoint = folder))
  local_constant("training_examples", function(...) stop("It was not saved."))
  expect_identical(quietly(train_predictor(karate, quick_stack(), checkpoint = folder)), first)
})

# Each was saved with its own best pairs, which a later release must still give.
test_that("trained predictors of format 1 give the scores that they gave", {
  for (saved in readRDS(test_path("fixtures", "trained-1.rds"))) {
    scored <- quietly(score_links(saved$trained, saved$top[c("from", "to")]))
    expect_equal(scored$score, saved$top$score, tolerance = 1e-3)
    expect_equal(
      quietly(predict_links(saved$trained, n = 10))$score, saved$top$score, tolerance = 1e-3
    )
    expect_equal(tidy(saved$trained), saved$inputs)
  }
})
