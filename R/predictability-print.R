#' @export
print.link_predictability <- function(x, ...) {
  report <- report_at_hand(x)
  table <- plain_table(x)
  if (!is.null(report)) {
    print_sentences(summary_sentences(report))
    cat("\n")
  }
  # A table that the user has shaped, or wants printed in some way, is shown as it is.
  if (is.null(report) || ...length() > 0 || !identical(table, report$rows)) {
    print(table, ...)
  } else {
    print_first_rows(report)
  }
  invisible(x)
}

print_first_rows <- function(report) {
  rows <- first_rows(report)
  shown <- c("method", "q", "precision", "se", "replicates", "lower", "upper", "kind")
  # Results from before version 0.3.0 have no `se`.
  columns <- intersect(if ("se" %in% names(rows)) shown else sub("^se$", "sd", shown), names(rows))
  quoted_first <- match(sub("_thinned$", "", rows$method), c("os_posterior", "attainable", "os"))
  print(rows[order(rows$kind, quoted_first, -rows$precision), columns], n = Inf)
  cat(sprintf(
    "# print(x, n = Inf) shows all %d rows and %d columns.\n", nrow(report$rows), ncol(report$rows)
  ))
}
