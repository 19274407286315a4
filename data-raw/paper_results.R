# Computes data/paper_results.rda. Run from the package root, after tools/install:
#
#   R_LIBS=.build/library Rscript data-raw/paper_results.R [--full] [PART...]
#
# --full runs the paper's replicate counts for every method, which needs a cluster: choose it with
# a future::plan() in your .Rprofile, or with the environment variable R_FUTURE_PLAN. Finished work
# is kept under .build/, so the script can be stopped and resumed. Naming parts computes only those,
# and keeps the other rows of the data set. The networks come from paper_network(), which looks in
# the shared folder first.
library(linklimit)
invisible(future::plan())
arguments <- commandArgs(trailingOnly = TRUE)
full <- "--full" %in% arguments
folder <- file.path(".build", if (full) "paper-full" else "paper")
networks_folder <- file.path(Sys.getenv("LINKLIMIT_SHARED", "../shared"), "networks")

seven <- c("cn", "aa", "ra", "ch", "cma", "spm", "fbm")
families <- c(
  music = "s1", drosophila = "s1", wtw = "s1", internet = "s1",
  florida = "dcsbm", words = "dcsbm", karate = "dcsbm", polbooks = "dcsbm"
)
or_full <- function(fewer) if (full) 100 else fewer
rows <- function(x, f) do.call(rbind, lapply(x, f))

# Each piece has a seed of its own, from its name, and a folder for its checkpoints.
piece <- function(name, compute) {
  path <- file.path(folder, paste0(name, ".rds"))
  if (!file.exists(path)) {
    message(format(Sys.time(), "%X "), name)
    dir.create(folder, showWarnings = FALSE, recursive = TRUE)
    set.seed(digest::digest2int(name))
    saveRDS(compute(file.path(folder, name)), paste0(path, ".partial"))
    file.rename(paste0(path, ".partial"), path)
  }
  readRDS(path)
}

paper_report <- function(...) predictability(..., attainable = FALSE, refute = FALSE)

curve_columns <- function(curve) {
  as.data.frame(curve)[c("method", "q", "precision", "sd", "replicates")]
}

# Joins curves from several networks into the mean and sd over all their replicates. A curve
# without replicates, or one reduced to its mean, counts as one.
pooled <- function(curves, as_one = FALSE) {
  if (as_one) curves$replicates <- NA
  count <- ifelse(is.na(curves$replicates), 1L, curves$replicates)
  cells <- split(seq_len(nrow(curves)), paste(match(curves$method, curves$method), curves$q))
  rows(cells, function(i) {
    mean <- stats::weighted.mean(curves$precision[i], count[i])
    squares <- sum(
      (count[i] - 1) * curves$sd[i]^2, count[i] * (curves$precision[i] - mean)^2, na.rm = TRUE
    )
    total <- sum(count[i])
    data.frame(
      curves[i[[1]], c("method", "q")], precision = mean, sd = sqrt(squares / (total - 1)),
      replicates = total
    )
  })
}

# Node order must not reach a method: several networks are sorted by angle.
real_network <- function(name) {
  graph <- suppressMessages(paper_network(name, dir = networks_folder))
  withr::with_seed(1, igraph::permute(graph, sample(igraph::vcount(graph))))
}

# Every network has hidden variables of its own.
ensemble <- function(family, lambda = 0.5) {
  kappa <- power_law_degrees(1000, mean_degree = 10, gamma = 2.5)
  switch(family,
    er = model_er(1000, 0.2),
    scm = model_scm(kappa),
    s1 = model_s1(kappa, beta = 1.5),
    dcsbm = model_dcsbm(kappa, sample(7, 1000, replace = TRUE), lambda)
  )
}

figure_1 <- function(family) {
  # The ER networks have twenty times the links of the others.
  reps <- if (family == "er") {
    c(10, os = 100, cma = 100, ch = 3, spm = 1, fbm = 1)
  } else {
    c(100, spm = 1, fbm = 5)
  }
  curves <- pooled(rows(1:10, function(i) {
    piece(paste("1", family, i, sep = "-"), function(checkpoint) {
      model <- ensemble(family)
      graph <- sample_network(model)
      rbind(
        evaluate_predictors(
          graph, c(list(os = model), seven), reps = or_full(reps), checkpoint = checkpoint
        ),
        structural_consistency(graph, reps = or_full(1), checkpoint = paste0(checkpoint, "-index")),
        transform(os_curve_theoretical(model), method = "os_theoretical")
      )
    })
  }))
  data.frame(figure = "1", network = family, model = family, curves)
}

