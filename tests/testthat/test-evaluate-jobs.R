fitted_results <- function() {
  set.seed(3)
  stack <- predictor_stack(list(predictor_dcsbm(4, 0.05), "ra"), removals = 3)
  quietly(list(
    compare_models(karate, c("er", "scm", "overlap")), predict_links(karate, stack, 5),
    as.data.frame(predictability(karate, "scm", "ra", 0.1, reps = 2, attainable = FALSE)),
    stats::runif(1)
  ))
}

test_that("folds and training graphs give the same on one process, two, and a socket cluster", {
  skip_on_cran()
  sequential <- fitted_results()
  former <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(former))
  expect_identical(fitted_results(), sequential)
  elsewhere <- predictor_stack(list(function(graph) stop("process ", Sys.getpid(), ".")))
  error <- rlang::catch_cnd(predict_links(karate, elsewhere), "linklimit_error")
  expect_match(conditionMessage(error), "member.*failed.*process")
  expect_false(grepl(paste0("process ", Sys.getpid(), "."), conditionMessage(error), fixed = TRUE))

  cluster <- parallel::makePSOCKcluster(c("localhost", "localhost"), master = "127.0.0.1")
  future::plan(future::cluster, workers = cluster)
  on_cluster <- fitted_results()
  future::plan(former)
  parallel::stopCluster(cluster)
  expect_identical(on_cluster, sequential)
})

test_that("a comparison that is stopped keeps the fits that it had finished", {
  fits <- 0
  most <- Inf
  counted <- replace(family_definition("er"), "name", "counted")
  counted$fitter[c("stream", "complexity")] <- list(99, 99)
  counted$fitter$draws <- function(net, ...) {
    if (fits == most) stop("killed")
    fits <<- fits + 1
    family_definition("er")$fitter$draws(net, ...)
  }
  local_definition(counted)
  net <- as_net(igraph::make_ring(300, circular = FALSE))
  scores <- function(store = NULL) held_out_scores(net, "counted", 1, 1, store)
  unbroken <- scores()
  expect_equal(fits, 10)
  store <- list(folder = withr::local_tempdir())
  for (most in c(12, 17)) expect_error(scores(store), "killed")
  most <- Inf
  expect_identical(scores(store), unbroken)
  expect_equal(fits, 20)
  expect_setequal(list.files(store$folder), sprintf("step-fold-%d.rds", 1:10))
})
