# Plain dense versions of the package's formulas, written from their definitions.

dense_adjacency <- function(graph) unname(as.matrix(igraph::as_adjacency_matrix(graph)))

all_pairs <- function(n) {
  at <- which(upper.tri(diag(n)), arr.ind = TRUE)
  data.frame(from = at[, 1], to = at[, 2])
}

unlinked_pairs <- function(graph) {
  pairs <- all_pairs(igraph::vcount(graph))
  pairs[dense_adjacency(graph)[as.matrix(pairs)] == 0, ]
}

# Uneven degrees, several components and isolated nodes.
random_graph <- function(n = sample(12:30, 1)) {
  weight <- stats::runif(n)^2 * (seq_len(n) > 2)
  part <- sample(c(1, 1, 1, 2), n, replace = TRUE)
  pairs <- all_pairs(n)
  p <- (0.1 + 2 * weight[pairs$from] * weight[pairs$to]) * (part[pairs$from] == part[pairs$to])
  linked <- (stats::runif(nrow(pairs)) < p & pairs$from > 2) | (pairs$from == 3 & pairs$to < 8)
  igraph::permute(igraph::make_graph(c(t(pairs[linked, ])), n, directed = FALSE), sample(n))
}

dense_community <- function(a, x, y, weight, path_length) {
  degree <- rowSums(a)
  paths <- outer(a[x, ], a[y, ]) * if (path_length == 2) diag(nrow(a)) else a
  inner <- rowSums(paths) + colSums(paths) > 0
  inside <- rowSums(a[, inner, drop = FALSE])
  outside <- degree - inside - a[, x] - a[, y]
  root <- sqrt(ifelse(inner, weight(degree, inside, outside), 0))
  sum(paths * outer(root, root))
}

dense_index <- function(graph, name, q0 = 0.1) {
  a <- dense_adjacency(graph)
  n <- nrow(a)
  k <- rowSums(a)
  cn <- a %*% a
  ratio <- function(denominator) ifelse(cn > 0, cn / denominator, 0)
  community <- function(weight, path_length) {
    outer(1:n, 1:n, Vectorize(function(x, y) {
      if (x == y || a[x, y] == 1) 0 else dense_community(a, x, y, weight, path_length)
    }))
  }
  ch2 <- function(d, i, e) (1 + i) / (1 + e)
  ch3 <- function(d, i, e) 1 / (1 + e)
  switch(name,
    cn = cn,
    aa = a %*% (ifelse(k > 1, 1 / log(k), 0) * a),
    ra = a %*% (a / pmax(k, 1)),
    ch = community(function(d, i, e) i / d, 2),
    cma = 1 / (1 + (1 - q0) * sum(k) / outer(k, k)),
    jaccard = ratio(outer(k, k, "+") - cn),
    salton = ratio(sqrt(outer(k, k))),
    sorensen = ratio(outer(k, k, "+") / 2),
    hpi = ratio(outer(k, k, pmin)),
    hdi = ratio(outer(k, k, pmax)),
    lhn = ratio(outer(k, k)),
    pa = outer(k, k),
    lp = cn + 0.01 * cn %*% a,
    l3 = community(function(d, i, e) 1 / d, 3),
    ch2_l2 = community(ch2, 2),
    ch3_l2 = community(ch3, 2),
    ch2_l3 = community(ch2, 3),
    ch3_l3 = community(ch3, 3),
    katz = solve(diag(n) - 0.5 / max(eigen(a)$values) * a),
    rwr = {
      visits <- 0.15 * solve(diag(n) - 0.85 * a / pmax(k, 1))
      visits + t(visits)
    },
    cn_transitive = , cn_cyclic = , cn_sources = , cn_targets = cn,
    bifan = cn %*% a,
    reciprocity = a,
    out_in = outer(k, k),
    random = 0 * a
  )
}

