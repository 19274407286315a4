# The work of tools/run, which passes its arguments in the environment.
library(linklimit)
file <- Sys.getenv("LINKLIMIT_FILE")
out <- Sys.getenv("LINKLIMIT_OUT")
flag <- function(name) if (grepl(name, Sys.getenv("LINKLIMIT_KINDS"), fixed = TRUE)) TRUE

fail <- function(...) {
  message("Error: ", ...)
  quit(status = 1)
}

read_graph <- function() {
  read <- if (nzchar(file)) read_network else as_simple_graph
  read(
    if (nzchar(file)) file else karate,
    directed = flag("--directed"), two_mode = flag("--two-mode")
  )
}

# Before the work, so that none is lost for lack of a place to save it.
output_paths <- function(name) {
  is_picture <- grepl("[.](png|pdf|svg)$", out, ignore.case = TRUE)
  folder <- if (is_picture) dirname(out) else if (nzchar(out)) out else "."
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  if (!dir.exists(folder) || file.access(folder, 2) != 0) fail("Cannot write in ", folder, ".")
  if (is_picture) {
    return(c(plot = out))
  }
  files <- c(plot = "predictability.png", report = "predictability.csv", links = "links.csv")
  files[] <- paste0(name, "-", files)
  if (nzchar(out)) replace(files, TRUE, file.path(out, files)) else files["plot"]
}

save_plot <- function(plot, path) {
  # A graphics device reads % as a page number, and pdf() a leading | as a command.
  file <- gsub("%", "%%", file.path(normalizePath(dirname(path)), basename(path)), fixed = TRUE)
  switch(tolower(tools::file_ext(path)),
    png = grDevices::png(file, width = 7, height = 4.5, units = "in", res = 200),
    pdf = grDevices::pdf(file, width = 7, height = 4.5),
    svg = grDevices::svg(file, width = 7, height = 4.5)
  )
  print(plot)
  grDevices::dev.off()
}

report <- function() {
  graph <- read_graph()
  name <- tools::file_path_sans_ext(basename(if (nzchar(file)) file else "karate"), TRUE)
  paths <- output_paths(name)
  set.seed(1)
  # The summary repeats the fit's warnings.
  result <- suppressWarnings(predictability(graph), classes = "linklimit_warning")
  print(result)
  save_plot(autoplot(result) + ggplot2::ggtitle(linklimit:::wrap_label(name, 60)), paths[["plot"]])
  if ("report" %in% names(paths)) linklimit:::write_csv(result, paths[["report"]])

  links <- predict_links(graph, n = 10)
  cat("\nThe most probable missing links, if a tenth of all links are missing:\n")
  print(as.data.frame(links[names(links) != "score" | is.null(links[["probability"]])]),
    digits = 2, row.names = FALSE
  )
  if ("links" %in% names(paths)) linklimit:::write_csv(links, paths[["links"]])
  cat("\n", sprintf("Saved the %s as %s\n", names(paths), paths), sep = "")
}

tryCatch(report(), linklimit_error = function(error) fail(conditionMessage(error)))
