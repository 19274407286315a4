# The work of tools/run, which passes its arguments in the environment.
library(linklimit)
file <- Sys.getenv("LINKLIMIT_FILE")
out <- Sys.getenv("LINKLIMIT_OUT")
flag <- function(name) if (grepl(name, Sys.getenv("LINKLIMIT_KINDS"), fixed = TRUE)) TRUE

fail <- function(...) {
  message("Error: ", ...)
  quit(status = 1)
}

# A file is read as a graph and as records, and the two readings have some notes in common.
said <- new.env()
say_once <- function(notes) {
  sentences <- unlist(strsplit(gsub("\\s+", " ", notes), "(?<=[.]) (?=[A-Z])", perl = TRUE))
  for (sentence in setdiff(sentences, said$sentences)) message(sentence)
  said$sentences <- c(said$sentences, sentences)
}

# Runs `code`, and hands each of the package's notes to `take` instead of showing it.
with_notes <- function(take, code) {
  withCallingHandlers(code, linklimit_message = function(note) {
    take(conditionMessage(note))
    invokeRestart("muffleMessage")
  })
}

read_graph <- function() {
  read <- if (nzchar(file)) read_network else as_simple_graph
  with_notes(say_once, read(
    if (nzchar(file)) file else karate, directed = flag("--directed"), two_mode = flag("--two-mode")
  ))
}

# The `records` of a file with counts or rounds and the `notes` of their reading, or else the
# `problem` if there was one.
read_records <- function() {
  notes <- NULL
  keep_note <- function(note) notes <<- c(notes, note)
  tryCatch(linklimit_error = function(error) list(problem = conditionMessage(error)), {
    records <- with_notes(keep_note, suppressWarnings(link_records(
      file, ordered = flag("--ordered"), two_mode = flag("--two-mode"),
      directed = flag("--directed")
    )))
    events <- tidy(records)
    # A list that has a link in both directions has no counts.
    repeats <- if (any(grepl("each\\s+row\\s+for\\s+one\\s+event", notes))) 2 else 1
    if (length(unique(events$round)) > 1 || max(events$count) > repeats) {
      list(records = records, notes = notes)
    }
  })
}

# Before the work, so that none is lost for lack of a place to save it.
output_paths <- function(name, with_records) {
  is_picture <- grepl("[.](png|pdf|svg)$", out, ignore.case = TRUE)
  folder <- if (is_picture) dirname(out) else if (nzchar(out)) out else "."
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  if (!dir.exists(folder) || file.access(folder, 2) != 0) fail("Cannot write in ", folder, ".")
  if (is_picture) {
    return(c(plot = out))
  }
  files <- c(plot = "predictability.png", report = "predictability.csv", links = "links.csv")
  if (with_records) {
    files[c("accumulation curve", "forecast", "next links")] <-
      c("completeness.png", "completeness.csv", "next-links.csv")
  }
  files[] <- paste0(name, "-", files)
  if (nzchar(out)) replace(files, TRUE, file.path(out, files)) else files[endsWith(files, ".png")]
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

save_table <- function(table, paths, name) {
  if (name %in% names(paths)) linklimit:::write_csv(table, paths[[name]])
}

print_links <- function(links, heading) {
  cat("\n", heading, "\n", sep = "")
  shown <- names(links) != "score" | is.null(links[["probability"]])
  print(as.data.frame(links[shown]), digits = 2, row.names = FALSE)
}

# The summaries repeat the warnings, and which families were left out.
without_repeats <- function(code) {
  suppressMessages(
    suppressWarnings(code, classes = "linklimit_warning"), classes = "linklimit_message_left_out"
  )
}

report_records <- function(read, paths, title) {
  cat("\n")
  say_once(read$notes)
  forecast <- without_repeats(completeness(read$records))
  print(forecast, width = Inf)
  if ("accumulation curve" %in% names(paths)) {
    save_plot(autoplot(forecast) + title, paths[["accumulation curve"]])
  }
  save_table(forecast, paths, "forecast")
  links <- suppressMessages(without_repeats(predict_links(read$records, n = 10)))
  print_links(links, "The links that as much effort again would most probably record:")
  save_table(links, paths, "next links")
}

report <- function() {
  read <- if (nzchar(file)) read_records()
  # The reading of records knows a count or a date from an end, and so may succeed alone.
  graph <- tryCatch(read_graph(), linklimit_error = function(error) {
    if (is.null(read$records)) stop(error)
  })
  if (!is.null(read$records)) graph <- read$records
  name <- tools::file_path_sans_ext(basename(if (nzchar(file)) file else "karate"), TRUE)
  paths <- output_paths(name, !is.null(read$records))
  title <- ggplot2::ggtitle(linklimit:::wrap_label(name, 60))
  set.seed(1)
  result <- without_repeats(predictability(graph))
  print(result)
  save_plot(autoplot(result) + title, paths[["plot"]])
  save_table(result, paths, "report")

  links <- predict_links(as_simple_graph(graph), n = 10)
  print_links(
    links, "The most probable missing links, if a tenth of all links are missing at random:"
  )
  save_table(links, paths, "links")
  if (!is.null(read$records)) report_records(read, paths, title)
  if (!is.null(read$problem)) message("\nThere is no forecast for further effort. ", read$problem)
  cat("\n", sprintf("Saved the %s as %s\n", names(paths), paths), sep = "")
}

tryCatch(report(), linklimit_error = function(error) fail(conditionMessage(error)))
