#' Turn a network into a simple undirected graph
#'
#' Every `graph` argument in the package goes through this conversion. Direction, weights, loops
#' and repeated links are dropped, and one message says what and how many.
#'
#' In an edge table the ends are the columns `from` and `to`, or `source` and `target`, or else
#' the first two. Their values are labels: node `10` is called `"10"` and need not be the tenth
#' node. Nodes are sorted by name, and whole numbers by size. In an adjacency matrix every entry
#' other than zero is a link.
#'
#' @param x An igraph or tidygraph graph, a statnet network, a data frame or two-column matrix of
#'   links, or a square adjacency matrix (base or Matrix).
#' @param ... Must be empty.
#' @param nodes A vector of all the node names, for an edge table that leaves out isolated nodes,
#'   or `NULL`.
#' @return An undirected igraph graph. Node attributes of an igraph graph are kept.
#' @seealso [read_network()] for files.
#' @export
#' @examples
#' as_simple_graph(data.frame(from = c("a", "b", "b", "c"), to = c("b", "a", "c", "c")))
as_simple_graph <- function(x, ..., nodes = NULL) {
  check_no_dots(...)
  if (!is.null(nodes) && !is_edge_table(x)) {
    abort_linklimit("{.arg nodes} goes only with an edge table, but {.arg x} is {describe(x)}.")
  }
  net_to_igraph(if (is.null(nodes)) as_net(x, "x") else report_dropped(table_links(x, "x", nodes)))
}

as_net <- function(x, arg = "graph") {
  if (inherits(x, "linklimit_net")) {
    return(x)
  }
  report_dropped(if (igraph::is_igraph(x)) {
    igraph_links(x, arg)
  } else if (inherits(x, "network")) {
    statnet_links(x, arg)
  } else if (is_edge_table(x)) {
    table_links(x, arg)
  } else if (is.matrix(x) || is.data.frame(x) || inherits(x, "Matrix")) {
    matrix_links(x, arg)
  } else {
    abort_linklimit(c(
      "{.arg {arg}} must be a graph, an edge table or an adjacency matrix, not {describe(x)}.",
      i = if (is.character(x)) "Use {.fn read_network} to read a file."
    ))
  })
}

report_dropped <- function(simplified) {
  if (length(simplified$dropped) > 0) {
    inform_linklimit("Dropped {join_words(simplified$dropped)}.")
  }
  simplified$net
}

is_edge_table <- function(x) {
  if (is.data.frame(x)) {
    return(!is_adjacency_frame(x))
  }
  # Two columns of zeros and ones are a misshapen adjacency matrix, not one link many times.
  is.matrix(x) && ncol(x) == 2 && (is.character(x) || (nrow(x) != 2 && !all(x %in% 0:1)))
}

# read.csv() leaves a matrix's row names in its first column.
has_label_column <- function(x) {
  ncol(x) == nrow(x) + 1 && nrow(x) > 1 && is.atomic(x[[1]]) &&
    setequal(make.names(as_labels(x[[1]])), make.names(names(x)[-1]))
}

is_adjacency_frame <- function(x) {
  if (has_label_column(x)) {
    return(TRUE)
  }
  numbers <- vapply(x, function(column) is.numeric(column) || is.logical(column), logical(1))
  if (ncol(x) < 3 || !all(numbers) || any(tolower(names(x)) %in% c("from", "source"))) {
    return(FALSE)
  }
  binary <- nrow(x) > 2 && all(x[[1]] %in% 0:1) && all(x[[2]] %in% 0:1)
  if (nrow(x) != ncol(x) || binary) {
    return(binary)
  }
  values <- unname(as.matrix(x))
  identical(make.names(rownames(x)), make.names(names(x))) || identical(values, t(values)) ||
    all(diag(values) %in% 0)
}

igraph_links <- function(x, arg) {
  ends <- igraph::as_edgelist(x, names = FALSE)
  nodes <- check_node_names(igraph::vertex_attr(x, "name"), arg)
  attributes <- igraph::vertex_attr(x)
  simplify_net(
    new_net(
      igraph::vcount(x), ends[, 1], ends[, 2], nodes, attributes[names(attributes) != "name"]
    ),
    directed = igraph::is_directed(x), weighted = "weight" %in% igraph::edge_attr_names(x)
  )
}

statnet_links <- function(x, arg) {
  if (!requireNamespace("network", quietly = TRUE)) {
    abort_linklimit("Install the package {.pkg network} to use a statnet network.")
  }
  if (network::is.hyper(x)) abort_expected(arg, "a graph", "a hypergraph")
  ends <- network::as.matrix.network.edgelist(x)
  n <- network::network.size(x)
  nodes <- network::network.vertex.names(x)
  # statnet numbers the nodes that the user did not name.
  if (is.numeric(nodes) && identical(as.double(nodes), as.double(seq_len(n)))) nodes <- NULL
  simplify_net(
    new_net(n, ends[, 1], ends[, 2], check_node_names(nodes, arg)),
    directed = network::is.directed(x), weighted = "weight" %in% network::list.edge.attributes(x)
  )
}

table_links <- function(x, arg, nodes = NULL) {
  ends <- pair_ends(x, arg)
  if (!is.null(nodes)) {
    nodes <- check_node_names(nodes, "nodes")
    ends <- lapply(ends, resolve_nodes, x = new_net(length(nodes), NULL, NULL, nodes), arg = arg)
  } else {
    numeric <- all(vapply(ends, function(end) is.numeric(end) && !is.object(end), logical(1)))
    if (!numeric) ends <- lapply(ends, as_labels)
    values <- unique(c(ends$from, ends$to))
    values <- if (numeric) sort(values) else sort_labels(values)
    ends <- lapply(ends, match, values)
    nodes <- check_node_names(values, arg)
  }
  simplify_net(
    new_net(length(nodes), ends$from, ends$to, nodes),
    weighted = any(tolower(colnames(x)) %in% c("weight", "weights"))
  )
}

matrix_links <- function(x, arg) {
  if (is.data.frame(x) && has_label_column(x)) {
    x <- `rownames<-`(as.matrix(x[-1]), as_labels(x[[1]]))
  }
  if (is.data.frame(x)) x <- as.matrix(x)
  if (is.matrix(x) && !is.numeric(x) && !is.logical(x)) {
    abort_expected(arg, "a numeric or logical adjacency matrix", describe(x))
  }
  square <- square_matrix(x, arg)
  x <- square$values
  if (anyNA(x)) abort_linklimit("The adjacency matrix {.arg {arg}} must not hold NA.")
  if (nrow(x) == 2 && is.null(square$nodes) && all(x >= 1) && any(x > 1)) {
    abort_linklimit(c(
      "{.arg {arg}} could be two links or an adjacency matrix.",
      i = "Give links as a data frame."
    ))
  }
  if (is.matrix(x)) x <- unclass(x)
  ends <- matrix(Matrix::which(x != 0, arr.ind = TRUE), ncol = 2)
  directed <- any((x != 0) != Matrix::t(x != 0))
  weighted <- any(x[ends[ends[, 1] != ends[, 2], , drop = FALSE]] != 1)
  if (!directed) ends <- ends[ends[, 1] >= ends[, 2], 2:1, drop = FALSE]
  simplify_net(new_net(nrow(x), ends[, 1], ends[, 2], square$nodes), directed, weighted)
}
