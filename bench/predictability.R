# The time of the dc-SBM fit, and of the two main calls with their defaults.
source("bench/real-networks.R")

default_run <- function(name) {
  remembered(paste0("predictability-", name), {
    graph <- bench_network(name)
    result <- NULL
    time <- measured(result <- suppressWarnings(suppressMessages(predictability(graph))))
    left_out <- setdiff(c("cn", "aa", "ra", "ch", "cma", "spm", "fbm"), result$method)
    data.frame(
      name, time,
      model = fitted_model(result)$family, os = result$precision[[1]],
      os_posterior = result$precision[result$method == "os_posterior"][[1]],
      left_out = toString(left_out)
    )
  })
}

run_parts(list(
  dcsbm = function() {
    rows(c("florida", "internet_full"), function(name) {
      graph <- bench_network(name)
      model <- NULL
      data.frame(name, measured(model <- fit_dcsbm(graph)), groups = nrow(model$omega))
    })
  },
  small = function() rows(c("karate", "polbooks", "words", "florida", "wtw"), default_run),
  medium = function() rows(c("drosophila", "music", "internet"), default_run),
  large = function() default_run("internet_full"),
  # It needs version 0.1.0; see in_release().
  predict = function() {
    rows(chosen(c("usair", "012", "polblogs", "drosophila", "music")), function(name) {
      graph <- real_network(name)
      clock <- function(graph) system.time(suppressMessages(predict_links(graph)))[["elapsed"]]
      times <- data.frame(seconds = clock(graph), release = in_release(clock, graph))
      cbind(name, nodes = igraph::vcount(graph), times, ratio = times$release / times$seconds)
    })
  },
  predict_large = function() {
    rows(c(1e4, 1e5), function(n) {
      graph <- sample_network(model_s1(power_law_degrees(n, 10, 2.5), 2, mean_degree = 10))
      data.frame(n, measured(silently(predict_links(graph, "stack"))))
    })
  }
))
