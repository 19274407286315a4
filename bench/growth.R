# Work that should grow in proportion to the network: seconds at one size and at ten times that.
source("bench/common.R")

tenfold <- function(work, size, prepare, run) {
  times <- vapply(c(size, 10 * size), function(n) {
    input <- prepare(n)
    seconds(silently(run(input, n)), times = 3)
  }, numeric(1))
  data.frame(work, size, small = times[[1]], large = times[[2]], ratio = times[[2]] / times[[1]])
}

# Five rows, and 36% of the cells filled.
webs <- function() {
  type <- function(n) seq_len(n + 5) > 5
  er <- function(n) model_er(n + 5, 0.36, type(n))
  s1 <- function(n) model_s1(rep(1, n + 5), 2, mean_degree = 3.6, type = type(n))
  draw <- function(model, n) sample_network(model)
  rbind(
    tenfold("sample_network(), ER", 4e4, er, draw), tenfold("sample_network(), S1", 4e4, s1, draw),
    tenfold("check_fit(), ER", 4e3, \(n) fit_er(sample_network(er(n))), function(fit, n) {
      check_fit(fit, networks = 20)
    })
  )
}

# The best partners of one node in a hundred, in a random graph of mean degree 8.
partners <- function() {
  rows(c("ra", "jaccard", "l3", "ch2_l3", "pa", "bifan", "out_in"), function(method) {
    directed <- method %in% c("bifan", "out_in")
    tenfold(method, 3e4, \(n) igraph::sample_gnm(n, 4 * n, directed), function(graph, n) {
      predict_links(graph, method, nodes = seq_len(n / 100), directed = directed)
    })
  })
}

directed <- function() {
  rows(c("scm", "dcsbm", "s1"), function(family) {
    model <- function(n) model_directed(paper_ensemble(family, n), reciprocity = 3)
    tenfold(family, 1e4, model, function(model, n) sample_network(model))
  })
}

run_parts(list(webs = webs, directed = directed, partners = partners))
