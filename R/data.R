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

#' The paper's figures, as computed by this package
#'
#' The curves behind `vignette("paper")`. Figures 1 to 3 are those of Garcia-Perez et al., and
#' figure 4 sets the package's own predictors against the limit.
#'
#' The paper has 100 removals for each network and `q`, and ten networks for each ensemble. So do
#' these curves, with the exceptions below, which two cores could not afford.
#'
#' | Curves | Removals for each network and `q` |
#' |---|---|
#' | Figure 1, SPM and structural consistency | 1 |
#' | Figure 1, sparse ensembles | 5 for FBM |
#' | Figure 1, Erdos-Renyi | 10 for CN, AA and RA, 3 for CH, and 1 for FBM |
#' | Figure 2, music, drosophila and internet | 5 for FBM, and 1 for SPM (2 on drosophila) |
#' | Figure 4 | 6 on the real networks, and 1 on each of 3 networks from an ensemble |
#'
#' @format A curve: a tibble with an [autoplot()] method and these columns.
#' * `figure`: `"1"` to `"4"`.
#' * `network`: an ensemble, or a name for [paper_network()].
#' * `model`: the family of the model behind the limit, or `"auto"`.
#' * `method`: a predictor, `structural_consistency` or a limit. Besides those of
#'   [predictability()], the limits are `os_theoretical`, `os_published` (from [paper_map()]),
#'   `os_posterior_auto` (`os_posterior` with `model = "auto"`), and
#'   `os_inferred` and `os_posterior_inferred` (from copies that lack 10% of the links).
#' * `q`, `precision`, `sd` and `replicates`. The replicates are removals, or else posterior draws
#'   (`os_posterior`), models (`os_theoretical`) or incomplete copies (the inferred limits).
#' @source `data-raw/paper_results.R` in the source repository.
#' @examples
#' autoplot(subset(paper_results, figure == "2" & network == "polbooks"))
"paper_results"