index_names <- c(
  "cn", "aa", "ra", "ch", "cma", "jaccard", "salton", "sorensen", "hpi", "hdi", "lhn", "pa", "lp",
  "l3", "ch2_l2", "ch3_l2", "ch2_l3", "ch3_l3", "katz", "rwr", "random"
)
directed_names <- c(
  "cn_transitive", "cn_cyclic", "cn_sources", "cn_targets", "bifan", "reciprocity", "out_in"
)

dense_spm <- function(a, set) {
  change <- 0 * a
  change[rbind(as.matrix(set), as.matrix(set)[, 2:1])] <- 1
  spectrum <- eigen(a - change, symmetric = TRUE)
  spaces <- split(seq_len(nrow(a)), round(spectrum$values, 7) + 0)
  Reduce(`+`, lapply(spaces, function(space) {
    projector <- tcrossprod(spectrum$vectors[, space, drop = FALSE])
    projector %*% change %*% projector
  }), a - change)
}

# `hit` marks the missing links among the candidates.
dense_metrics <- function(score, hit) {
  score <- signif(round(score, 13), 9)
  guesses <- sum(hit)
  cut <- sort(score, decreasing = TRUE)[[guesses]]
  precision_at_hit <- function(value) {
    above <- score > value
    tied <- score == value
    place <- seq_len(sum(tied))
    earlier <- (place - 1) * (sum(hit & tied) - 1) / max(sum(tied) - 1, 1)
    mean((sum(hit & above) + earlier + 1) / (sum(above) + place))
  }
  c(
    precision = (sum(hit[score > cut]) + (guesses - sum(score > cut)) * mean(hit[score == cut])) /
      guesses,
    auc = mean(outer(score[hit], score[!hit], function(a, b) (a > b) + (a == b) / 2)),
    aupr = mean(vapply(score[hit], precision_at_hit, numeric(1)))
  )
}

dense_split_metrics <- function(scores, split) {
  pairs <- unlinked_pairs(split$observed)
  ends <- as.matrix(split$missing)
  hit <- paste(pairs$from, pairs$to) %in% paste(
    pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2])
  )
  dense_metrics(scores[as.matrix(pairs)], hit)
}

split_metrics <- function(method, split, ...) {
  metrics <- c("precision", "auc", "aupr")
  curve <- evaluate_predictors(
    split$observed, method, metrics = metrics, missing = split$missing, ...
  )
  unlist(curve[metrics])
}

# What the shared property tests need of each family, from its file helper-family-<name>.R:
# * `probabilities(model)`: the matrix of them, from the family's formula;
# * `examples(n)`: a list of models, with and without ties, and with nodes that can have no link;
# * `prior(space, near)`: for a family with a fitter; see helper-calibration.R.
references <- new.env()

dense_probabilities <- function(model) {
  if (has_roles(model)) {
    states <- dense_dyads(model)
    return(states$alone + states$both)
  }
  p <- references[[model$family]]$probabilities(model)
  diag(p) <- 0
  p
}

small_models <- function(n = 30) {
  do.call(c, lapply(sort(names(registry$families)), \(family) references[[family]]$examples(n)))
}

example_degrees <- function(n) c(0, power_law_degrees(n - 1, 5, 2.3))

paper_model <- function(family, n = 1000, lambda = 0.5, beta = 1.5) {
  kappa <- power_law_degrees(n, 10, 2.5)
  switch(family,
    scm = model_scm(kappa),
    s1 = model_s1(kappa, beta),
    dcsbm = model_dcsbm(kappa, sample(7, n, replace = TRUE), lambda)
  )
}

standard_error <- function(x) stats::sd(x) / sqrt(length(x))

# Small fits may rightly warn that their chains disagree.
quietly <- function(code) {
  suppressMessages(suppressWarnings(code, classes = "linklimit_warning"), "linklimit_message")
}

# The paper's recursion, on every pair in order of probability.
dense_recursion <- function(p, hits, guesses, target) {
  level <- -signif(p, 10)
  hits <- c(0, cumsum(rowsum(hits, level)))
  guesses <- c(0, cumsum(rowsum(guesses, level)))
  stats::approx(guesses, hits, target, ties = "ordered")$y / target
}
