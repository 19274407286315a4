# The time of the dc-SBM fit, and of the two main calls with their defaults.
source("bench/common.R")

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
  predict = function() {
    graphs <- list(
      s1_1000 = sample_network(model_s1(power_law_degrees(1000, 10, 2.5), 2, mean_degree = 10)),
      internet_full = bench_network("internet_full")
    )
    rows(names(graphs), function(name) data.frame(name, measured(predict_links(graphs[[name]]))))
  }
))
