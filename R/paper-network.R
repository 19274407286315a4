#' The paper's real networks and their published maps
#'
#' `paper_network()` gives the eight real networks of the paper, and the whole Internet graph that
#' one of them is cut from. `paper_map()` gives the S1 maps that the paper's group published for
#' four of them; these may not be the maps that the paper used.
#'
#' Only karate comes with the package. The other files are looked for in `dir`, then in
#' `tools::R_user_dir("linklimit", "cache")`, and are otherwise downloaded into that cache from a
#' fixed commit on GitHub. A download shows the source and its terms, some of which are
#' non-commercial. Every file is checked against its SHA-256 checksum. Without a connection, the
#' error says which file to put where. Delete the cache folder to free its space, about 3 MB.
#'
#' | `name` | nodes | links | map | source |
#' |---|--:|--:|---|---|
#' | `"karate"` | 34 | 78 | | Zachary (1977); see [karate] |
#' | `"polbooks"` | 105 | 441 | | V. Krebs, unpublished |
#' | `"words"` | 112 | 425 | | Newman, Phys. Rev. E 74, 036104 (2006) |
#' | `"florida"` | 128 | 2,075 | | ATLSS, the food web of Florida Bay in the wet season |
#' | `"wtw"` | 189 | 550 | yes | Garcia-Perez et al., Sci. Rep. 6, 33441 (2016) |
#' | `"drosophila"` | 1,770 | 8,905 | yes | Takemura et al., Nature 500, 175 (2013) |
#' | `"music"` | 2,476 | 20,624 | yes | Serra et al., Sci. Rep. 2, 521 (2012) |
#' | `"internet"` | 3,539 | 23,484 | part | cut from `"internet_full"` |
#' | `"internet_full"` | 23,748 | 58,414 | yes | Boguna et al., Nat. Commun. 1, 62 (2010) |
#'
#' The networks with maps come from Zheng et al., PNAS 118, e2018994118 (2021). Their nodes are
#' numbered in order of angle, so shuffle them before you test a method that depends on node order.
#'
#' `"internet"` is `"internet_full"` without its nodes of degree below 5, dropped in one pass, and
#' then reduced to its largest component. Its nodes keep their names. Its map is the full map
#' limited to those nodes, with the same link probabilities, and fits the smaller graph badly.
#'
#' The map of `"internet_full"` is rounded, which gives some unlinked nodes the same angle. Their
#' probability is then 1, and the map's log-likelihood `-Inf`.
#'
#' @param name A string from the table in Details.
#' @param dir A string, the folder that holds the files under their published names, or `NULL`.
#' @return `paper_network()` returns an undirected igraph graph with named nodes. `paper_map()`
#'   returns a model as from `model_s1()`, with the same node names.
#' @seealso [read_network()] and [read_s1_map()] for your own files.
#' @export
#' @examples
#' paper_network("karate")
#'
#' # The others are downloaded on first use, so this runs only if the files are at hand.
#' folder <- tools::R_user_dir("linklimit", "cache")
#' files <- c("2013_edgelist.txt", "2013_coordinates.txt", "2013_parameters.txt")
#' if (all(file.exists(file.path(folder, files)))) {
#'   print(paper_network("wtw", dir = folder))
#'   print(paper_map("wtw", dir = folder))
#' }
paper_network <- function(name, dir = NULL) {
  name <- check_choice(name, paper_names())
  if (!is.null(dir)) check_string(dir)
  net_to_igraph(paper_net(name, dir))
}

#' @rdname paper_network
#' @export
paper_map <- function(name, dir = NULL) {
  name <- check_choice(name, paper_names())
  mapped <- c(names(Filter(function(source) length(source$files) > 1, paper_sources())), "internet")
  if (!name %in% mapped) {
    abort_linklimit(c(
      "{.arg name} must be a network with a published map ({toString(mapped)}), not {.val {name}}.",
      i = "Use {.fn fit_s1} to make a map."
    ))
  }
  published <- if (name == "internet") "internet_full" else name
  map <- utils::read.table(
    paper_file(paper_source(published, 2), dir),
    col.names = c("node", "kappa", "theta"), colClasses = c("character", "numeric", "numeric")
  )
  parameters <- utils::read.table(
    paper_file(paper_source(published, 3), dir),
    col.names = c("n", "beta", "mu")
  )
  if (name == "internet") {
    map <- map[match(paper_net(name, dir)$nodes, map$node), ]
    inform_linklimit(
      "This is part of the map of {.val internet_full}, and it fits {.val internet} badly."
    )
  }
  model_s1(
    rlang::set_names(map$kappa, map$node), parameters$beta,
    theta = map$theta, mu = parameters$mu, radius = parameters$n / (2 * pi)
  )
}

paper_names <- function() c("karate", names(paper_sources()), "internet")

paper_net <- function(name, dir) {
  if (name == "karate") {
    return(as_net(linklimit::karate))
  }
  if (name == "internet") {
    full <- paper_net("internet_full", dir)
    core <- keep_nodes(full, net_degrees(full) >= 5)
    parts <- igraph::components(bare_igraph(core))
    return(keep_nodes(core, parts$membership == which.max(parts$csize)))
  }
  path <- paper_file(paper_source(name, 1), dir)
  # The paper uses no weights.
  net <- as_net(suppressMessages(read_network(path, two_mode = FALSE)))
  with_links(net, net)
}
