# Which network to read from a file that holds several.

# The position of the network that the user asked for among `names`, or NULL if none was.
chosen_network <- function(reading, names) {
  wanted <- reading$network
  if (is.null(wanted)) {
    return(NULL)
  }
  position <- if (is.numeric(wanted)) wanted else match(wanted, names)
  if (is.na(position)) position <- match(wanted, basename(names))
  if (!position %in% seq_along(names)) {
    abort_reading(
      reading, "`network` is %s, but the file holds %s.", describe(wanted), list_names(names)
    )
  }
  # The choice is then cleared, so that it does not apply again inside the chosen member.
  reading$network <- NULL
  position
}

chosen_or_first_network <- function(reading, names) {
  position <- chosen_network(reading, names)
  if (is.null(position) && length(names) > 1) {
    note_assumption(
      reading, "Read the first of %d networks (%s); `network` chooses another.",
      length(names), list_names(names)
    )
  }
  position %||% 1L
}
