# What users are told of the things that a method cannot use.

# An index claims nothing about a pair that is not linked, but a model's probabilities do.
note_blindness <- function(predictor, net) {
  type <- type_of(predictor$spec)
  if (type$score != "index" && !type$reads_absent) {
    note_unused_absent(net, paste("Method", describe(predictor$name)), candidates = FALSE)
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

# For a prediction that concerns these `nodes`, which have no links.
note_new_nodes <- function(name, net, nodes) {
  if (length(nodes) > 0) {
    inform_linklimit(c(
      "Method {.val {name}} has nothing to go on for {count_of(length(nodes), 'node')} without
       links, such as {.val {node_labels(net, nodes[[1]])}}. At best it ranks their partners by how
       many links they have, and any probabilities are too low for a node that is new.",
      i = advice_for_new_nodes
    ), class = "linklimit_message_new_nodes")
  }
}
