# Resumes after `change()`, which turns the ranking upside down.
expect_fresh_after <- function(method, change) {
  folder <- withr::local_tempdir()
  run <- function(checkpoint) {
    withr::with_seed(1, suppressMessages(
      evaluate_predictors(karate, list(mine = method), 0.3, 2, checkpoint = checkpoint)
    ))$precision
  }
  first <- run(folder)
  change()
  fresh <- run(NULL)
  expect_false(identical(fresh, first))
  expect_identical(run(folder), fresh)
}

hubs <- function(graph) tcrossprod(igraph::degree(graph))

test_that("a checkpoint sees a variable, however a function reaches it", {
  # Each case sets up a `method`, and then gives the change.
  cases <- alist(
    assigned_into = {
      settings <- list(sign = 1)
      method <- function(graph) {
        settings$n <- igraph::vcount(graph)
        settings$sign * hubs(graph)
      }
      function() settings$sign <<- -1
    },
    sometimes_local = {
      sign <- 1
      method <- function(graph) {
        if (igraph::vcount(graph) > 100) sign <- 0
        sign * hubs(graph)
      }
      function() sign <<- -1
    },
    counted_and_read = {
      calls <- 0
      method <- function(graph) {
        calls <<- calls + 1
        (if (calls > 2) -1 else 1) * hubs(graph)
      }
      function() NULL
    },
    default_argument = {
      direction <- 1
      method <- function(graph, sign = direction) sign * hubs(graph)
      function() direction <<- -1
    },
    function_in_list = {
      direction <- 1
      helpers <- list(deep = list(signed = function(x) direction * x))
      method <- function(graph) helpers$deep$signed(hubs(graph))
      function() direction <<- -1
    },
    same_name_twice = {
      signed <- function(sign) function(x) sign * x
      one <- signed(1)
      two <- signed(1)
      method <- function(graph) one(two(hubs(graph)))
      function() two <<- signed(-1)
    },
    dots = {
      values <- rlang::env(sign = 1)
      method <- (function(...) function(graph) ..1$sign * hubs(graph))(values)
      function() values$sign <- -1
    },
    deep_environment = {
      inner <- rlang::env(sign = 1)
      outer <- rlang::env(a = rlang::env(b = rlang::env(c = rlang::env(d = inner))))
      inner$back <- outer
      method <- function(graph) outer$a$b$c$d$sign * hubs(graph)
      function() inner$sign <- -1
    },
    attribute = {
      holder <- structure(list(), sign = 1)
      method <- function(graph) attr(holder, "sign") * hubs(graph)
      function() attr(holder, "sign") <<- -1
    },
    function_by_name = {
      turn <- function(x) x
      name <- "turn"
      method <- function(graph) do.call(name, list(hubs(graph)))
      function() turn <<- function(x) -x
    },
    computed_name = {
      sign_1 <- 1
      method <- function(graph) get(paste0("sign_", 1)) * hubs(graph)
      function() sign_1 <<- -1
    },
    s3_method = {
      turn <- function(x) UseMethod("turn")
      assign("turn.default", function(x) x)
      method <- function(graph) turn(hubs(graph))
      function() assign("turn.default", function(x) -x, parent.env(environment()))
    },
    method_of_a_package_generic = {
      signer <- structure(list(), class = "signer")
      assign("predict.signer", function(object, ...) 1)
      method <- function(graph) stats::predict(signer) * hubs(graph)
      function() assign("predict.signer", function(object, ...) -1, parent.env(environment()))
    },
    computed_function = {
      turn_1 <- function(x) x
      method <- function(graph) do.call(paste0("turn_", 1), list(hubs(graph)))
      function() turn_1 <<- function(x) -x
    },
    quoted = {
      direction <- 1
      code <- quote(direction)
      method <- function(graph) rlang::inject(!!code * hubs(graph))
      function() direction <<- -1
    },
    deep_list = {
      nest <- function(x) Reduce(function(inner, i) list(inner), 1:300, x)
      nested <- nest(1)
      method <- function(graph) unlist(nested) * hubs(graph)
      function() nested <<- nest(-1)
    },
    white_space = {
      club <- function() "a b"
      method <- function(graph) (if (club() == "ab") -1 else 1) * hubs(graph)
      function() club <<- function() "ab"
    },
    option = {
      method <- function(graph) getOption("test_sign", 1) * hubs(graph)
      function() options(test_sign = -1)
    },
    in_stack = {
      direction <- 1
      # The member must know something that the stack's features do not.
      complete <- as.matrix(net_adjacency(as_net(karate)))
      member <- function(graph) complete * (direction > 0)
      method <- predictor_stack(list(mine = member), removals = 1, trees = 5)
      function() direction <<- -1
    }
  )
  withr::local_options(test_sign = NULL)
  for (case in cases) {
    env <- rlang::env(rlang::env(asNamespace("linklimit")), hubs = rlang::set_env(hubs, baseenv()))
    change <- eval(case, env)
    expect_fresh_after(env$method, change)
  }
})

test_that("counters, and outside variables that share a local name, do not cost a checkpoint", {
  folder <- withr::local_tempdir()
  calls <- 0
  tally <- rlang::env(calls = 0)
  scores <- "unrelated"
  root <- Vectorize(function(x) sqrt(x))
  method <- function(graph) {
    calls <<- calls + 1
    tally$calls <- tally$calls + 1
    scores <- hubs(graph)
    scores * root(4)
  }
  for (scores in 1:2) {
    suppressMessages(evaluate_predictors(karate, method, 0.3, 3, checkpoint = folder))
    expect_equal(c(calls, tally$calls), c(3, 3))
  }
})

test_that("a function that reads an external pointer is always redone", {
  folder <- withr::local_tempdir()
  handle <- methods::new("externalptr")
  method <- function(graph) hubs(graph) * length(handle)
  for (run in 1:2) {
    messages <- capture_messages(evaluate_predictors(karate, method, 0.3, 1, checkpoint = folder))
    expect_match(messages, "external\\s+pointer", all = FALSE)
    expect_length(list.files(folder, "^batch"), run)
  }
})

test_that("odd variables neither stop a run nor cost its checkpoint", {
  set.seed(1)
  odd <- list(
    stats::lm(V1 ~ ., as.data.frame(matrix(stats::rnorm(300 * 260), 300))), formals(paste), sum,
    stats::as.dendrogram(stats::hclust(stats::dist(cumsum(1:300)), "single")), alist(x = ), # nolint
    as.list(as.character(1:5000)), Matrix::Diagonal(3), tibble::tibble(a = list(1, NULL))
  )
  method <- function(graph) hubs(graph) * length(odd)
  folder <- withr::local_tempdir()
  expect_silent(first <- evaluate_predictors(karate, method, 0.3, 1, checkpoint = folder))
  expect_message(again <- evaluate_predictors(karate, method, 0.3, 1, checkpoint = folder), "Resum")
  expect_identical(again, first)
  expect_length(list.files(folder, "^batch"), 1)
})
