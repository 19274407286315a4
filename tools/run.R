library(linklimit)
file <- Sys.getenv("LINKLIMIT_FILE")

report <- function() {
  graph <- if (nzchar(file)) read_network(file) else karate
  name <- if (nzchar(file)) {
    tools::file_path_sans_ext(basename(file), compression = TRUE)
  } else {
    "karate"
  }
  set.seed(1)
  # The summary repeats the fit's warnings.
  result <- suppressWarnings(predictability(graph), classes = "linklimit_warning")
  print(result)
  picture <- paste0(name, "-predictability.png")
  # A graphics device reads % in a file name as a page number.
  grDevices::png(gsub("%", "%%", picture, fixed = TRUE), width = 1400, height = 900, res = 200)
  print(autoplot(result) + ggplot2::ggtitle(name))
  grDevices::dev.off()
  cat("\nSaved the plot as ", picture, "\n", sep = "")
}

tryCatch(report(), linklimit_error = function(error) {
  message("Error: ", conditionMessage(error))
  quit(status = 1)
})
