# A user's function of the observed graph.
define_predictor_function <- function() {
  new_predictor_type(
    "function",
    kinds = network_kinds, needs_links = FALSE, origin = "user",
    # Nothing is known of it, so five calls make a batch.
    cost = function(spec, size, areas) 2e8,
    prepare = function(spec, request) run_user_function(spec$score, request$net),
    answer = function(prepared, request) user_scores(prepared, request$net, request$pairs)
  )
}

run_user_function <- function(score, net) {
  graph <- net_to_igraph(net)
  tryCatch(score(graph), error = function(error) {
    abort_linklimit("The predictor function failed.", parent = error)
  })
}

# The spec for what the user's function returned, which is checked.
user_scores <- function(result, net, pairs) {
  if (is.data.frame(result)) {
    user_table(result, net)
  } else if (is.matrix(result) || inherits(result, "Matrix")) {
    user_matrix(result, net, pairs)
  } else {
    abort_linklimit(
      "The predictor function must return a score matrix or a table with the columns from, to and
       score, not {describe(result)}."
    )
  }
}

abort_pair <- function(net, from, to, problem) {
  abort_linklimit(
    "The predictor returned {problem} for the pair {.val {node_labels(net, c(from, to))}}."
  )
}

user_table <- function(table, net) {
  arg <- "the predictor function's table"
  column <- match("score", names(table))
  if (is.na(column) && ncol(table) == 3) column <- setdiff(1:3, named_ends(names(table)) %||% 1:2)
  scores <- if (!is.na(column)) table[[column]]
  if (!is.numeric(scores) && !is.logical(scores)) {
    abort_linklimit("The predictor function's table needs a numeric column {.field score}.")
  }
  # The function knows the graph, and not the table that this came from.
  net$layout <- NULL
  read <- read_pairs(object_reading(arg), net, as.data.frame(table)[-column])
  listed_scores(net, known_pairs(read, net, arg), scores[seq_len(nrow(read$table))])
}

# Only the scores of candidates are checked, and only they bear on the pairs that are left out.
listed_scores <- function(net, pairs, scores) {
  possible <- in_space(net, pairs)
  linked <- are_links(net, pairs) | are_absent(net, pairs)
  open <- lapply(c(pairs, list(score = scores)), `[`, possible & !linked)
  code <- pair_codes(net, open)
  report <- function(bad, problem) {
    if (any(bad)) abort_pair(net, open$from[bad][[1]], open$to[bad][[1]], problem)
  }
  report(is.na(open$score), "NA")
  report(scores_differ(open$score, open$score[match(code, code)]), "two different scores")
  kept <- possible & !is.na(scores)
  # Pairs left out must not outrank those listed.
  table_spec(lapply(pairs, `[`, kept), scores[kept], rest = if (any(open$score < 0)) -Inf else 0)
}

# By more than rounding in single precision, which neural networks use.
scores_differ <- function(a, b) {
  a != b & !(is.finite(a - b) & abs(a - b) <= 1e-6 * max(abs(a[is.finite(a)]), 0))
}

user_matrix <- function(scores, net, pairs) {
  arg <- "the predictor function's matrix"
  if (is_two_mode(net) && identical(dim(scores), tabulate(node_sides(net), 2))) {
    return(user_incidence_matrix(scores, net, arg))
  }
  square <- square_matrix(scores, arg)
  order <- match_nodes(net, square$nodes, nrow(scores), arg)
  scores <- square$values[order, order, drop = FALSE]
  if (inherits(scores, "sparseMatrix")) {
    return(user_sparse_matrix(scores, net))
  }
  scores <- unname(as.matrix(scores))
  if (!is.numeric(scores) && !is.logical(scores)) abort_expected(arg, "numeric", describe(scores))
  needed <- space_matrix(net)
  needed[rbind(pair_cells(net, net), pair_cells(net, absent_net(net)))] <- FALSE
  needed[pair_cells(net, pairs)] <- TRUE
  if (!is_ordered(net)) scores <- mirror_triangle(scores, needed)
  scores[!needed] <- 0
  report <- function(bad, problem) {
    at <- which(bad, arr.ind = TRUE)
    if (nrow(at) > 0) abort_pair(net, at[1, 2], at[1, 1], problem)
  }
  report(is.na(scores), "NA")
  if (!is_ordered(net)) report(scores_differ(scores, t(scores)), "a matrix that is not symmetric")
  matrix_spec(scores, net)
}

# Of the rows by the columns.
user_incidence_matrix <- function(scores, net, arg) {
  nodes <- lapply(1:2, function(side) {
    own <- which(node_sides(net) == side)
    # igraph names the rows and columns of an unnamed graph by their ids.
    known <- list(n = length(own), nodes = as.character(node_labels(net, own)))
    own[order(match_nodes(known, dimnames(scores)[[side]], length(own), arg))]
  })
  if (!is.numeric(scores) && !is.logical(scores) && !inherits(scores, "Matrix")) {
    abort_expected(arg, "numeric", describe(scores))
  }
  cells <- matrix_cells(scores)
  pairs <- Map(`[`, nodes, Map(c, cells[c("row", "column")], cells$unobserved))
  score <- c(cells$value, rep(NA, length(cells$unobserved$from)))
  replace(listed_scores(net, rlang::set_names(pairs, c("from", "to")), score), "rest", 0)
}

# The scores that are `needed` may fill one triangle alone.
mirror_triangle <- function(scores, needed) {
  lower <- lower.tri(scores) & needed
  blank <- function(half) all(is.na(half)) || isTRUE(all(half == 0))
  mirrored <- t(scores)
  if (blank(scores[lower]) && !all(is.na(mirrored[lower]))) {
    scores[lower] <- mirrored[lower]
  } else if (blank(mirrored[lower])) {
    scores[t(lower)] <- mirrored[t(lower)]
  }
  scores
}

user_sparse_matrix <- function(scores, net) {
  general <- general_sparse(scores)
  entries <- Matrix::summary(Matrix::drop0(general))
  pairs <- list(from = entries$i, to = entries$j)
  scores <- entries$x
  open <- in_space(net, pairs) & !are_links(net, pairs)
  if (!is_ordered(net) && length(unique((pairs$from < pairs$to)[open])) == 2) {
    # Both triangles are in use, so an empty cell is a score that its mirror image must match.
    scores <- c(scores, general[cbind(pairs$to, pairs$from)[open, , drop = FALSE]])
    pairs <- lapply(pairs, function(end) c(end, end[open]))
  }
  replace(listed_scores(net, pairs, scores), "rest", 0)
}
