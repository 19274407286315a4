test_that("a removal of nodes takes all their links and absent pairs, and no others", {
  set.seed(1)
  for (case in tested_nets(20)) {
    for (unit in c("node", if (!is.null(case$net$space)) c("from", "to"))) {
      split <- remove_links(case$net, 0.3, unit = unit)
      ends <- if (unit == "node") c("from", "to") else unit
      at_nodes <- Reduce(`|`, lapply(case$pairs[ends], `%in%`, split$nodes))
      linked <- unique(unlist(some_pairs(case$pairs, case$linked)[ends]))
      expect_length(intersect(split$nodes, linked), round(0.3 * length(linked)))
      expect_setequal(pair_names(split$missing), pair_names(case$pairs)[case$linked & at_nodes])
      left <- as_tested_net(split$observed)
      expect_equal(are_links(left, case$pairs), case$linked & !at_nodes)
      expect_equal(are_absent(left, case$pairs), case$absent & !at_nodes)
    }
  }
})

test_that("a study of nodes ranks only their pairs", {
  set.seed(2)
  for (case in random_nets(20)) {
    unit <- if (is.null(case$net$space)) "node" else "to"
    given <- matrix(sample(6, 400, replace = TRUE), 20)
    given <- given + t(given)
    seen <- NULL
    method <- function(graph) {
      seen <<- as_net(graph)
      given
    }
    metrics <- c("precision", "auc", "aupr")
    found <- quietly(evaluate_predictors(case$net, method, 0.3, 1, metrics = metrics, unit = unit))
    ends <- if (unit == "node") c("from", "to") else "to"
    lost <- case$linked & !are_links(seen, case$pairs)
    emptied <- setdiff(unlist(some_pairs(case$pairs, lost)[ends]), unlist(seen[ends]))
    # A one-mode node may also lose its links because all its partners were hidden.
    count <- round(0.3 * length(unique(unlist(case$net[ends]))))
    expected <- lapply(utils::combn(emptied, count, simplify = FALSE), function(hidden) {
      ranked <- Reduce(`|`, lapply(case$pairs[ends], `%in%`, hidden))
      dense_metrics(given[do.call(cbind, case$pairs)][ranked], case$linked[ranked])
    })
    expect_true(any(vapply(expected, \(one) isTRUE(all.equal(one, unlist(found[metrics]))), NA)))
  }
})

test_that("a unit is checked, kept by a checkpoint, and noted where methods cannot serve it", {
  expect_refused(remove_links(karate, 0.1, unit = "row"), "unit")
  expect_refused(remove_links(karate, 0.1, unit = "from"), "two-mode or a directed")
  expect_refused(remove_links(karate, 0.1, keep = "degree", unit = "node"), "keep")
  expect_refused(
    evaluate_predictors(karate, "ra", missing = data.frame(1, 34), unit = "node"), "missing"
  )
  study <- function(...) evaluate_predictors(karate, "ra", 0.1, 2, ...)
  expect_message(study(unit = "node"), "nothing to go on")
  for (units in list(c("node", "link"), c("link", "node"))) {
    folder <- withr::local_tempfile()
    quietly(study(unit = units[[1]], checkpoint = folder))
    expect_refused(quietly(study(unit = units[[2]], checkpoint = folder)), "unit")
  }
})

test_that("with nodes hidden, negatives are drawn from their pairs", {
  set.seed(3)
  links <- known_screen(20, 10)$links
  # Only the pairs of rows without links score low, so any other non-link would lower the AUC.
  method <- function(graph) (igraph::degree(graph)[rownames(links)] > 0) * 2 + links
  found <- quietly(evaluate_predictors(
    links[rowSums(links) > 0, ], \(graph) method(graph)[rowSums(links) > 0, ], 0.3, 3,
    metrics = "auc", negatives = 2, unit = "from"
  ))
  expect_equal(found$auc, 1)
})
