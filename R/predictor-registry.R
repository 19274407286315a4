# A predictor is a name and a `spec`: a plain list whose `type` either the C++ core knows, or
# prepare_spec() turns into one that it knows. That of a fitted model has the net `fitted_to` too.
new_predictor <- function(name, spec) {
  structure(list(name = name, spec = spec), class = "link_predictor")
}

paper_predictors <- c("cn", "aa", "ra", "ch", "cma", "spm", "fbm")

# `configure` names the function that holds a predictor's settings, if it has any.
predictor_registry <- function() {
  tibble::tribble(
    ~method, ~family, ~description, ~configure,
    "cn", "local", "Common neighbours", NA,
    "aa", "local", "Adamic-Adar: common neighbours weighted by 1 / log(degree)", NA,
    "ra", "local", "Resource allocation: common neighbours weighted by 1 / degree", NA,
    "ch", "local", "Cannistraci-Hebb: RA weighted by links among the common neighbours", NA,
    "cma", "degree", "Configuration model assumption: probabilities from the degrees", NA,
    "spm", "global", "Structural perturbation method", "predictor_spm",
    "fbm", "global", "Fast probability block model", "predictor_fbm",
    "jaccard", "local", "Common neighbours over all neighbours", NA,
    "salton", "local", "Common neighbours over the geometric mean of the degrees", NA,
    "sorensen", "local", "Common neighbours over the mean of the degrees", NA,
    "hpi", "local", "Hub promoted: common neighbours over the smaller degree", NA,
    "hdi", "local", "Hub depressed: common neighbours over the larger degree", NA,
    "lhn", "local", "Leicht-Holme-Newman: common neighbours over the product of degrees", NA,
    "pa", "degree", "Preferential attachment: the product of the degrees", NA,
    "lp", "path", "Local path: paths of length 2, plus a little for length 3", "predictor_lp",
    "l3", "path", "Resource allocation on paths of length 3", NA,
    "ch2_l2", "local", "Cannistraci-Hebb 2 on paths of length 2", NA,
    "ch3_l2", "local", "Cannistraci-Hebb 3 on paths of length 2", NA,
    "ch2_l3", "path", "Cannistraci-Hebb 2 on paths of length 3", NA,
    "ch3_l3", "path", "Cannistraci-Hebb 3 on paths of length 3", NA,
    "katz", "global", "Katz: damped walks of every length", "predictor_katz",
    "rwr", "global", "Random walk with restart", "predictor_rwr",
    "random", "baseline", "Chance: every pair is tied", NA,
    "s1", "model", "Posterior mean under the S1 model", "predictor_s1",
    "dcsbm", "model", "Posterior mean under the degree-corrected SBM", "predictor_dcsbm",
    "stack", "learned", "Learns how to combine the others", "predictor_stack"
  )
}

# Built once: tribble() is slower than ranking a small graph.
registry <- local({
  table <- NULL
  function() table <<- table %||% predictor_registry()
})

#' The built-in predictors
#'
#' The formulas are in `vignette("methods")`.
#'
#' @return A tibble with a row for each predictor: `method` (its name), `family`, `description`,
#'   `configure` (the function that changes its settings, or `NA`) and `in_paper`.
#' @export
#' @examples
#' print(list_predictors(), n = Inf)
list_predictors <- function() {
  table <- registry()
  table$in_paper <- table$method %in% paper_predictors
  table
}

as_predictor <- function(method, arg = "method") {
  if (inherits(method, "link_predictor")) {
    return(method)
  }
  if (is_link_model(method)) {
    check_model(method, arg)
    predictor <- new_predictor("os", list(type = "model", model = method))
    predictor$fitted_to <- method$fit$net
    predictor$spec$model$fit <- NULL
    return(predictor)
  }
  if (is.function(method)) {
    return(new_predictor("custom", list(type = "function", score = method)))
  }
  if (!rlang::is_string(method)) {
    abort_expected(arg, "a predictor's name, a predictor, a model or a function", describe(method))
  }
  row <- match(method, registry()$method)
  if (is.na(row) && method != "auto") {
    abort_linklimit(c(
      "{.arg {arg}} has the unknown predictor {.val {method}}.",
      i = if (method == "os") "The optimal strategy needs a model: use {.code list(os = model)}.",
      i = "The names are {toString(registry()$method)}."
    ))
  }
  configure <- registry()$configure[row]
  if (is.na(configure)) new_predictor(method, list(type = method)) else get(configure)()
}

# A named list of predictors. Where networks are drawn from `model`, "os" stands for it.
as_predictors <- function(methods, model = NULL) {
  if (!is.character(methods) && !rlang::is_bare_list(methods)) methods <- list(methods)
  if (length(methods) == 0) abort_expected("methods", "at least one method", "empty")
  predictors <- lapply(methods, function(method) {
    as_predictor(if (identical(method, "os") && !is.null(model)) model else method, "methods")
  })
  labels <- rlang::names2(methods)
  labels <- ifelse(nzchar(labels), labels, vapply(predictors, `[[`, character(1), "name"))
  if (anyDuplicated(labels)) {
    abort_linklimit(c(
      "{.arg methods} has {.val {labels[anyDuplicated(labels)]}} twice.",
      i = "Use a list with a different name for each method."
    ))
  }
  rlang::set_names(Map(replace, predictors, "name", labels), labels)
}

#' @export
print.link_predictor <- function(x, ...) {
  settings <- Filter(function(value) is.atomic(value) && length(value) > 0, x$spec[-1])
  cat("<link_predictor> ", x$name, "\n", sep = "")
  cat(sprintf("  %s: %s\n", names(settings), vapply(settings, toString, character(1))), sep = "")
  invisible(x)
}
