# What users are told of the things that a method cannot use.

# An index claims nothing about a pair that is not linked, but a model's probabilities do.
note_blindness <- function(predictor, net) {
  type <- type_of(predictor$spec)
  if (type$score != "index" && !type$reads_absent) {
    note_unused_absent(
      net, paste("Method", describe(predictor$name)), "but they are never proposed"
    )
  }
}

advice_for_new_nodes <- "Give {.fn predictor_stack} {.arg attributes} or a {.arg similarity}."

# For a study that hides nodes. A directed node that loses its links out keeps those in.
note_hidden_nodes <- function(predictors, unit, net) {
  blind <- names(Filter(\(one) !type_of(one$spec)$knows_nodes(one$spec), predictors))
  if (length(blind) > 0 && (unit == "node" || !is_ordered(net))) {
    inform_linklimit(c(
      "Method{?s} {.val {blind}} {?has/have} nothing to go on for a node without links, and at best
       rank{?s/} its partners by how many links they have.",
      i = advice_for_new_nodes
    ), class = "linklimit_message_new_nodes")
  }
}

# For a prediction that concerns these `nodes`, which have no links. The method may have `left_out`
# some of what it was given.
note_new_nodes <- function(name, request, nodes, left_out = NULL) {
  if (length(nodes) > 0) {
    caveat <- if (request$from_tests) "" else ", and any probabilities are too low for a new node"
    inform_linklimit(c(
      paste0(
        "Method {.val {name}} has nothing to go on for {describe_some_nodes(request$net, nodes)}. ",
        "At best it ranks the partners by how many links they have", caveat, "."
      ),
      i = if (length(left_out) == 0) {
        advice_for_new_nodes
      } else {
        "It left out {.val {left_out}}, as the links show no clear sign that
         {?it matters/they matter}."
      }
    ), class = "linklimit_message_new_nodes")
  }
}

note_lost_nodes <- function(request, nodes) {
  if (length(nodes) > 0) {
    inform_linklimit(c(
      "Random loss with {.code q0 = {signif(request$q0, 3)}} could explain
       {describe_some_nodes(request$net, nodes)}. The stack allows for that, and so expects fewer
       links there than of a new node.",
      i = "For nodes that are new, say {.code new_nodes = TRUE} in {.fn predictor_stack}."
    ), class = "linklimit_message_new_nodes")
  }
}

describe_some_nodes <- function(net, nodes) {
  first <- describe(node_labels(net, nodes[[1]]))
  if (length(nodes) == 1) {
    sprintf("node %s, which has no links", first)
  } else {
    sprintf("%s without links, such as %s", count_of(length(nodes), "node"), first)
  }
}
