# The splits of many networks: a folder for each, listed in answers/networks.rds.

write_many_splits <- function(graphs, folder, asked) {
  networks <- named_networks(graphs, "graph")
  folders <- rlang::set_names(sprintf("network-%03d", seq_along(networks)), names(networks))
  key <- draw_key()
  runs <- for_each_network(names(networks), "Writing splits", function(name) {
    graph <- read_if_file(networks[[name]], asked$directed)
    path <- file.path(folder, folders[[name]])
    with_key(network_key(key, name), write_graph_splits(graph, path, asked))
  })
  folders <- folders[names(runs$results)]
  write_csv(list(folder = folders, graph = names(folders)), file.path(folder, "networks.csv"))
  create_folders(answers_store(folder)$folder)
  write_checkpoint(answers_store(folder), "networks", folders)
  structure(bind_graphs(runs$results), failures = runs$failures)
}

evaluate_many_splits <- function(folder, folders, asked, checkpoint, threads) {
  check_tables_by_network(asked, names(folders))
  if (!is.null(checkpoint)) check_string(checkpoint)
  runs <- for_each_network(names(folders), "Measuring splits", function(name) {
    inside <- function(parent) if (!is.null(parent)) file.path(parent, folders[[name]])
    own <- asked_of_network(asked, name)
    evaluate_graph_splits(inside(folder), own, inside(checkpoint), threads)
  })
  joined_results(runs, asked$summarise)
}

for_each_network <- function(names, label, f) {
  outcomes <- map_with_progress(names, label = label, function(name) {
    relay_conditions(name, keep_conditions(f(name)))
  })
  sorted_outcomes(rlang::set_names(outcomes, names))
}
