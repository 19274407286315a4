# Node attributes from a file: a named list of text vectors, with NA where a node has no value.

# Each becomes logical or numeric if all its values are. Names and ids have places of their own.
typed_attributes <- function(attributes) {
  names <- names(attributes)
  attributes <- attributes[!is.na(names) & nzchar(names) & !duplicated(names)]
  attributes <- attributes[!names(attributes) %in% c("id", "name", "label")]
  lapply(Filter(function(text) any(nzchar(text) & !is.na(text)), attributes), function(text) {
    text[!nzchar(text)] <- NA
    given <- text[!is.na(text)]
    if (all(tolower(given) %in% c("true", "false"))) {
      tolower(text) == "true"
    } else if (all(is_number(given)) && !any(grepl("^0[0-9]|,", given))) {
      # A code such as 007, or 1,200, would not survive as a number.
      parse_numbers(text)
    } else {
      text
    }
  })
}

# For XML: each `value` belongs to the node at position `owner`, under a `name`.
gathered_attributes <- function(count, owner, name, value, defaults = character()) {
  lapply(rlang::set_names(unique(c(name[!is.na(name)], names(defaults)))), function(one) {
    own <- which(name == one)
    replace(rep(unname(defaults[one]), count), owner[own], value[own])
  })
}
