# Lists or installs the packages that DESCRIPTION asks for and this machine lacks.
arguments <- commandArgs(trailingOnly = TRUE)
level <- arguments[[2]]
root <- Sys.getenv("LINKLIMIT_ROOT")

fields <- c("Imports", "LinkingTo", if (level != "run") "Suggests")
entries <- trimws(unlist(strsplit(read.dcf(file.path(root, "DESCRIPTION"), fields), ",")))
entries <- c(entries, if (level == "ci") c("lintr", "roxygen2", "pkgload"))
packages <- sub("[ (].*", "", entries)
minimum <- ifelse(grepl(">=", entries), gsub(".*>=|[ )]", "", entries), "0.0")

lacking <- function() {
  present <- mapply(function(package, version) {
    nzchar(system.file(package = package)) && utils::packageVersion(package) >= version
  }, packages, minimum)
  unique(packages[!present])
}

if (arguments[[1]] == "list") {
  cat(lacking())
} else if (length(lacking()) > 0) {
  repos <- getOption("repos")
  if (identical(unname(repos["CRAN"]), "@CRAN@")) utils::chooseCRANmirror(ind = 1)
  utils::install.packages(lacking(), lib = .libPaths()[[1]], Ncpus = 2)
  if (length(lacking()) > 0) stop("Could not install ", toString(lacking()), call. = FALSE)
}
