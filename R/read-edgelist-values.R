# Says what the columns besides the ends held, and removes the rows that they mark as unlinked.
# `links` has a link for each row of `fields`.
apply_other_columns <- function(reading, links, table, fields, layout) {
  others <- setdiff(seq_len(max(fields$width - table$margin, 0)), layout$ends)
  sample <- table$cells[if (is.null(layout$names)) TRUE else -1, , drop = FALSE]
  numeric <- intersect(others, which(colSums(is_number(sample)) > nrow(sample) / 2))
  weight <- c(layout$value, weight_column(layout, others, numeric))[1]
  has_zero <- function(column) {
    column_codes(fields, column + table$margin) %in% match("0", fields$values, 0)
  }
  zero <- FALSE
  if (length(layout$value) > 0) {
    zero <- has_zero(layout$value)
  } else if (is.null(reading$columns) && length(numeric) > 0) {
    values <- if (is.na(weight)) numeric[numeric > max(layout$ends)] else weight
    unlinked <- if (length(values) > 0) Reduce(`&`, lapply(values, has_zero)) else FALSE
    if (any(unlinked) && lists_every_pair(links)) {
      zero <- unlinked
      note_assumption(
        reading, "Every pair is listed, so rows with 0 in %s %s are not links; see `columns`.",
        if (length(values) > 1) "all of columns" else "column", join_words(values + table$margin)
      )
    } else {
      note_zero_weights(
        reading, fields$line[unlinked], "; a third entry of `columns` drops such rows"
      )
    }
  }
  if (any(zero)) links$net <- keep_links(links$net, !zero)
  others <- setdiff(others, weight)
  weight <- if (!is.na(weight)) kept_numbers(fields, weight + table$margin)[!zero]
  c(links, list(weight = weight, dropped = c(
    if (any(zero)) count_of(sum(zero), "row of zero", "rows of zero"),
    if (length(others) > 0) count_of(length(others), "other column")
  )))
}

weight_column <- function(layout, others, numeric) {
  if (is.null(layout$names)) {
    return(intersect(3, numeric)[1])
  }
  intersect(weight_columns(layout$names), others)[1]
}

# Before it is known whether the first row is a header.
possible_weight_columns <- function(layout) {
  named <- c(weight_columns(layout$names), weight_columns(layout$first))
  unique(c(layout$value, setdiff(c(named, 3), layout$ends)))
}

# Whether the table is a matrix in long form. Three nodes are linked all round too often to count.
lists_every_pair <- function(links) {
  net <- links$net
  sides <- table(net$attributes$type)
  if (length(sides) == 2) {
    pairs <- prod(sides)
  } else {
    # A table of nodes may add some that no row mentions.
    pairs <- choose(sum(net_degrees(net) > 0), 2)
  }
  pairs > 3 && link_count(net) >= pairs && link_count(simplify_net(net)$net) == pairs
}

note_zero_weights <- function(reading, lines, advice = "") {
  if (length(lines) > 0) {
    note_assumption(
      reading, "Kept the link on %s although its weight is 0%s.", describe_lines(lines), advice
    )
  }
}
