test_that("real workers give the sequential results, with what a function needs", {
  skip_on_cran()
  # As in a user's session: a function calls helpers, and the last reads a global variable.
  withr::defer(rm("test_power", "test_helper", "test_helpers", envir = globalenv()))
  mine <- evalq(envir = globalenv(), {
    test_power <- 2
    test_helper <- function(graph) igraph::degree(graph)^test_power + stats::runif(1)
    test_helpers <- list(score = function(graph) tcrossprod(test_helper(graph)))
    function(graph) test_helpers$score(graph)
  })
  stack <- predictor_stack(list(mine = mine, "ra"), removals = 1, trees = 5)
  model <- withr::with_seed(1, paper_model("s1", 60))
  run <- function() {
    set.seed(2)
    methods <- list("os", "ra", "fbm", mine = mine)
    list(
      evaluate_predictors(model, methods, c(0.1, 0.5), 3, networks = 2, summarise = FALSE),
      evaluate_predictors(karate, stack, 0.2, 2),
      quietly(plain_report(karate, "dcsbm", c("cn", "spm"), 0.1, reps = 4)), stats::runif(1)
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

test_that("a forked worker with one core starts no thread", {
  skip_on_cran()
  skip_if_not(dir.exists("/proc/self/task") && future::supportsMulticore())
  count <- function(graph) stop("threads: ", length(list.files("/proc/self/task")), ".")
  before <- cpp_blas_threads()
  former <- future::plan(future::multicore, workers = 2)
  withr::defer(future::plan(former))
  expect_refused(evaluate_predictors(karate, count, 0.1, 1), "threads: 1[.]")
  expect_equal(cpp_blas_threads(), before)
})

test_that("forked children do not hang on an OpenMP build of OpenBLAS", {
  skip_on_cran()
  skip_if_not_installed("callr")
  folder <- Sys.glob("/usr/lib/*/openblas-openmp")
  skip_if(length(folder) == 0, "Debian's libopenblas0-openmp is absent")
  skip_if_not(startsWith(extSoftVersion()[["BLAS"]], "/usr/lib/"), "R has a BLAS of its own")
  work <- function() {
    graph <- igraph::sample_gnp(400, 0.03)
    run <- function(...) withr::with_seed(1, linklimit::evaluate_predictors(graph, "spm", 0.1, 2))
    found <- c(list(run()), parallel::mclapply(1:2, run, mc.cores = 2))
    future::plan(future::multicore, workers = 2)
    list(blas = extSoftVersion()[["BLAS"]], found = c(found, list(run())))
  }
  libraries <- paste(c(folder, R.home("lib")), collapse = ":")
  # OpenMP's threads would else spin as they wait, which on a busy machine looks like a hang.
  settings <- c(R_LD_LIBRARY_PATH = libraries, OMP_WAIT_POLICY = "passive")
  result <- callr::r(work, env = settings, timeout = 120)
  expect_match(result$blas, "openmp")
  expect_equal(result$found, rep(result$found[1], 4))
})

test_that("a failed batch names the task that failed, and a stack its member", {
  subject <- graph_subject(as_net(karate))
  study <- new_study(subject, bind_for_study(as_predictors("ra"), subject), 0.1, c(ra = 3), key = 1)
  # No graph can lose twice its links.
  batch <- list(method = "ra", network = 1, q = c(0.1, 0.2, 2, 0.3), replicate = 4:7)
  for (threads in 1:2) {
    expect_refused(run_batch(study, batch, subject$net, threads), "q = 2, replicate 6.*of range")
  }
  stack <- predictor_stack(list("ra", mine = function(graph) stop("no luck")))
  expect_refused(predict_links(karate, stack), "member \"mine\" failed.*no luck")
})
