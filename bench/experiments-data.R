# The drug sets and the webs with traits in effort/, for bench/experiments.R.
source("bench/common.R")

read_matrix <- function(...) as.matrix(utils::read.csv(shared_file("effort", ...), row.names = 1))

# The `links` of these rounds as a matrix of drugs by targets, and the `similarity` of each side.
drug_set <- function(name, rounds = 1) {
  similarity <- lapply(c(from = "from", to = "to"), function(side) {
    read_matrix("covariates", sprintf("%s-similarity-%s.csv", name, side))
  })
  names <- unname(lapply(similarity, rownames))
  if (name == "panel-davis") {
    return(
      list(links = read_matrix("panel-davis.csv")[names[[1]], names[[2]]], similarity = similarity)
    )
  }
  table <- utils::read.csv(shared_file("effort", paste0(name, ".csv")))
  links <- matrix(0, length(names[[1]]), length(names[[2]]), dimnames = names)
  links[as.matrix(table[table$round %in% rounds, c("from", "to")])] <- 1
  list(links = links, similarity = similarity)
}

pairs_of_cells <- function(links, cells) {
  data.frame(from = rownames(links)[row(links)[cells]], to = colnames(links)[col(links)[cells]])
}

hits_in <- function(links, top) sum(links[cbind(top$from, top$to)])

# Ties are broken at random.
hits_of_scores <- function(scores, truth, count = 50) {
  sum(truth[order(-scores, stats::runif(length(scores)))[seq_len(count)]])
}

# The area under precision and recall in trapezoids, as papers on drug targets give it.
trapezoid_aupr <- function(scores, truth) {
  rows <- order(-scores)
  last <- c(which(diff(scores[rows]) != 0), length(rows))
  hits <- cumsum(truth[rows])[last]
  precision <- c(1, hits / last)
  sum(diff(c(0, hits / sum(truth))) * (precision[-1] + utils::head(precision, -1)) / 2)
}

# For each row, the mean row of the `count` most similar ones that are `known`, by similarity.
mean_of_nearest <- function(values, similarity, known, count = 5) {
  t(vapply(seq_len(nrow(values)), function(row) {
    near <- which(known)[order(-similarity[row, known])[seq_len(count)]]
    drop(similarity[row, near] %*% values[near, ]) / max(sum(similarity[row, near]), 1e-9)
  }, numeric(ncol(values))))
}

# NRLMF (Liu et al., PLoS Comput. Biol. 2016), untuned: a logistic factor model in which a link
# counts five times, and the factors of each node are drawn to those of its five nearest.
nrlmf_scores <- function(links, tested, similarity, rank = 50) {
  similarity <- lapply(similarity, function(own) own / max(own))
  laplacians <- lapply(similarity, function(own) {
    diag(own) <- 0
    own[t(apply(-own, 1, base::rank, ties.method = "first")) > 5] <- 0
    (diag(rowSums(own) + colSums(own)) - own - t(own)) / 2
  })
  factors <- lapply(dim(links), \(n) matrix(stats::rnorm(n * rank) / sqrt(rank), n))
  squares <- list(0, 0)
  for (side in rep(1:2, 100)) {
    chance <- stats::plogis(tcrossprod(factors[[1]], factors[[2]]))
    residual <- 5 * links - tested * (1 + 4 * links) * chance
    if (side == 2) residual <- t(residual)
    own <- factors[[side]]
    gradient <- residual %*% factors[[3 - side]] - 0.625 * own - 0.1 * laplacians[[side]] %*% own
    squares[[side]] <- squares[[side]] + gradient^2
    factors[[side]] <- own + 0.5 * gradient / sqrt(squares[[side]])
  }
  filled <- Map(function(own, similarity, known) {
    own[!known, ] <- mean_of_nearest(own, similarity, known)[!known, ]
    own
  }, factors, similarity, list(rowSums(links) > 0, colSums(links) > 0))
  tcrossprod(filled[[1]], filled[[2]])
}

web_names <- function() {
  index <- utils::read.csv(shared_file("effort", "index.csv"))
  has_traits <- file.exists(shared_file("effort", "covariates", paste0(index$name, "-nodes.csv")))
  index$name[has_traits & index[[2]] == "two-mode"]
}

web_with_traits <- function(name) {
  links <- utils::read.csv(shared_file("effort", paste0(name, ".csv")))[c("from", "to")]
  graph <- silently(as_simple_graph(unique(links), two_mode = TRUE))
  traits <- utils::read.csv(
    shared_file("effort", "covariates", paste0(name, "-nodes.csv")), na.strings = c("", "NA")
  )
  traits <- traits[match(igraph::vertex_attr(graph, "name"), traits$node), -1, drop = FALSE]
  igraph::vertex_attr(graph) <- c(igraph::vertex_attr(graph), traits)
  graph
}
