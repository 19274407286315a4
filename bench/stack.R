# The stack: beside neural predictors and CHA, its probabilities, and weights and attributes.
source("bench/real-networks.R")
seven <- c("cn", "aa", "ra", "ch", "cma", "spm", "fbm")

standard_index <- function() utils::read.csv(shared_file("standard", "index.csv"))

standard_network <- function(name) {
  nodes <- seq_len(with(standard_index(), stats::setNames(nodes, name))[[name]])
  links <- utils::read.table(shared_file("standard", paste0(name, ".tsv")))
  shuffled(as_simple_graph(links, nodes = nodes, two_mode = FALSE))
}

non_links <- function(graph, count) {
  net <- linklimit:::as_net(graph)
  linklimit:::pair_table(net, linklimit:::sample_unlinked(net, count))
}

# The protocol of the MPLP paper: 30% of the links are hidden, and 20% are tested against as many
# non-links. A hit is a link strictly above the 50th best of those.
hits_at_50 <- function(graph, methods) {
  split <- remove_links(graph, 0.3)
  count <- round(0.2 * igraph::ecount(graph))
  pairs <- rbind(split$missing[sample(nrow(split$missing), count), ], non_links(graph, count))
  vapply(methods, function(method) {
    score <- silently(score_links(split$observed, pairs, method, q0 = 0.3))$score
    100 * mean(score[seq_len(count)] > sort(score[-seq_len(count)], decreasing = TRUE)[[50]])
  }, numeric(1))
}

standard <- function() {
  index <- standard_index()
  rows(chosen(index$name), function(name) {
    hits <- rows(1:10, function(i) {
      remembered(paste("hits", name, i, sep = "-"), {
        hits_at_50(standard_network(name), c("stack", "ra"))
      })
    })
    areas <- remembered(paste("auc", name, sep = "-"), {
      silently(evaluate_predictors(standard_network(name), "stack", 0.1, 3, metrics = "auc"))
    })
    data.frame(
      index[index$name == name, c("name", "hits50_mplp", "hits50_ra")],
      ra = mean(hits[, "ra"]), stack = mean(hits[, "stack"]), se = standard_error(hits[, "stack"]),
      auc = areas$auc, auc_se = areas$auc_sd / sqrt(areas$replicates)
    )
  })
}

corpus_split <- function(name, i) {
  withr::with_seed(
    digest::digest2int(paste("stack", name, i)), remove_links(real_network(name), 0.1)
  )
}

stated_and_achieved <- function(name, i) {
  remembered(paste("stack", name, i, sep = "-"), {
    split <- corpus_split(name, i)
    top <- silently(predict_links(split$observed, "stack", nrow(split$missing)))
    code <- function(pairs) paste(pmin(pairs$from, pairs$to), pmax(pairs$from, pairs$to))
    c(stack = mean(code(top) %in% code(split$missing)), stated = mean(top$probability))
  })
}

# The means over a network's removals: ten, of which the rivals get three if it has many links.
corpus_run <- function(name) {
  own <- rows(1:10, stated_and_achieved, name = name)
  shared <- seq_len(if (igraph::ecount(real_network(name)) > 1000) 3 else 10)
  rivals <- rows(shared, function(i) {
    remembered(paste("rivals", name, i, sep = "-"), {
      split <- corpus_split(name, i)
      curve <- silently(
        evaluate_predictors(split$observed, c(seven, "cha"), missing = split$missing)
      )
      stats::setNames(curve$precision, curve$method)
    })
  })
  data.frame(
    name, domain = distinct_corpus()$domain[corpus_names() == name],
    stack = mean(own[shared, "stack"]), t(colMeans(rivals)),
    achieved = mean(own[, "stack"]), stated = mean(own[, "stated"]), moved = seed_moves(name)
  )
}

