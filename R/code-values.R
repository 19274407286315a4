# Values nested deeper than this, as in a dendrogram, are hashed whole, to spare R's stack.
deepest_nesting <- 40

# Follows every function inside `x`, which code in `env` reads. Returns x in a form in which
# fingerprint() sees all of it. That is x itself for plain data, as format 1 has it.
follow_value <- function(x, env, needs) {
  if (rlang::is_missing(x)) {
    return(NULL)
  }
  if (igraph::is_igraph(x)) {
    return(with_extras(x, graph_extras(x), env, needs))
  }
  if (is.list(x) && needs$depth >= deepest_nesting) {
    return(digest::digest(x, "sha256"))
  }
  if (is.object(x)) follow_class(x, env, needs)
  needs$depth <- needs$depth + 1
  on.exit(needs$depth <- needs$depth - 1)
  described <- switch(typeof(x),
    closure = follow_function(x, needs),
    environment = follow_environment(x, env, needs),
    list = ,
    pairlist = follow_elements(x, env, needs),
    S4 = return(follow_elements(attributes(x), env, needs)),
    language = ,
    symbol = follow_expression(x, attr(x, ".Environment") %||% env, needs),
    externalptr = needs$unknowable <- TRUE,
    x
  )
  if (is.character(x)) follow_strings(x, visible_environments(env), needs)
  with_extras(described, other_attributes(x), env, needs)
}

graph_extras <- function(graph) {
  c(
    igraph::graph_attr(graph), if (igraph::is_directed(graph)) "directed",
    if (length(igraph::vertex_attr(graph)) == 0) igraph::vcount(graph)
  )
}

follow_class <- function(x, env, needs) {
  follow_methods(character(), class(x), visible_environments(env), needs)
  # A worker must load the methods of an S4 class, such as Matrix's.
  needs$packages <- union(needs$packages, intersect(attr(class(x), "package"), loadedNamespaces()))
}

follow_function <- function(f, needs) {
  if (!is_package_environment(environment(f))) {
    follow_code(call("function", formals(f), body(f)), environment(f), needs)
  }
  f
}

# A formula or a quoted expression may be run later, and then read any of its names.
follow_expression <- function(x, env, needs) {
  scopes <- visible_environments(env)
  for (name in unique(all.names(x))) follow_name(name, scopes, needs)
  x
}

follow_elements <- function(x, env, needs) {
  elements <- as.list(unclass(x))
  # A long list of plain vectors is searched for names in one go.
  plain <- vapply(elements, is.vector, NA) & vapply(elements, is.atomic, NA)
  strings <- unlist(elements[plain & vapply(elements, is.character, NA)], use.names = FALSE)
  if (length(strings) > 0) follow_strings(strings, visible_environments(env), needs)
  elements[!plain] <- lapply(elements[!plain], follow_value, env, needs)
  attributes(elements) <- attributes(x)[intersect(hashed_attributes, names(attributes(x)))]
  elements
}

# An environment can hold itself, so one that was met before stands as its number.
follow_environment <- function(x, env, needs) {
  address <- rlang::obj_address(x)
  met <- needs$environments[[address]]
  if (!is.null(met)) {
    return(met$number)
  }
  assign(address, list(number = length(needs$environments), kept = x), needs$environments)
  # R6's clone() uses environments freely, but only the object's own.
  names <- setdiff(sorted_variables(x), if (inherits(x, "R6")) "clone")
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
