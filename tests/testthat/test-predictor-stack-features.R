# The features of all unlinked pairs, as a data frame with the pairs' `from` and `to`.
features_of <- function(net, method = predictor_stack(list()), attributes = list()) {
  plan <- c(stack_plan(method$spec, net_size(net)), list(attributes = attributes))
  all <- list(sure = 1e6, depth = 1, uniform = 1e6, kept = 1)
  found <- run_native(function(runtime) {
    cpp_stack_examples(net, stack_recipe(plan, new_request(net, 0.1, 2)), no_pairs, all, 1, runtime)
  }, 2)
  values <- readBin(found$features, "double", length(found$features) / 4, size = 4)
  table <- matrix(values, ncol = length(found$names), byrow = TRUE)
  data.frame(found$pairs, stats::setNames(as.data.frame(table), found$names))
}

# The first end of a one-mode pair is that of lower degree, so only others tell which it is.
oriented_features <- function(graph) {
  found <- features_of(as_net(graph))
  degree <- igraph::degree(graph)
  swap <- degree[found$from] > degree[found$to]
  found[swap, 1:2] <- found[swap, 2:1]
  found[degree[found$from] != degree[found$to], ]
}

test_that("distances and the counts at each pair of them are those of igraph", {
  set.seed(1)
  for (graph in list(random_graph(30), igraph::sample_gnm(150, 170))) {
    found <- oriented_features(graph)
    d <- igraph::distances(graph)
    at <- as.matrix(found[1:2])
    expect_near(exp(found$distance), pmin(d[at], 32), 1e-4)
    expect_equal(found$is_apart, as.double(is.infinite(d[at])))
    count <- function(i, j) tcrossprod(d == i, d == j)[at]
    for (ring in list(c(1, 3), c(2, 2), c(2, 3), c(3, 1), c(3, 2), c(3, 3))) {
      name <- paste("ring", ring[1], ring[2], sep = "_")
      expect_near(found[[name]], log1p(count(ring[1], ring[2])), 1e-5)
    }
    expect_near(found$common, log1p(count(1, 1)), 1e-5)
    expect_near(found$near_from, log1p(count(2, 1)), 1e-5)
    expect_near(found$near_to, log1p(count(1, 2)), 1e-5)
  }
})

test_that("on a large graph the counts are estimated", {
  side <- 95
  graph <- torus_graph(c(side, side))
  net <- as_net(graph)
  plan <- c(stack_plan(list(members = list()), net_size(net)), list(attributes = list()))
  # Each pair is the diagonal of a square.
  corners <- list(from = side * 1:50 + 1:50, to = side * 2:51 + 2:51)
  few <- list(sure = 0, depth = 1, uniform = 1, kept = 1)
  found <- run_native(function(runtime) {
    cpp_stack_examples(net, stack_recipe(plan, new_request(net, 0.1, 2)), corners, few, 1, runtime)
  })
  values <- matrix(readBin(found$features, "double", 50 * length(found$names), size = 4), ncol = 50)
  d <- igraph::distances(graph, c(corners$from[1], corners$to[1]))
  expect_near(mean(expm1(values[found$names == "ring_2_2", ])), sum(d[1, ] == 2 & d[2, ] == 2), 0.2)
})

test_that("the nodes' features, the indices and the walks follow their formulas", {
  set.seed(1)
  graph <- random_graph(30)
  found <- oriented_features(graph)
  at <- as.matrix(found[1:2])
  a <- dense_adjacency(graph)
  k <- rowSums(a)
  parts <- igraph::components(graph)
  nodes <- list(
    degree = log1p(k), mean_around = log1p(a %*% k / pmax(k, 1)), leaves = log1p(a %*% (k == 1)),
    shortfall = rowSums(a * (outer(-k, k, "+") %in% 1:2)) / pmax(k, 1),
    clustering = igraph::transitivity(graph, "local", isolates = "zero"),
    core = log1p(igraph::coreness(graph)), component = log(parts$csize[parts$membership] / 30),
    second_ring = log1p(rowSums(igraph::distances(graph) == 2))
  )
  for (name in names(nodes)) {
    expect_near(found[[paste0(name, "_from")]], nodes[[name]][found$from], 1e-5)
    expect_near(found[[paste0(name, "_to")]], nodes[[name]][found$to], 1e-5)
  }
  for (name in c("ra", "ch", "ch2_l2", "ch3_l2", "l3")) {
    expect_near(found[[name]], log1p(10 * dense_index(graph, name)[at]), 1e-5)
  }
  step <- a / sqrt(outer(pmax(k, 1), pmax(k, 1)))
  walks <- Reduce(`%*%`, rep(list(step), 5), accumulate = TRUE)
  for (steps in 3:5) {
    expect_near(found[[paste0("walk_", steps)]], log1p(walks[[steps]][at] * 30 / 0.02), 1e-4)
  }
  scale <- outer(pmax(k, 1), pmax(k, 1))^0.3
  spectrum <- eigen(a / scale)
  ridge <- 12 * sum((a / scale)^2) / sum(k > 0)
  filtered <- with(spectrum, vectors %*% (values^3 / (values^2 + ridge) * t(vectors))) * scale
  expect_near(0.02 * sign(found$coarse_odd) * expm1(abs(found$coarse_odd)), filtered[at], 1e-4)
})

