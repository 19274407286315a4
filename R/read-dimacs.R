# DIMACS: a line "p kind nodes links", then "e" or "a" and two ids for each link. The PACE
# challenges leave out that letter.

is_dimacs <- function(lines) {
  lines <- lines[nzchar(lines) & !grepl("^[c#%]", lines)]
  links <- grepl("^[ae]\\s+[0-9]+\\s+[0-9]+", lines, perl = TRUE)
  problem <- grepl("^p\\s+[a-z]+\\s+[0-9]+\\s+[0-9]+$", lines, perl = TRUE)
  # Some files give their sizes without the "p".
  other <- !links & !grepl("^(n\\s+)?[0-9\\s]+$", lines, perl = TRUE)
  isTRUE(problem[1]) || (sum(links) > 2 && !any(utils::head(other, -1)) && !links[[1]] &&
    length(unique(substr(lines[links], 1, 1))) == 1)
}

read_dimacs <- function(reading, bytes) {
  fields <- split_fields(bytes, new_dialect(quote = "\n", comment = c("c", "C", "#", "%")))
  letter <- tolower(column_text(fields, 1))
  lettered <- any(letter %in% c("a", "e"))
  is_link <- if (lettered) letter %in% c("a", "e") else is_whole(letter)
  above <- cumsum(is_link) == 0
  unknown <- !is_link & !letter %in% c("p", "n", "v", "d", "x") & !(above & is_whole(letter))
  if (any(unknown)) {
    report_damage(reading, "%s is no line of a DIMACS graph.", describe_lines(fields$line[unknown]))
  }
  sizes <- match(TRUE, letter == "p" | (above & is_whole(letter) & fields$width == 2))
  declared <- if (!is.na(sizes)) parse_numbers(utils::tail(row_text(fields, sizes), 2))
  rows <- keep_rows(fields, is_link)
  ends <- lapply(1:2 + lettered, function(column) whole_ids(column_text(rows, column)))
  check_link_count(reading, max(declared[2], row_count(rows), na.rm = TRUE))
  # Some files count each link from both its ends, and list it once.
  if (!isTRUE(declared[2] == 2 * row_count(rows) && any(letter == "e"))) {
    check_declared_count(
      reading, declared[2], row_count(rows), "link", fields$line[[sizes]], last_line(fields)
    )
  }
  ids <- numbered_ids(reading, declared[1], unlist(ends), bytes)
  # An arc of a minimum-cost flow has a lower bound, a capacity and a cost.
  is_flow <- "min" %in% tolower(column_text(fields, 2))[letter == "p"]
  if (is_flow) note_assumption(reading, "Took the capacities of the arcs for their weights.")
  place <- 3 + lettered + is_flow
  weight <- if (any(rows$width >= place)) column_numbers(rows, place)
  links <- declared_links(
    reading, ids, ids, ends[[1]], ends[[2]], \(at) rows$line[at], of_links = list(weight = weight)
  )
  directed <- any(letter == "a")
  c(links, list(format = "DIMACS", directed = directed, both_ways = !directed))
}
