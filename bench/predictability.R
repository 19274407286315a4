# The time of the main calls with their defaults. See release_seconds() for the column `release`.
source("bench/real-networks.R")

# Both versions run `call` on the same graph, one after the other.
beside_release <- function(name, graph, call) {
  ours <- remembered(paste(call, name, sep = "-"), measured(silently(do.call(call, list(graph)))))
  release <- release_seconds(call, graph)
  data.frame(name, nodes = igraph::vcount(graph), ours, release, ratio = release / ours$seconds)
}

# The time that a call announces, in seconds, beside what it takes.
announced <- function(code) {
  seconds <- NA
  note <- function(message) seconds <<- message$seconds
  cost <- measured(silently(withCallingHandlers(code, linklimit_message_duration = note)))
  cbind(cost, announced = round(seconds))
}

large_s1 <- function(n) {
  remembered(paste0("s1-", n), {
    model <- model_s1(power_law_degrees(n, 10, 2.5), 2, mean_degree = 10)
    graph <- sample_network(model)
    list(graph = graph, limit = os_curve_simulated(model, graph, q = 0.1, reps = 20)$precision)
  })
}

large_sizes <- function() as.double(chosen(c("10000", "100000", "1000000")))

run_parts(list(
  report = function() {
    rows(chosen(paper_names), \(name) beside_release(name, real_network(name), "predictability"))
  },
  sparse = function() beside_release("388", real_network("388"), "predictability"),
  predict = function() {
    index <- distinct_corpus()
    sized <- corpus_names(index[index$N >= 300, ])
    names <- c("celegans", "usair", "polblogs", "drosophila", "music")
    rows(chosen(c(sized[seq(1, length(sized), 4)], names)), function(name) {
      beside_release(name, real_network(name), "predict_links")
    })
  },
  report_large = function() {
    rows(large_sizes(), function(n) {
      truth <- large_s1(n)
      remembered(paste0("report-large-", n), {
        cost <- announced(result <- predictability(truth$graph))
        families <- tidy(result)
        data.frame(
          n, links = igraph::ecount(truth$graph), cost, family = families$model[[1]],
          weight = families$weight[[1]], truth = truth$limit, glance(result)[2:8]
        )
      })
    })
  },
  predict_large = function() {
    rows(large_sizes(), function(n) cbind(n, announced(predict_links(large_s1(n)$graph))))
  }
))
