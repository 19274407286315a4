# Tests and scripts call helpers from files that the usage linter cannot see, so it reads R/ alone.
folders <- c("tests", "tools", "bench", "data-raw", "vignettes")
scripts <- list.files(folders, "[.](R|Rmd)$", recursive = TRUE, full.names = TRUE)
sources <- setdiff(list.files("R", full.names = TRUE), "R/generated.R")
linters <- eval(str2lang(read.dcf(".lintr")[, "linters"]), asNamespace("lintr"))
invisible(loadNamespace("linklimit"))

found <- parallel::mclapply(c(sources, scripts), mc.cores = 2, function(file) {
  skipped <- if (file %in% scripts) "object_usage_linter"
  lintr::lint(file, linters = linters[setdiff(names(linters), skipped)])
})
for (lints in found) if (length(lints) > 0) print(lints)
quit(status = as.integer(sum(lengths(found)) > 0))
