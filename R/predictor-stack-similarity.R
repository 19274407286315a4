# Similarities of nodes as features of the stack; see src/predictors/stack/similarities.h.

# A named list, with as_similarity() of each matrix.
check_similarity <- function(similarity) {
  several <- rlang::is_bare_list(similarity)
  matrices <- if (several) similarity else list(similarity)
  if (length(matrices) == 0) abort_expected("similarity", "a matrix or a list of them", "empty")
  given <- rlang::names2(matrices)
  names <- ifelse(nzchar(given), given, if (several) seq_along(given) else "similarity")
  if (anyDuplicated(names)) {
    abort_linklimit(
      "{.arg similarity} has two matrices called {.val {names[anyDuplicated(names)]}}."
    )
  }
  args <- sprintf(ifelse(nzchar(given), "similarity$%s", "similarity[[%s]]"), names)
  rlang::set_names(Map(as_similarity, matrices, if (several) args else "similarity"), names)
}

# A list of the matrix's `values`, its `nodes` or NULL, and whether it is a `dist` object.
as_similarity <- function(x, arg) {
  is_dist <- inherits(x, "dist")
  if (is_dist) {
    x <- if (is.null(attr(x, "Labels"))) unname(as.matrix(x)) else as.matrix(x)
  } else if (is.data.frame(x)) {
    if (has_label_column(x)) x <- `rownames<-`(as.matrix(x[-1]), as_labels(x[[1]]))
    x <- as.matrix(x)
  }
  if (!inherits(x, "Matrix") && !(is.matrix(x) && (is.numeric(x) || is.logical(x)))) {
    abort_expected(arg, "a square matrix of numbers with the nodes as its dimnames", describe(x))
  }
  if (nrow(x) != ncol(x)) {
    abort_linklimit(c(
      "{.arg {arg}} must be a square matrix, not {nrow(x)} x {ncol(x)}.",
      i = "Values for the pairs of a row and a column go in {.arg covariates}."
    ))
  }
  c(square_matrix(x, arg), list(is_dist = is_dist, arg = arg))
}

# The `names` of the matrices, and their `parts`: one for each side that a matrix covers, and one
# for the pairs across the sides. A part has
#
# * the `name` of its matrix;
# * the `from`, `to` and `value` of each pair of nodes that has one, among so many `cells`;
# * the `signs` that may make the values similarities;
# * whether the nodes are peers, as `is_of_peers`, and whether they can be linked, as `is_of_pairs`.
bind_similarities <- function(similarities, net) {
  parts <- Map(similarity_parts, similarities, names(similarities), list(net))
  list(names = names(similarities), parts = unname(do.call(c, unname(parts))))
}

similarity_parts <- function(similarity, name, net) {
  positions <- similarity_positions(similarity, name, net)
  known <- !is.na(positions)
  values <- similarity$values[known, known, drop = FALSE]
  entries <- mirrored_entries(values)
  entries[c("from", "to")] <- lapply(entries[c("from", "to")], \(end) positions[known][end])
  if (is_the_links(net, entries)) {
    warn_linklimit(
      "{.arg {similarity$arg}} has values for little else than the links, so it would give hidden
       links away. The stack leaves it out.",
      class = "linklimit_warning_leak"
    )
    return(list())
  }
  # A node is most like itself. A low diagonal may be that of distances, or may have been erased.
  own <- mean(Matrix::diag(values))
  is_similarity <- is.finite(own) && isTRUE(own > mean(entries$value))
  signs <- if (similarity$is_dist) -1 else if (is_similarity) 1 else c(1, -1)
  side <- node_sides(net)
  counts <- as.double(tabulate(side[positions[known]], 2))
  cells <- c(choose(counts[[1]], 2), prod(counts), choose(counts[[2]], 2))
  block <- side[entries$from] + side[entries$to] - 1L
  lapply(unique(block), function(own) {
    c(lapply(entries, `[`, block == own), list(
      name = name, arg = similarity$arg, cells = cells[[own]], signs = signs,
      is_of_peers = own != 2,
      is_of_pairs = own == 2 || !is_two_mode(net)
    ))
  })
}