test_that("a directed pair is described by its roles and its reverse", {
  set.seed(1)
  net <- random_nets(14)$ordered$net
  found <- features_of(net)
  at <- as.matrix(found[1:2])
  a <- as.matrix(net_adjacency(net))
  expect_equal(nrow(found), unlinked_count(net))
  expect_equal(found$reverse, t(a)[at])
  counts <- list(
    transitive = a %*% a, cyclic = t(a %*% a), sources = crossprod(a), targets = tcrossprod(a),
    roles_paths3 = a %*% t(a) %*% a, roles_degree_from = rowSums(a) + 0 * a
  )
  for (name in names(counts)) expect_near(found[[name]], log1p(counts[[name]][at]), 1e-5)
})

test_that("weights and attributes give their sums", {
  set.seed(1)
  net <- as_net(random_graph(25))
  net$weight <- stats::rexp(link_count(net))
  group <- sample(3, 25, replace = TRUE)
  found <- features_of(net, predictor_stack(list(), weights = TRUE), list(encode_attribute(group)))
  at <- as.matrix(found[1:2])
  w <- matrix(0, 25, 25)
  w[pair_cells(net, net)] <- log1p(net$weight / stats::median(net$weight)) + 0.01
  expect_near(found$heavy_common, log1p((w %*% w)[at]), 1e-5)
  ends <- rowsum(t(rowsum(sign(w), group)), group)
  lift <- log((ends + 1) / (tcrossprod(rowSums(ends)) / sum(ends) + 1))
  expect_near(found$lift_1, lift[cbind(group[found$from], group[found$to])], 1e-5)
  expect_equal(found$same_1, as.double(group[found$from] == group[found$to]))
})

test_that("a training graph knows nothing of a hidden link's weight", {
  set.seed(1)
  net <- as_net(karate)
  hidden <- 1:8
  examples <- function(weight) {
    net$weight <- replace(seq_len(78), hidden, weight)
    plan <- stack_plan(predictor_stack(list(), weights = TRUE)$spec, net_size(net))
    request <- new_request(net, 0.1, 1)
    withr::with_seed(
      1, training_examples(c(plan, list(attributes = list())), request, hidden_links(hidden))
    )
  }
  expect_identical(examples(1e6), examples(-1))
  expect_true("heavy_common" %in% examples(1)$names)
})

test_that("the examples' rates undo their sampling", {
  set.seed(1)
  net <- as_net(sample_network(paper_model("s1", 300)))
  plan <- c(stack_plan(list(members = list()), net_size(net)), list(attributes = list()))
  recipe <- stack_recipe(plan, new_request(net, 0.1, 1))
  sampling <- list(sure = 200, depth = 2000, uniform = 4000, kept = 0.5)
  found <- run_native(\(runtime) cpp_stack_examples(net, recipe, no_pairs, sampling, 1, runtime))
  stands_for <- 1 / (found$rates * 0.5)
  expect_near(sum(stands_for), unlinked_count(net), 3 * sqrt(sum(stands_for^2)))
  common <- as.matrix(net_adjacency(net) %*% net_adjacency(net))
  terms <- stands_for * common[do.call(cbind, found$pairs)]
  exact <- sum(common[as.matrix(unlinked_pairs(net_to_igraph(net)))])
  expect_near(sum(terms), exact, 3 * sqrt(sum(terms^2)))
})
