# The S1 fitter: likelihood and time against Mercator and the published maps, and recovery of known
# models. LINKLIMIT_MERCATOR names Mercator's program; without it, its columns are NA.
source("bench/common.R")

quiet_fit <- function(...) suppressWarnings(fit_s1(...), classes = "linklimit_warning")

# Both programs read the same shuffled edge list, which is kept with Mercator's map and its time.
mercator_file <- function(name, extension) {
  file.path(".build", "mercator", paste0(name, ".", extension))
}

common_graph <- function(name) {
  path <- mercator_file(name, "edge")
  if (!file.exists(path)) {
    nodes <- c(s1_400 = 400, s1_1000 = 1000)[name]
    graph <- if (is.na(nodes)) bench_network(name) else sample_network(paper_ensemble("s1", nodes))
    # Mercator refuses a graph with several components.
    parts <- igraph::decompose(graph)
    links <- igraph::as_edgelist(parts[[which.max(sapply(parts, igraph::vcount))]], names = FALSE)
    links <- matrix(sample(max(links))[links[sample(nrow(links)), ]], ncol = 2)
    dir.create(dirname(path), showWarnings = FALSE, recursive = TRUE)
    utils::write.table(links, path, row.names = FALSE, col.names = FALSE)
  }
  as_simple_graph(utils::read.table(path, colClasses = "character"))
}

mercator <- function(name, graph) {
  program <- Sys.getenv("LINKLIMIT_MERCATOR")
  if (!file.exists(mercator_file(name, "time"))) {
    if (!nzchar(program)) {
      return(c(log_lik = NA, seconds = NA))
    }
    time <- seconds(stopifnot(system2(program, c("-s 1", mercator_file(name, "edge"))) == 0))
    writeLines(format(time), mercator_file(name, "time"))
  }
  map <- read_s1_map(mercator_file(name, "inf_coord"))
  if (map$beta > 25) stop("Mercator's beta ran away: its build must zero `average_clustering`.")
  c(log_lik = logLik(map, graph), seconds = scan(mercator_file(name, "time"), n = 1, quiet = TRUE))
}

published <- function(name) {
  if (!name %in% c("wtw", "drosophila", "music", "internet_full")) {
    return(NA)
  }
  map <- paper_map(name, dir = shared_file("networks"))
  # Rounding gave some unlinked nodes the same angle, which alone would make the likelihood zero.
  map$theta <- map$theta + 1e-9 * duplicated(map$theta) * stats::runif(map$n)
  as.double(logLik(map, bench_network(name)))
}

timed_fit <- function(graph) {
  result <- new.env()
  start <- proc.time()
  cost <- measured(assign("fit", quiet_fit(graph), result))
  cost$cpu_seconds <- (proc.time() - start)[["user.self"]]
  cbind(cost, glance(result$fit)[c("logLik", "beta", "beta_mean", "converged")])
}

against_mercator <- function() {
  rows(chosen(c("wtw", "s1_400", "s1_1000", "drosophila", "music")), function(name) {
    graph <- common_graph(name)
    peer <- mercator(name, graph)
    ours <- timed_fit(graph)
    data.frame(
      name, ours,
      mercator = peer[["log_lik"]], published = published(name), its_seconds = peer[["seconds"]],
      speedup = peer[["seconds"]] / ours$seconds
    )
  })
}

internet <- function() {
  graph <- bench_network("internet_full")
  cbind(
    timed_fit(graph), published = published("internet_full"),
    release_seconds = release_seconds("fit_s1", graph)
  )
}

s1_network <- function(beta) {
  model <- paper_ensemble("s1", beta = beta)
  list(model = model, graph = sample_network(model))
}

# The limit of the true model on the same graph, against its mean over ten posterior draws.
recovery <- function() {
  rows(c(1.5, 2.5), function(beta) {
    runs <- rows(1:10, function(replicate) {
      truth <- s1_network(beta)
      limit <- function(model) {
        os_curve_simulated(model, truth$graph, q = c(0.1, 0.5), reps = 50)$precision
      }
      fit <- quiet_fit(truth$graph, draws = 10)
      draws <- fit$fit$posterior
      limits <- sapply(1:10, function(i) {
        limit(model_s1(draws$kappa[, i], draws$beta[[i]], draws$theta[, i], draws$mu[[i]]))
      })
      error <- rowMeans(limits) - limit(truth$model)
      data.frame(fit$fit$details, error_0.1 = error[[1]], error_0.5 = error[[2]])
    })
    data.frame(
      beta,
      beta_mean = mean(runs$beta_mean), worst_beta_error = max(abs(runs$beta_mean / beta - 1)),
      bias_0.1 = mean(runs$error_0.1), abs_error_0.1 = mean(abs(runs$error_0.1)),
      bias_0.5 = mean(runs$error_0.5), abs_error_0.5 = mean(abs(runs$error_0.5)),
      converged = sum(runs$converged), worst_rhat = max(runs$rhat_beta, runs$rhat_log_lik)
    )
  })
}

# Precision and calibration of the posterior mean, from the short chains that the stack runs.
prediction <- function() {
  settings <- expand.grid(q = c(0.1, 0.5), beta = c(1.5, 2.5))
  rows(seq_len(nrow(settings)), function(row) {
    q <- settings$q[[row]]
    runs <- rows(1:10, function(replicate) {
      split <- remove_links(s1_network(settings$beta[[row]])$graph, q)
      method <- predictor_s1(draws = 100, effort = 0.25)
      top <- predict_links(split$observed, method, n = nrow(split$missing), q0 = q)
      code <- function(pairs) paste(pmin(pairs$from, pairs$to), pmax(pairs$from, pairs$to))
      hits <- code(top) %in% code(split$missing)
      data.frame(precision = mean(hits), stated = mean(top$probability))
    })
    data.frame(
      settings[row, ],
      precision = mean(runs$precision), se = standard_error(runs$precision),
      stated = mean(runs$stated)
    )
  })
}

run_parts(list(
  mercator = against_mercator, internet = internet, recovery = recovery, prediction = prediction
))
