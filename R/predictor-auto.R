define_predictor_auto <- function() {
  chosen_spec <- function(size) as_predictor(choose_predictor(size))$spec
  new_predictor_type(
    "auto",
    kinds = network_kinds, by_name = TRUE, stackable = function(spec) FALSE,
    cost = function(spec, size, areas) predictor_steps(chosen_spec(size), size, areas) - size$bulk,
    bind = function(spec, net, size, label) {
      inform_linklimit(
        "Predicting with {.val {choose_predictor(size)}}, the strongest method for a graph
         this size."
      )
      bind_spec(chosen_spec(size), net, size, label)
    }
  )
}

# The stack needs enough links to learn from, and its members must stay within minutes.
links_for_stack <- c(30, 1e6)
most_paths_for_stack <- 2e9

choose_predictor <- function(size) {
  if (size$links < links_for_stack[[1]]) {
    "dcsbm"
  } else if (size$links <= links_for_stack[[2]] && size$paths2 <= most_paths_for_stack) {
    "stack"
  } else {
    # The best index for this kind of network, and one that only needs the degrees.
    indices <- list(
      one_mode = c("ra", "cma"), two_mode = c("l3", "cma"), ordered = c("bifan", "out_in")
    )
    names <- indices[[size$kind]]
    spec <- list(type = names[[1]])
    names[[if (type_of(spec)$cost(spec, size, FALSE) <= max_steps() / 10) 1 else 2]]
  }
}
