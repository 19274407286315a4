# Usage:
#   dependencies.R list LEVEL       the packages that LEVEL (run, test, ci or site) needs and R
#   lacks dependencies.R install LEVEL    installs those from CRAN, into the first library
#   dependencies.R latest NAME...   installs CRAN's newest version of each there
arguments <- commandArgs(trailingOnly = TRUE)

needed <- function(level) {
  fields <- c("Imports", "LinkingTo", if (level != "run") "Suggests")
  description <- read.dcf(file.path(Sys.getenv("LINKLIMIT_ROOT"), "DESCRIPTION"), fields)
  entries <- trimws(unlist(strsplit(description, ",")))
  entries <- c(entries, switch(level, ci = c("lintr", "roxygen2", "pkgload"), site = "pkgdown"))
  minimum <- ifelse(grepl(">=", entries), gsub(".*>=|[ )]", "", entries), "0.0")
  stats::setNames(minimum, sub("[ (].*", "", entries))
}

lacking <- function(versions) {
  present <- mapply(function(package, version) {
    nzchar(system.file(package = package)) && utils::packageVersion(package) >= version
  }, names(versions), versions)
  unique(names(versions)[!present])
}

install <- function(versions) {
  if (length(lacking(versions)) > 0) {
    utils::install.packages(lacking(versions), lib = .libPaths()[[1]], quiet = TRUE)
  }
  if (length(lacking(versions)) > 0) {
    stop("Could not install ", toString(lacking(versions)), call. = FALSE)
  }
}

if (arguments[[1]] == "list") {
  cat(lacking(needed(arguments[[2]])))
} else {
  if (identical(unname(getOption("repos")["CRAN"]), "@CRAN@")) utils::chooseCRANmirror(ind = 1)
  if (arguments[[1]] == "install") {
    install(needed(arguments[[2]]))
  } else {
    versions <- stats::setNames(
      utils::available.packages()[arguments[-1], "Version"], arguments[-1]
    )
    install(versions)
    print(versions, quote = FALSE)
  }
}
