# What the reading of a graph's table settled, so that further tables about the graph are read
# alike. A net's `layout` has any of these column names:
#
# * `from` and `to`: the two ends;
# * `mark`: the column whose zeros are no links;
# * `kept`: a column whose zeros are links all the same.

layout_fields <- c("from", "to", "mark", "kept")

# A matrix is indexed by these, as in which(arr.ind = TRUE).
matrix_layout <- list(from = "row", to = "col")

# `names` are those of all columns, or NULL. `others` and `unlinked` are as for unlinked_rows().
table_layout <- function(names, ends, others, unlinked) {
  if (is.null(names) && !identical(as.integer(ends), 1:2)) names <- default_names(max(ends))
  unlinked_at <- function(column) rep_len(unlinked, length(column$values))[column$values %in% 0]
  named <- Filter(function(column) !is.null(column$name) && 0 %in% column$values, others)
  marks <- Filter(function(column) sum(unlinked_at(column)) == sum(unlinked), named)
  kept <- Filter(function(column) !all(unlinked_at(column)), named)
  layout <- list(
    mark = if (any(unlinked)) Find(function(column) all(unlinked_at(column)), marks)$name,
    kept = Find(function(column) column$weight || is_flag(column), kept)$name
  )
  if (!is.null(names) && !identical(plain_ends(names), as.integer(ends))) {
    layout[c("from", "to")] <- as.list(names[ends])
  }
  as_layout(layout)
}

# What R's readers call the columns of a table without a header.
default_names <- function(count) paste0("V", seq_len(count))

is_default_name <- function(name) grepl("^V[0-9]+$", name)

as_layout <- function(fields) {
  fields <- Filter(function(name) rlang::is_string(name) && nzchar(name), fields)
  if (length(fields) > 0) lapply(fields[intersect(layout_fields, names(fields))], unname)
}

# `x` is a net or a model.
layout_of <- function(x) x[["layout"]] %||% x[["fit"]]$net[["layout"]]

layout_ends <- function(x) unlist(layout_of(x)[c("from", "to")], use.names = FALSE)

# A graph remembers each field as one string, which all of igraph's file formats can hold.
with_layout_attributes <- function(graph, layout) {
  for (field in names(layout)) {
    graph <- igraph::set_graph_attr(graph, paste0("linklimit_", field), layout[[field]])
  }
  graph
}

layout_in_attributes <- function(graph) {
  fields <- igraph::graph_attr(graph)[paste0("linklimit_", layout_fields)]
  if (length(fields) > 0) as_layout(rlang::set_names(fields, layout_fields))
}
