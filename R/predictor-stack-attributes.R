# Node attributes as features of the stack; see src/predictors/stack/attributes.h.

# A measurement is cut into this many classes. Whole numbers are classes themselves, as they may
# be labels, if those have this many nodes on average.
classes_of_numbers <- 8
nodes_for_each_label <- 3
most_attributes <- 200

check_attribute_choice <- function(attributes) {
  if (!rlang::is_bool(attributes) &&
    !(is.character(attributes) && length(attributes) > 0 && !anyNA(attributes))) {
    abort_expected("attributes", "TRUE, FALSE or names of node attributes", describe(attributes))
  }
  unique(attributes)
}

# The names of the attributes that a stack asks for.
chosen_attributes <- function(choice, net) {
  if (is.null(choice)) {
    return(character())
  }
  usable <- names(Filter(\(values) is.atomic(values) && is.null(dim(values)), net$attributes))
  if (is_two_mode(net)) usable <- setdiff(usable, "type")
  if (length(usable) == 0) {
    abort_linklimit("The stack is to use {.arg attributes}, but the graph's nodes have none.")
  }
  if (isTRUE(choice)) {
    return(usable)
  }
  unknown <- setdiff(choice, usable)
  if (length(unknown) > 0) {
    abort_linklimit(c(
      "The graph has no node attribute {.val {unknown[[1]]}} with one value for each node.",
      i = "It has {.val {usable}}."
    ))
  }
  choice
}

# Those that bear on the links, by name and the most telling first. Others could only add noise.
telling_attributes <- function(choice, net, key, threads) {
  attributes <- lapply(net$attributes[chosen_attributes(choice, net)], encode_attribute)
  evidence <- run_native(\(runtime) cpp_attribute_evidence(net, attributes, key, runtime), threads)
  attributes[utils::head(order(-evidence), min(sum(evidence > 0), most_attributes))]
}

encode_attribute <- function(values) {
  level <- numeric()
  if (is.ordered(values) || (!is.factor(values) && is.numeric(unclass(values)))) {
    values <- as.double(values)
    level <- (rank(values, na.last = "keep") - 0.5) / sum(!is.na(values))
    distinct <- unique(values[!is.na(values)])
    are_labels <- all(distinct == round(distinct)) &&
      length(distinct) * nodes_for_each_label <= length(values)
    if (length(distinct) > classes_of_numbers && !are_labels) {
      values <- floor(level * classes_of_numbers)
    }
  }
  list(
    class = 1L + match(values, unique(values[!is.na(values)]), nomatch = 0L),
    level = replace(level, is.na(level), 0.5)
  )
}
