test_that("a pair's neighbours, paths and ranks are those of the matrix", {
  set.seed(1)
  graph <- random_graph(25)
  a <- dense_adjacency(graph)
  pairs <- all_pairs(25)
  why <- explain_links(graph, pairs, c("ra", "cma"))
  at <- as.matrix(pairs)
  expect_equal(why$linked, a[at] == 1)
  expect_equal(why$common, (a %*% a)[at])
  expect_equal(why$degree_to, rowSums(a)[pairs$to])
  for (i in sample(nrow(pairs), 60)) {
    without <- replace(a, rbind(at[i, ], rev(at[i, ])), 0)
    rest <- igraph::graph_from_adjacency_matrix(without, "undirected")
    expect_setequal(why$shared[[i]], which(a[at[i, 1], ] & a[at[i, 2], ]))
    expect_equal(why$paths_3[[i]], (without %*% without %*% without)[at[i, , drop = FALSE]])
    expect_equal(why$distance[[i]], igraph::distances(rest)[at[i, , drop = FALSE]])
    for (path in why$paths[[i]]) {
      expect_equal(path[c(1, length(path))], unname(at[i, ]))
      expect_true(all(without[cbind(path[-1], path[-length(path)])] == 1))
    }
  }
  ranks <- do.call(rbind, why$ranks)[!why$linked, ]
  for (name in c("ra", "cma")) {
    expect_equal(ranks[, name], rank(-signif(dense_index(graph, name)[at][!why$linked], 10)))
  }
  high <- lapply(why$ranks, \(own) names(own)[own <= round(igraph::ecount(graph) / 9)])
  expect_equal(lapply(why$ranked_high_by, sort), lapply(high, sort))
})

test_that("every kind of network is explained and drawn", {
  set.seed(1)
  for (case in random_nets()) {
    why <- explain_links(case$net, all_pairs(16)[sample(120, 8), ])
    expect_equal(is.na(vapply(why$ranks, `[[`, 1, "spm")), !in_space(case$net, why))
    draws_cleanly(autoplot(why))
  }
  ring <- igraph::add_vertices(igraph::make_ring(12), 1)
  igraph::V(ring)$name <- c("{a}", letters[2:13])
  why <- explain_links(ring, data.frame(from = "{a}", to = c("c", "f", "m")))
  expect_equal(why$distance, c(2, 5, Inf))
  expect_output(print(why), "[{]a[}] +c +FALSE")
  plot <- autoplot(why)
  draws_cleanly(plot)
  expect_equal(plot$data$label[plot$data$role == "Shared neighbour"], "b")
  expect_setequal(plot$data$label[plot$data$role == "On a longer path"], letters[2:5])
  expect_equal(nrow(explain_links(ring, why[0, ])), 0)
})

test_that("long names stay apart in the plot", {
  ring <- igraph::make_ring(8)
  igraph::V(ring)$name <- paste("a rather long name of node", 1:8)
  plot <- autoplot(explain_links(ring, predict_links(ring, "cn", 6)))
  expect_equal(plot$data$label, paste0("a ra..de ", plot$data$node))
})

test_that("a directed pair's reverse link is part of the evidence", {
  arcs <- data.frame(from = c("a", "c"), to = c("b", "b"))
  why <- explain_links(arcs, data.frame(from = c("b", "a"), to = c("a", "c")), directed = TRUE)
  expect_equal(why$reverse, c(TRUE, FALSE))
  expect_equal(vapply(why$ranks, `[[`, 1, "reciprocity"), c(1.5, 3.5))
  expect_null(explain_links(karate, cbind(1, 2))[["reverse"]])
})

test_that("the stack's ranks are those of its own list", {
  stack <- predictor_stack(list(), 3)
  top <- withr::with_seed(1, predict_links(karate, stack, 3))
  why <- withr::with_seed(1, explain_links(karate, top, stack))
  expect_equal(unlist(why$ranks, use.names = FALSE), 1:3)
})
