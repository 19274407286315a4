# Each node has a point in the plane, which makes `point` a matrix of node parameters, and a pair
# is linked with probability `p` if its points coincide. Its fit puts each component on one point.
toy_model <- function(nodes, point, p) {
  new_link_model("toy", nrow(point), nodes, point = point, p = p)
}

toy_fit <- function(graph) {
  net <- as_net(graph)
  part <- as.vector(igraph::components(net_to_igraph(net))$membership)
  p <- link_count(net) / sum(choose(tabulate(part), 2))
  with_fit(toy_model(net$nodes, cbind(part %% 2, part %/% 2), p), net, df = 1)
}

toy_family <- function(name = "toy", stream = 100) {
  new_family(
    name, "toy model", "one_mode",
    node_parameters = "point", plot = function(model) ggplot2::ggplot(),
    describe = function(model) sprintf("with p = %.1f", model$p),
    native = function(model) {
      native_matrix(model, model$p * (as.matrix(stats::dist(model$point)) == 0))
    },
    fitter = new_fitter(
      complexity = 1.5, stream = stream, kinds = "one_mode", fit = toy_fit,
      cost = function(size, effort) size$bulk,
      draws = function(net, q0, draws, effort, threads) {
        fit <- toy_fit(net)
        rep(list(toy_model(fit$nodes, fit$point, min(fit$p / (1 - q0), 1))), draws)
      }
    )
  )
}

# Scores 1 inside a component.
toy_predictor <- function(position = 1000) {
  new_predictor_type(
    "together",
    kinds = "one_mode", cost = function(spec, size, areas) size$n^2,
    listing = new_listing(position, "toy", "In one component"),
    prepare = function(spec, request) {
      part <- igraph::components(net_to_igraph(request$net))$membership
      matrix_spec(outer(part, part, "=="), request$net)
    }
  )
}

test_that("a family and a predictor need nothing but their definitions", {
  local_definition(toy_family())
  local_definition(toy_predictor())
  set.seed(1)
  group <- rep(1:4, each = 20)
  graph <- sample_network(model_matrix(0.6 * outer(group, group, "==")))
  result <- quietly(predictability(graph, "toy", c("together", "ra"), 0.2, 0, 3, NULL, TRUE))
  expect_equal(result$method, c(complete_limits, "together", "ra", "stack", "toy"))
  expect_match(summary_of(result), "one fit of the toy model with p = 0.6")
  comparison <- quietly(compare_models(graph, c("er", "toy", "scm")))
  expect_gt(comparison$weight[comparison$model == "toy"], 0.95)

  # Every unlinked pair inside a group is as good a guess as any other, unless a node is
  # isolated, which is rare here.
  links <- igraph::ecount(graph)
  removed <- c(round(0.2 * links), 0.2 * links)
  chance <- removed / (4 * choose(20, 2) - links + removed)
  expect_near(result$precision[1:4], chance[c(1, 2, 1, 1)], c(1e-12, 1e-4, 0.01, 1e-12))
  expect_equal(utils::tail(list_predictors()$method, 1), "together")
  expect_equal(dim(tidy(fitted_model(result))$point), c(80, 2))
  expect_s3_class(check_fit(fitted_model(result), networks = 5), "link_fit_check")
})

test_that("a matrix of node parameters is aligned by its rows", {
  local_definition(toy_family())
  model <- toy_model(c("a", "b", "c"), cbind(c(1, 1, 2), 5), 0.5)
  aligned <- align_model(model, new_net(3, NULL, NULL, c("c", "a", "b")))
  expect_equal(aligned$point, cbind(c(2, 1, 1), 5))
})

test_that("definitions are validated", {
  expect_refused(new_predictor_type("mine", "one_mode"), "must state its `cost`")
  expect_refused(new_predictor_type("mine", "one_mode", function(size) 1), "spec, size, areas")
  expect_refused(new_predictor_type("mine", "flat", no_further_steps), "`kinds`")
  expect_refused(new_listing(1, "toy", "Toy", configure = "no_such_function"), "`configure`")
  expect_refused(new_family("mine", "my model", "one_mode", plot = NULL), "`plot`")
  expect_refused(new_family("mine", "my", "one_mode", identity, native = native_matrix), "`native`")
  expect_refused(new_family("mine", "my", "one_mode", identity, fitter = list()), "new_fitter")
  expect_refused(local_definition(toy_family("s1")), "same name as \"s1\"")
  expect_refused(local_definition(toy_family(stream = 3)), "same stream as \"dcsbm\"")
  expect_refused(local_definition(toy_predictor(3)), "same position as \"ra\"")
})

test_that("an unknown family or type is an error, in R and in the core", {
  model <- model_dcsbm(1:4, c(1, 1, 2, 2), 0.5)
  model$family <- "later"
  expect_refused(sample_network(model), "no model family called \"later\"")
  expect_refused(run_native(\(runtime) cpp_expected_links(model, runtime)), "called \"later\"")
  expect_refused(predict_links(karate, new_predictor("x", list(type = "later"))), "no type of")
  expect_refused(predict_links(karate, "bayes"), "unknown predictor")
})

test_that("released families keep their streams and order", {
  released <- c("er", "scm", "dcsbm", "s1")
  expect_equal(intersect(fitted_families(), released), released)
  streams <- vapply(released, function(name) family_definition(name)$fitter$stream, 1L)
  expect_equal(unname(streams), 1:4)
})

test_that("a predictor that gives NA is refused", {
  local_definition(new_predictor_type(
    "broken", "one_mode", no_further_steps,
    by_name = TRUE, prepare = function(spec, request) table_spec(list(from = 1, to = 34), NaN)
  ))
  expect_refused(predict_links(karate, "broken"), "NA as a score")
})
