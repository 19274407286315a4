# Seconds for the work that has vector loops, under the instruction set in use. Run it with each
# LINKLIMIT_INSTRUCTIONS.
source("bench/common.R")

times <- function() {
  # Chains differ between the sets, so each time is a mean over seeds.
  mean_seconds <- function(run, name) {
    graph <- bench_network(name)
    mean(vapply(1:5, \(seed) seconds(withr::with_seed(seed, silently(run(graph)))), 1))
  }
  data.frame(
    instructions = linklimit:::cpp_instructions(), s1 = mean_seconds(fit_s1, "drosophila"),
    lowrank = mean_seconds(fit_lowrank, "wtw"),
    stack = mean_seconds(\(graph) predict_links(graph, predictor_stack(list())), "drosophila")
  )
}

run_parts(list(times = times))
