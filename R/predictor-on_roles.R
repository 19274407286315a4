# An undirected method on the two-mode net of a directed net's senders and receivers. It serves the
# stack.
define_predictor_on_roles <- function() {
  new_predictor_type(
    "on_roles",
    kinds = "ordered",
    cost = function(spec, size, areas) predictor_steps(spec$inner, size$roles, areas)
  )
}

# `inner` is a spec that the C++ core knows.
roles_spec <- function(inner) list(type = "on_roles", inner = inner)

on_roles <- function(method) new_predictor("on_roles", roles_spec(as_predictor(method)$spec))
