# How often paths are closed: into triangles or, in a two-mode net, into cycles of four links.

# A list of the `local` share at each node, which is NaN where no path could be closed, the
# `overall` share, and for a two-mode net its number of `four_cycles`.
path_closure <- function(net) {
  if (!is_two_mode(net)) {
    graph <- bare_igraph(net)
    local <- igraph::transitivity(graph, "local")
    return(list(local = local, overall = igraph::transitivity(graph)))
  }
  found <- run_native(function(runtime) cpp_four_cycles(net, runtime))
  list(
    local = ifelse(net_degrees(net) > 1, 2 * found$cycles / found$paths, NaN),
    overall = 2 * sum(found$cycles) / sum(found$paths), four_cycles = sum(found$cycles) / 4
  )
}

# Over the nodes at which a path could be closed, and zero if there are none.
mean_clustering <- function(net) {
  local <- path_closure(net)$local
  if (all(is.na(local))) 0 else mean(local[!is.na(local)])
}
