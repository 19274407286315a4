# Families and predictors are definitions. Each lives in a file of its own, as a function called
# define_<something>() that returns it, and no other code knows its name. They are collected when
# the package loads.
registry <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  namespace <- topenv()
  registry$families <- registry$predictors <- list()
  for (name in ls(namespace, pattern = "^define_")) register_definition(namespace[[name]]())
}

register_definition <- function(definition) {
  shelf <- if (inherits(definition, "linklimit_family")) "families" else "predictors"
  if (!inherits(definition, c("linklimit_family", "linklimit_predictor"))) {
    abort_expected("definition", "a family or a predictor definition", describe(definition))
  }
  others <- registry[[shelf]]
  # These decide lookups, orders and random streams, so no two may share one.
  marks <- function(x) c(x["name"], x$fitter[c("complexity", "stream")], x$listing["position"])
  for (mark in names(marks(definition))) {
    taken <- Filter(\(other) isTRUE(marks(other)[[mark]] == marks(definition)[[mark]]), others)
    if (length(taken) > 0) {
      abort_linklimit("{.val {definition$name}} has the same {mark} as {.val {names(taken)}}.")
    }
  }
  registry[[shelf]][[definition$name]] <- definition
}

# `x` must be a function that takes these `arguments`, in order.
check_callback <- function(x, arguments, optional = FALSE, arg = caller_arg(x)) {
  if (optional && is.null(x)) {
    return(NULL)
  }
  formal <- if (is.function(x)) formals(args(x))
  required <- sum(vapply(formal[names(formal) != "..."], rlang::is_missing, NA))
  room <- if ("..." %in% names(formal)) Inf else length(formal)
  if (!is.function(x) || required > length(arguments) || room < length(arguments)) {
    abort_expected(arg, paste0("a function of (", toString(arguments), ")"), describe(x))
  }
  x
}
