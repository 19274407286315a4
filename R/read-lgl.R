# LGL: a line "# node", and then a line for each of its neighbours, with or without a weight.

# Weighted neighbours look like an edge list in parts, whose comments are not its nodes.
is_lgl <- function(lines, named) {
  lines <- lines[nzchar(lines)]
  owns <- grepl("^#\\s*[^#\\s]\\S*$", lines, perl = TRUE)
  lists <- grepl("^[^#\\s,;|]+(\\s+[-+.0-9e]+)?$", lines, perl = TRUE)
  neighbours <- sub("\\s.*", "", lines[lists])
  owners <- sub("^#\\s*", "", lines[owns])
  # The last line may have been cut.
  shown <- sum(diff(owns) == -1) > 1 && any(
    utils::head(neighbours == lines[lists], -1), owners %in% neighbours & !is_whole(owners)
  )
  isTRUE(owns[1]) && all(utils::head(owns | lists, -1)) && (named || shown)
}

read_lgl <- function(reading, bytes) {
  text <- whole_text(reading, bytes)
  text <- gsub("(?<![^\r\n])[ \t]*#", "# ", text, perl = TRUE, useBytes = TRUE)
  fields <- split_fields(charToRaw(text), new_dialect(quote = "\n", comment = character()))
  owns <- column_text(fields, 1) == "#"
  weight <- column_numbers(fields, 2)
  bad <- cumsum(owns) == 0 | fields$width > 2 |
    ifelse(owns, fields$width < 2, fields$width == 2 & is.na(weight))
  if (any(bad)) {
    abort_reading(reading, "%s is no line of an LGL file.", describe_lines(fields$line[bad]))
  }
  check_link_count(reading, sum(!owns), "has")
  owners <- column_text(fields, 2)[owns]
  to <- column_text(fields, 1)[!owns]
  ids <- sort_labels(unique(c(owners, to)))
  links <- declared_links(
    reading, ids, ids, owners[cumsum(owns)[!owns]], to, identity,
    of_links = list(weight = if (!all(is.na(weight[!owns]))) weight[!owns])
  )
  c(links, list(format = "LGL", both_ways = TRUE))
}