# The cells off the diagonal that have a value, each with its mirror image as one. A zero that a
# sparse matrix stores is a value: among distances it is the nearest.
mirrored_entries <- function(x) {
  if (inherits(x, "sparseMatrix")) {
    cells <- Matrix::summary(general_sparse(x))
    cells <- cells[is.finite(cells$x) & cells$i != cells$j, ]
    in_upper <- function(values) {
      Matrix::summary(Matrix::sparseMatrix(
        pmin(cells$i, cells$j), pmax(cells$i, cells$j), x = values, dims = dim(x)
      ))
    }
    sums <- in_upper(cells$x)
    return(list(from = sums$i, to = sums$j, value = sums$x / in_upper(rep(1, nrow(cells)))$x))
  }
  x <- unname(as.matrix(x))
  at <- which(upper.tri(x), arr.ind = TRUE)
  both <- cbind(x[at], x[at[, 2:1, drop = FALSE]])
  value <- rowMeans(replace(both, !is.finite(both), NA), na.rm = TRUE)
  lapply(list(from = at[, 1], to = at[, 2], value = value), `[`, !is.na(value))
}

# Where each of the matrix's nodes stands in the net, or NA.
similarity_positions <- function(similarity, name, net) {
  arg <- similarity$arg
  sides <- if (is_two_mode(net)) lapply(1:2, side_of, x = net)
  named <- match(column_key(name), column_key(c(side_titles(net), "from", "to", "row", "col")))
  if (is_two_mode(net) && !is.na(named)) sides <- sides[2 - named %% 2]
  all <- list(n = net$n, nodes = net$nodes, positions = seq_len(net$n))
  if (is.null(similarity$nodes)) {
    return(positions_in_order(nrow(similarity$values), c(list(all), sides), net, arg))
  }
  # Sides that share their ids are told apart by the name of the matrix, or by which has those ids.
  scopes <- if (has_prefixed_sides(net)) c(list(all), sides) else list(all)
  found <- lapply(scopes, \(scope) scope$positions[find_nodes(similarity$nodes, scope)])
  matched <- vapply(found, \(own) sum(!is.na(own)), 1L)
  if (max(matched) > 0 && sum(matched == max(matched)) > 1) {
    abort_linklimit(c(
      "The names of {.arg {arg}} could be those of either side.",
      i = "Give it in a list, under the name {.field from} or {.field to}."
    ))
  }
  check_similarity_names(found[[which.max(matched)]], similarity, net)
}

# Nodes with names may have been sorted, so only those without can go by position.
positions_in_order <- function(count, scopes, net, arg) {
  fitting <- Filter(\(scope) scope$n == count, scopes)
  if (!is.null(net$nodes) || length(fitting) != 1) {
    abort_linklimit("{.arg {arg}} needs the names of its nodes as its dimnames.")
  }
  fitting[[1]]$positions
}

# A matrix may cover only some nodes, or more than the graph has. If it does both, names are wrong.
check_similarity_names <- function(positions, similarity, net) {
  unknown <- similarity$nodes[is.na(positions)]
  if (anyDuplicated(positions, incomparables = NA)) {
    abort_linklimit("Two names of {.arg {similarity$arg}} stand for the same node.")
  }
  if (length(unknown) == 0) {
    return(positions)
  }
  side <- node_sides(net)
  on_sides <- all(is.na(positions)) | side %in% side[positions]
  lacking <- node_labels(net, setdiff(which(on_sides), positions))
  if (length(lacking) > 0) {
    abort_linklimit(c(
      "The names of {.arg {similarity$arg}} do not match the graph's: it has
       {count_of(length(unknown), 'unknown node')}, such as {.val {unknown[[1]]}}, and lacks
       {length(lacking)}, such as {.val {lacking[[1]]}}.",
      i = "Mend the names, or leave the unknown nodes out of the matrix."
    ))
  }
  inform_linklimit(c(
    "{.arg {similarity$arg}} has {count_of(length(unknown), 'node')} that the graph lacks, such as
     {.val {unknown[[1]]}}, which the stack leaves out.",
    i = "To predict the links of a new node, give the graph that node."
  ))
  positions
}
