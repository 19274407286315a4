# What the users' functions anywhere inside `x` depend on: in a stack, a list or an environment,
# or called by one another. Returns a list of
# * `watched`: every variable that can change their results, by name, ready for fingerprint();
# * `globals`: the variables that a worker lacks. A closure carries the others itself;
# * `packages` and `options`: the names of the attached packages and the options that they use;
# * `unknowable`: whether they depend on something that cannot be watched.
#
# With `in_doubt`, code that can reach variables without naming them depends on all that it sees.
function_needs <- function(x, in_doubt = FALSE) {
  needs <- rlang::env(
    watched = list(), globals = list(), packages = character(), options = character(),
    unknowable = FALSE, in_doubt = in_doubt, bindings = rlang::env(), environments = rlang::env(),
    depth = 0
  )
  # Code or data that is too odd to follow must not stop a run.
  tryCatch(follow_value(x, emptyenv(), needs), error = function(error) needs$unknowable <- TRUE)
  needs$watched <- sort_by_name(needs$watched)
  mget(c("watched", "globals", "packages", "options", "unknowable"), needs)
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

sorted_variables <- function(env) sort(as.character(variables_in(env)), method = "radix")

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
  # A function that a package made, as Vectorize() does, keeps to its own variables.
  opaque <- found$opaque && (isNamespace(env) || !isNamespace(parent.env(env)))
  for (name in found$variables) follow_name(name, scopes, needs)
  for (name in found$counters) follow_name(name, scopes, needs, watch = FALSE)
  for (name in found$functions) follow_name(name, scopes, needs, only_functions = TRUE)
  follow_strings(found$strings, scopes, needs, only_functions = !opaque)
  follow_methods(c(found$functions, found$variables, found$qualified), found$strings, scopes, needs)
  for (scope in if (opaque && needs$in_doubt) scopes) {
    for (name in sorted_variables(scope)) follow_name(name, list(scope), needs)
  }
  if (anyNA(found$options)) needs$unknowable <- TRUE
  options <- found$options[!is.na(found$options)]
  needs$options <- union(needs$options, options)
  # The fingerprint of code ignores white space, and does not see into objects.
  unseen <- c(
    as.list(grep("\\s", found$strings, value = TRUE, useBytes = TRUE)),
    lapply(c(found$objects, lapply(options, getOption)), follow_value, env, needs)
  )
  if (length(unseen) > 0) needs$watched <- c(needs$watched, list(unseen))
}

# The users' S3 methods for any of these generics or classes, and their tables of S4 methods.
follow_methods <- function(generics, classes, scopes, needs) {
  for (scope in scopes) {
    dotted <- grep(".", sorted_variables(scope), fixed = TRUE, value = TRUE)
    for (name in dotted) {
      s4 <- any(startsWith(name, sprintf(".__T__%s:", generics)))
      s3 <- any(startsWith(name, sprintf("%s.", generics)), endsWith(name, sprintf(".%s", classes)))
      if (s3 || s4) follow_name(name, list(scope), needs, only_functions = !s4)
    }
  }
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
  if (watch && is.null(needs$bindings[[binding]])) {
    assign(binding, home, needs$bindings)
    described <- rlang::set_names(list(follow_value(value, scopes[[1]], needs)), name)
    needs$watched <- c(needs$watched, described)
  }
}
