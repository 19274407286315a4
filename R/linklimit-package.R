#' @keywords internal
#' @useDynLib linklimit, .registration = TRUE
#' @importFrom Rcpp sourceCpp
#' @importFrom rlang .data %||% caller_arg caller_env
#' @section Options:
#' * `linklimit.threads`: the default of every `threads` argument (2).
#' * `linklimit.max_dense_nodes`: the largest component that `"spm"`, `"katz"` and `"rwr"` hold
#'   as a dense matrix, and the largest graph for `"cha"` (5,000 nodes).
#' * `linklimit.max_steps`: the most steps that one ranking may take before it is refused (3e11,
#'   about five minutes).
#' * `linklimit.max_links`: the most links that are read from a file or drawn from a model (2e8).
"_PACKAGE"

#' @importFrom ggplot2 autoplot
#' @export
ggplot2::autoplot

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance
