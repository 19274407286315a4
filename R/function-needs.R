# What the users' functions anywhere inside `x` depend on: in a stack, a list or an environment,
# or called by one another. Returns a list of
# * `watched`: every variable that can change their results, by name, ready for fingerprint();
# * `globals`: the variables that a worker lacks. A closure carries the others itself;
# * `packages` and `options`: the names of the attached packages and the options that they use;
# * `models`: the link models among the variables;
# * `unknowable`: whether some variable points to memory that R cannot read.
#
# With `in_doubt`, code that can reach variables without naming them depends on all that it sees.
function_needs <- function(x, in_doubt = FALSE) {
  needs <- rlang::env(
    watched = list(), globals = list(), packages = character(), options = character(),
    models = list(), unknowable = FALSE, in_doubt = in_doubt, bindings = character(),
    environments = list()
  )
  follow_value(x, emptyenv(), needs)
  needs$watched <- sort_by_name(needs$watched)
  mget(c("watched", "globals", "packages", "options", "models", "unknowable"), needs)
}

is_package_environment <- function(env) {
  isNamespace(env) || identical(env, emptyenv()) || identical(env, baseenv()) ||
    any(startsWith(environmentName(env), c("package:", "imports:", "Autoloads")))
}

# `env` and its ancestors, nearest first.
visible_environments <- function(env) {
  if (!identical(env, emptyenv())) c(list(env), visible_environments(parent.env(env)))
}

variables_in <- function(env) {
  if (!is_package_environment(env)) setdiff(names(env), c(".Random.seed", ".Last.value"))
}

# An argument that is missing, or whose code fails, has no value.
binding_value <- function(name, env) {
  tryCatch(
    if (name == "...") eval(quote(list(...)), env) else get(name, env, inherits = FALSE),
    error = function(error) NULL
  )
}

follow_code <- function(code, env, needs) {
  found <- outside_names(code)
  scopes <- visible_environments(env)
  opaque <- any(c(found$variables, found$functions) %in% opaque_names)
  for (name in found$variables) follow_name(name, scopes, needs)
  for (name in found$counters) follow_name(name, scopes, needs, watch = FALSE)
  for (name in found$functions) follow_name(name, scopes, needs, only_functions = TRUE)
  follow_strings(found$strings, scopes, needs, only_functions = !opaque)
  for (scope in scopes) {
    own <- sort(as.character(variables_in(scope)), method = "radix")
    s3_methods <- unlist(lapply(found$functions, \(name) own[startsWith(own, paste0(name, "."))]))
    for (name in s3_methods) follow_name(name, list(scope), needs, only_functions = TRUE)
    if (opaque && needs$in_doubt) for (name in own) follow_name(name, list(scope), needs)
  }
  needs$options <- union(needs$options, found$options)
  # The fingerprint of code ignores white space, and does not see into objects.
  unseen <- c(
    as.list(grep("\\s", found$strings, value = TRUE, useBytes = TRUE)),
    lapply(c(found$objects, lapply(found$options, getOption)), follow_value, env, needs)
  )
  if (length(unseen) > 0) needs$watched <- c(needs$watched, list(unseen))
}

# A string can name a function, as in do.call("helper", arguments).
follow_strings <- function(strings, scopes, needs, only_functions = TRUE) {
  for (name in intersect(strings, unlist(lapply(scopes, variables_in)))) {
    follow_name(name, scopes, needs, only_functions)
  }
}

follow_name <- function(name, scopes, needs, only_functions = FALSE, watch = TRUE) {
  holds <- function(env) {
    exists(name, env, inherits = FALSE) &&
      (!only_functions || is.function(binding_value(name, env)))
  }
  home <- Find(holds, scopes)
  if (is.null(home)) {
    return(invisible())
  }
  if (is_package_environment(home)) {
    attached <- grep("^package:", environmentName(home), value = TRUE)
    needs$packages <- union(needs$packages, sub("^package:", "", attached))
    return(invisible())
  }
  value <- binding_value(name, home)
  if (any(vapply(visible_environments(globalenv()), identical, NA, home))) {
    needs$globals[name] <- list(value)
  }
  binding <- paste(rlang::obj_address(home), name)
  if (watch && !binding %in% needs$bindings) {
    needs$bindings <- c(needs$bindings, binding)
    described <- rlang::set_names(list(follow_value(value, scopes[[1]], needs)), name)
    needs$watched <- c(needs$watched, described)
  }
}

# Follows every function inside `x`, which code in `env` reads. Returns x in a form in which
# fingerprint() sees all of it. That is x itself for plain data, as format 1 has it.
follow_value <- function(x, env, needs) {
  if (igraph::is_igraph(x)) {
    return(with_extras(x, c(
      igraph::graph_attr(x), if (igraph::is_directed(x)) "directed",
      if (length(igraph::vertex_attr(x)) == 0) igraph::vcount(x)
    ), env, needs))
  }
  if (is_link_model(x) && !identical(env, emptyenv())) needs$models <- c(needs$models, list(x))
  described <- switch(typeof(x),
    closure = follow_function(x, needs),
    environment = follow_environment(x, env, needs),
    list = ,
    pairlist = follow_elements(x, env, needs),
    S4 = return(follow_elements(attributes(x), env, needs)),
    externalptr = needs$unknowable <- TRUE,
    x
  )
  if (is.character(x)) follow_strings(x, visible_environments(env), needs)
  if (inherits(x, "formula")) follow_code(x, environment(x) %||% env, needs)
  with_extras(described, other_attributes(x), env, needs)
}

follow_function <- function(f, needs) {
  if (!is_package_environment(environment(f))) {
    follow_code(call("function", formals(f), body(f)), environment(f), needs)
  }
  f
}

follow_elements <- function(x, env, needs) {
  elements <- lapply(unclass(x), follow_value, env, needs)
  attributes(elements) <- attributes(x)[intersect(hashed_attributes, names(attributes(x)))]
  elements
}

# An environment can hold itself, so one that was met before stands as its number.
follow_environment <- function(x, env, needs) {
  met <- Position(function(other) identical(other, x), needs$environments)
  if (!is.na(met)) {
    return(met)
  }
  needs$environments <- c(needs$environments, x)
  names <- sort(as.character(variables_in(x)), method = "radix")
  follow_elements(lapply(rlang::set_names(names), binding_value, x), env, needs)
}

other_attributes <- function(x) {
  ignored <- c(
    hashed_attributes, "srcref", "srcfile", "wholeSrcref", ".Environment", ".internal.selfref",
    "package", if (is.data.frame(x) || is.factor(x)) "class",
    if (is.data.frame(x) && .row_names_info(x) <= 0) "row.names"
  )
  attributes(x)[setdiff(names(attributes(x)), ignored)]
}

with_extras <- function(described, extras, env, needs) {
  if (length(extras) == 0) described else list(described, follow_elements(extras, env, needs))
}
