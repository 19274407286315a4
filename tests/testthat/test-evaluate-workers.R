test_that("real workers give the sequential results, with what a function needs", {
  skip_on_cran()
  # As in a user's session: a function that calls a global helper, which reads a global variable.
  withr::defer(rm("test_power", "test_helper", envir = globalenv()))
  mine <- evalq(envir = globalenv(), {
    test_power <- 2
    test_helper <- function(graph) igraph::degree(graph)^test_power + stats::runif(1)
    function(graph) tcrossprod(test_helper(graph))
  })
  model <- withr::with_seed(1, paper_model("s1", 60))
  run <- function() {
    set.seed(2)
    methods <- list("os", "ra", "fbm", mine = mine)
    list(
      evaluate_predictors(model, methods, c(0.1, 0.5), 3, networks = 2, summarise = FALSE),
      predictability(karate, "dcsbm", c("cn", "spm"), 0.1, reps = 4), stats::runif(1)
    )
  }
  sequential <- run()
  former <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(former))
  expect_equal(run(), sequential)

  elsewhere <- function(graph) stop("process ", Sys.getpid())
  error <- rlang::catch_cnd(evaluate_predictors(karate, elsewhere, 0.1, 1), "linklimit_task_error")
  expect_match(conditionMessage(error), "\"custom\" failed.*process")
  expect_false(grepl(paste0("process ", Sys.getpid(), "$"), conditionMessage(error)))
})

test_that("a dead worker is reported, and the run resumes", {
  skip_on_cran()
  skip_on_os("windows")
  folder <- withr::local_tempdir()
  fatal <- function(graph) {
    if (nzchar(Sys.getenv("KILL_WORKER"))) tools::pskill(Sys.getpid(), tools::SIGKILL)
    diag(34)
  }
  run <- function(checkpoint) {
    withr::with_seed(
      1, evaluate_predictors(karate, list("ra", fatal), 0.1, 5, checkpoint = checkpoint)
    )
  }
  former <- withr::with_envvar(
    c(KILL_WORKER = "yes"), future::plan(future::multisession, workers = 2)
  )
  expect_refused(suppressWarnings(run(folder)), "worker stopped")
  suppressWarnings(future::plan(former))
  expect_length(list.files(folder, "^batch"), 1)
  expect_identical(suppressMessages(run(folder)), run(NULL))
})

test_that("forked children can use threads", {
  skip_on_cran()
  skip_on_os("windows")
  run <- function(...) withr::with_seed(1, evaluate_predictors(karate, c("ra", "spm"), 0.1, 4))
  expected <- run()
  expect_identical(parallel::mclapply(1:2, run, mc.cores = 2), list(expected, expected))
})