figure_2 <- function(name) {
  graph <- real_network(name)
  large <- igraph::vcount(graph) > 1000
  reps <- if (large) c(100, spm = if (name == "drosophila") 2 else 1, fbm = 5) else 100
  curves <- piece(paste0("2-", name), function(checkpoint) {
    curve_columns(
      paper_report(graph, families[[name]], reps = or_full(reps), checkpoint = checkpoint)
    )
  })
  published <- if (name %in% c("music", "drosophila", "wtw")) {
    piece(paste0("2-published-", name), function(checkpoint) {
      curve <- os_curve_simulated(paper_map(name, dir = networks_folder), graph)
      transform(curve_columns(curve), method = "os_published")
    })
  }
  data.frame(figure = "2", network = name, model = families[[name]], rbind(curves, published))
}

# The limit over all families.
mixed_limit <- function(name) {
  curve <- piece(paste0("2-auto-", name), function(checkpoint) {
    result <- paper_report(real_network(name), methods = "ra", checkpoint = checkpoint)
    limit <- curve_columns(result[result$method == "os_posterior", ])
    transform(limit, method = "os_posterior_auto")
  })
  data.frame(figure = "2", network = name, model = "auto", curve)
}

figure_3 <- function(name) {
  graph <- real_network(name)
  limits <- function(curves) curves[curves$method %in% c("os", "os_posterior"), ]
  inferred <- pooled(as_one = TRUE, rows(1:10, function(i) {
    piece(paste("3", name, i, sep = "-"), function(checkpoint) {
      observed <- remove_links(graph, 0.1)$observed
      limits(
        curve_columns(paper_report(observed, families[[name]], "random", q0 = 0.1, reps = 1))
      )
    })
  }))
  inferred$method <- paste0(inferred$method, "_inferred")
  rbind(
    transform(limits(figure_2(name)), figure = "3"),
    data.frame(figure = "3", network = name, model = families[[name]], inferred)
  )
}

# The new predictors and the paper's seven, on the same removals.
figure_4 <- function(name) {
  q <- c(0.1, 0.3, 0.5)
  real <- name %in% names(families)
  family <- if (real) families[[name]] else name
  methods <- c(seven, family, "stack")
  curves <- if (real) {
    piece(paste0("4-", name), function(checkpoint) {
      curve_columns(
        paper_report(
          real_network(name), family, methods, q, reps = or_full(6), checkpoint = checkpoint
        )
      )
    })
  } else {
    pooled(rows(seq_len(if (full) 10 else 3), function(i) {
      piece(paste("4", name, i, sep = "-"), function(checkpoint) {
        model <- ensemble(family, lambda = 0.8)
        evaluate_predictors(
          sample_network(model), c(list(os = model), methods), q, or_full(1),
          checkpoint = checkpoint
        )
      })
    }))
  }
  data.frame(figure = "4", network = name, model = family, curves)
}

parts <- list(
  ensembles = function() rows(c("er", "scm", "s1", "dcsbm"), figure_1),
  blocks = function() {
    rows(names(families)[5:8], function(name) rbind(figure_2(name), figure_3(name)))
  },
  maps = function() {
    rows(names(families)[1:4], function(name) rbind(figure_2(name), figure_3(name)))
  },
  auto = function() rows(names(families), mixed_limit),
  ours = function() rows(c("s1", "dcsbm", "wtw", "florida", "words", "polbooks"), figure_4)
)
wanted <- setdiff(arguments, "--full")
results <- rows(parts[if (length(wanted) > 0) wanted else names(parts)], function(part) part())
results$q <- round(results$q, 9)
results$sd[is.nan(results$sd)] <- NA
results$replicates <- as.integer(results$replicates)

path <- "data/paper_results.rda"
stored <- as.data.frame(get(load(path)))
panel <- function(table) paste(table$figure, table$network, table$model)
results <- rbind(stored[!panel(stored) %in% panel(results), ], results)
results <- results[order(results$figure, match(panel(results), panel(stored))), ]
paper_results <- tibble::new_tibble(as.list(results), format_version = 1L, class = "link_curve")
save(paper_results, file = path, compress = "xz", version = 2)