# How far the ten best pairs' probabilities move under another seed.
seed_moves <- function(name) {
  remembered(paste("moves", name, sep = "-"), {
    graph <- real_network(name)
    top <- silently(predict_links(graph, "stack", 10))
    mean(abs(silently(score_links(graph, top, "stack"))$probability - top$probability))
  })
}

corpus <- function() {
  runs <- rows(chosen(corpus_names()), corpus_run)
  groups <- c(
    split(runs, runs$domain),
    list(All = runs, "Not tuned on" = runs[!runs$name %in% tuning_names(), ])
  )
  rows(names(groups), function(group) {
    runs <- groups[[group]]
    best <- names(which.max(colMeans(runs[seven])))
    beside <- function(other) {
      ratio <- mean(runs$stack) / mean(other)
      t(c(ratio = ratio, se = standard_error(runs$stack - ratio * other) / mean(other)))
    }
    data.frame(
      group, networks = nrow(runs), stack = mean(runs$stack), best, seven = beside(runs[[best]]),
      hindsight = beside(apply(runs[seven], 1, max))[[1]], cha = beside(runs$cha),
      losses = sum(runs$stack < runs$cha - 1e-9), bias = mean(runs$stated - runs$achieved),
      error = mean(abs(runs$stated - runs$achieved)), moved = mean(runs$moved)
    )
  })
}

# The mean of each column, and the standard error of its difference from the first.
paired_means <- function(runs) {
  differences <- runs[, -1, drop = FALSE] - runs[, 1]
  data.frame(t(colMeans(runs)), se = t(apply(differences, 2, standard_error)))
}

# The same removals, and the same random streams, for each.
precisions <- function(graph, methods, reps) {
  curve <- silently(evaluate_predictors(graph, methods, 0.1, reps))
  stats::setNames(curve$precision, curve$method)
}

# Ten dc-SBM networks of 400 nodes in 20 groups.
attributes <- function() {
  paired_means(rows(1:10, function(i) {
    remembered(paste("attributes", i, sep = "-"), {
      group <- sample(20, 400, replace = TRUE)
      graph <- sample_network(model_dcsbm(power_law_degrees(400, 8, 2.5), group, 0.6))
      igraph::vertex_attr(graph) <- list(group = group, random = sample(group))
      precisions(graph, reps = 1, list(
        plain = "stack", group = predictor_stack(attributes = "group"),
        random = predictor_stack(attributes = "random")
      ))
    })
  }))
}

weights <- function() {
  rows(c("lesmis", "thrones", "usair"), function(name) {
    remembered(paste("weights", name, sep = "-"), {
      graph <- silently(read_network(shared_file("formats", format_files[[name]])))
      methods <- list(
        plain = predictor_stack(list()), weighted = predictor_stack(list(), weights = TRUE)
      )
      runs <- silently(evaluate_predictors(graph, methods, 0.1, 10, summarise = FALSE))
      cbind(name, paired_means(do.call(cbind, split(runs$precision, runs$method))))
    })
  })
}

# The stated precision over the true one, on six random graphs of each shape.
random <- function() {
  shapes <- data.frame(
    nodes = c(60, 150, 150, 300), links = c(400, 1200, 1200, 900), q0 = c(0.7, 0.5, 0.8, 0.6)
  )
  rows(split(shapes, seq_len(nrow(shapes))), function(shape) {
    set.seed(11)
    ratios <- replicate(6, {
      graph <- remove_links(igraph::sample_gnm(shape$nodes, shape$links), shape$q0)$observed
      chance <- shape$q0 * shape$links / (choose(shape$nodes, 2) - igraph::ecount(graph))
      mean(silently(predict_links(graph, "stack", q0 = shape$q0))$probability) / chance
    })
    data.frame(shape, mean = mean(ratios), largest = max(ratios), over_1.3 = sum(ratios > 1.3))
  })
}

run_parts(list(
  standard = standard, corpus = corpus, attributes = attributes, weights = weights, random = random
))
