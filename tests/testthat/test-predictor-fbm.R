# FBM's expected scores on a small graph, over every split into halves and every tie-break.
enumerated_fbm <- function(a, literal) {
  n <- nrow(a)
  greedy <- function(clique, candidates, rank_by) {
    if (length(candidates) == 0) {
      return(list(list(nodes = clique, chance = 1)))
    }
    links <- rowSums(a[candidates, rank_by, drop = FALSE])
    best <- candidates[links == max(links)]
    options <- do.call(c, lapply(best, function(node) {
      rest <- candidates[a[node, candidates] == 1]
      greedy(c(clique, node), rest, rest)
    }))
    lapply(options, function(option) replace(option, "chance", option$chance / length(best)))
  }
  # In the test's graph a half holds three nodes, so at most one clique.
  half_blocks <- function(half, label) {
    cliques <- if (sum(a[half, half]) == 0) list(list(chance = 1)) else greedy(NULL, half, half)
    lapply(cliques, function(clique) {
      list(block = label * (half %in% clique$nodes + 1), chance = clique$chance)
    })
  }
  total <- 0
  weights <- 0
  for (half in utils::combn(n, n / 2, simplify = FALSE)) {
    for (one in half_blocks(half, 1)) {
      for (two in half_blocks(setdiff(1:n, half), 10)) {
        block <- c(one$block, two$block)[order(c(half, setdiff(1:n, half)))]
        same <- outer(block, block, "==") * 1
        links <- same %*% a %*% same
        scores <- ifelse(
          same == 1, literal / 2, links / (outer(rowSums(same), rowSums(same)) + links)
        )
        weight <- one$chance * two$chance * if (literal) 1 else length(unique(block))
        total <- total + weight * scores
        weights <- weights + weight
      }
    }
  }
  total / weights
}

test_that("both variants converge to their enumerated scores", {
  set.seed(1)
  graph <- igraph::make_graph(c(1, 2, 1, 3, 2, 3, 3, 4, 4, 5), 6, directed = FALSE)
  pairs <- unlinked_pairs(graph)
  for (variant in c("authors", "literal")) {
    expected <- enumerated_fbm(dense_adjacency(graph), variant == "literal")[as.matrix(pairs)]
    found <- replicate(300, score_links(graph, pairs, predictor_fbm(200, variant))$score)
    expect_near(rowMeans(found), expected, 4 * apply(found, 1, standard_error))
  }
})

test_that("the paper's seven reach the reference precisions on its small networks", {
  set.seed(1)
  reference <- read_reference("paper_networks_precision.csv")
  # The karate club comes first, as it needs no shared data.
  for (name in union("karate", reference$network)) {
    rows <- reference[reference$network == name, ]
    graph <- if (name == "karate") karate else shared_network(name)
    curve <- evaluate_predictors(graph, rows$method, q = 0.1, reps = c(400, spm = 60, fbm = 150))
    error <- sqrt(curve$sd^2 / curve$replicates + rows$standard_error^2)
    # The table's SPM omits the repeated-eigenvalue step.
    expect_near(curve$precision, rows$precision, 4 * error + 0.02 * (rows$method == "spm"))
  }
})
