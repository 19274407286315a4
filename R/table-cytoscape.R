# Cytoscape exports a table of edges whose ends stand only in each edge's name: "a (binds) b".

cytoscape_name_column <- function(names) {
  if (is.null(named_ends(names)) && "interaction" %in% names) {
    stats::na.omit(match(c("sharedname", "name"), header_key(names)))[1]
  } else {
    NA
  }
}

# The ends and any weight of a data frame from Cytoscape. NULL for any other.
cytoscape_links <- function(reading, x) {
  column <- cytoscape_name_column(names(x))
  if (is.na(column)) {
    return(NULL)
  }
  # Nodes may have brackets in their names, so the row's own interaction is looked for.
  parts <- strsplit(as_labels(x[[column]]), paste0(" (", x[["interaction"]], ") "), fixed = TRUE)
  whole <- lengths(parts) == 2
  if (!any(whole)) {
    return(NULL)
  }
  if (!all(whole)) {
    abort_reading(
      reading, "%s has the name %s, which does not give the ends as the others do.",
      describe_lines(which(!whole), "edge"), describe_text(paste(x[[column]][!whole][[1]]))
    )
  }
  note_assumption(reading, "Took the ends from column %s.", describe(names(x)[[column]]))
  weight <- lapply(x[weight_columns(names(x))], \(values) parse_numbers(as_labels(values)))
  data.frame(c(list(from = vapply(parts, `[[`, "", 1), to = vapply(parts, `[[`, "", 2)), weight))
}
