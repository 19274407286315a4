# Cytoscape exports a table of edges whose ends stand only in each edge's name: "a (binds) b".

cytoscape_name_column <- function(names) {
  keys <- header_key(names)
  is_export <- is.null(named_ends(names)) && any(c("interaction", "sharedname", "suid") %in% keys)
  if (is_export) stats::na.omit(match(c("sharedname", "name"), keys))[1] else NA
}

# The ends of a table from Cytoscape, with any weight and negation. NULL for any other table.
cytoscape_links <- function(reading, x) {
  column <- cytoscape_name_column(names(x))
  if (is.na(column) || !is.null(reading$columns)) {
    return(NULL)
  }
  edges <- trimws(as_labels(x[[column]]))
  # Nodes may have brackets in their names, so the row's own interaction is looked for first.
  parts <- strsplit(edges, paste0(" (", x[["interaction"]], ") "), fixed = TRUE)
  plain <- lengths(parts) != 2 & lengths(gregexpr("(", edges, fixed = TRUE)) == 1
  parts[plain] <- strsplit(edges[plain], " [(][^()]*[)] ")
  whole <- lengths(parts) == 2
  if (!any(whole)) {
    return(NULL)
  }
  if (!all(whole)) {
    abort_reading(
      reading, "%s has the name %s, which does not give the ends as the others do.",
      describe_lines(which(!whole), "edge"), describe_text(paste(edges[!whole][[1]]))
    )
  }
  note_assumption(reading, "Took the ends from column %s.", describe(names(x)[[column]]))
  weight <- lapply(x[weight_columns(names(x))], \(values) parse_numbers(as_labels(values)))
  marked <- vapply(names(x), \(name) is_negation_name(name) || has_word(name, result_words), NA)
  ends <- list(from = vapply(parts, `[[`, "", 1), to = vapply(parts, `[[`, "", 2))
  data.frame(c(ends, weight, x[marked]), check.names = FALSE)
}
