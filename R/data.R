#' Zachary's karate club
#'
#' The 78 friendships among the 34 members of a university karate club, numbered as in igraph's
#' built-in Zachary graph.
#'
#' @format A tibble with a row for each link and the integer columns `from` and `to`.
#' @source W. W. Zachary (1977), "An information flow model for conflict and fission in small
#'   groups", Journal of Anthropological Research 33, 452-473.
#' @examples
#' as_simple_graph(karate)
"karate"
