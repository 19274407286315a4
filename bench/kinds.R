# Real two-mode, directed and timed networks, at q = 0.1. The part `cassandra` needs the CRAN
# package cassandRa.
source("bench/common.R")

kinds_index <- function() utils::read.csv(shared_file("kinds", "index.csv"))

names_of <- function(kinds) with(kinds_index(), name[kind %in% kinds])

kind_table <- function(name) utils::read.csv(shared_file("kinds", paste0(name, ".csv")))

# Without weights, and always in the same random order.
kind_network <- function(name) {
  links <- kind_table(name)[1:2]
  directed <- !name %in% names_of("two_mode")
  withr::with_seed(digest::digest2int(name), silently(as_simple_graph(
    links[sample(nrow(links)), ],
    nodes = sample(unique(unlist(links))), two_mode = !directed, directed = directed
  )))
}

verdict <- function(name) {
  remembered(paste0("verdict-", name), {
    glance(silently(predictability(kind_network(name), q = 0.1)))
  })
}

verdicts <- function() {
  table <- rows(chosen(kinds_index()$name), function(name) data.frame(name, verdict(name)))
  cat(sum(table$verdict == "holds"), "of", nrow(table), "hold.\n")
  cat("The bound is beaten on", sum(table$attainable_verdict == "beaten"), "\n")
  table
}

# From 3 to 10 removals, which hide some 300 links in all.
web_splits <- function(name) {
  graph <- kind_network(name)
  count <- min(max(ceiling(3000 / igraph::ecount(graph)), 3), 10)
  withr::with_seed(
    digest::digest2int(paste("splits", name)),
    replicate(count, remove_links(graph, 0.1), simplify = FALSE)
  )
}

# `predicted` is in order of rank.
judged <- function(predicted, split) {
  stopifnot(nrow(predicted) >= nrow(split$missing))
  best <- utils::head(predicted, nrow(split$missing))
  code <- function(pairs) paste(pmin(pairs$from, pairs$to), pmax(pairs$from, pairs$to))
  data.frame(precision = mean(code(best) %in% code(split$missing)), stated = mean(best$probability))
}

# The means over a web's removals. `predict` gives a ranked table for each.
on_web <- function(name, method, predict) {
  remembered(paste("web", method, name, sep = "-"), {
    splits <- web_splits(name)
    colMeans(do.call(rbind, Map(judged, predict(splits), splits)))
  })
}

stack_on <- function(name) {
  on_web(name, "stack", function(splits) {
    lapply(splits, \(split) silently(predict_links(split$observed, "stack", nrow(split$missing))))
  })
}

beside <- function(ours, theirs) {
  ratio <- mean(ours) / mean(theirs)
  data.frame(
    precision = mean(theirs), ratio, wins = sum(ours > theirs), losses = sum(ours < theirs),
    ratio_se = standard_error(ours - ratio * theirs) / mean(theirs)
  )
}

webs <- function() {
  runs <- rows(chosen(names_of("two_mode")), stack_on)
  error <- runs[, "stated"] - runs[, "precision"]
  data.frame(
    webs = nrow(runs), t(colMeans(runs)), error = mean(error), error_se = standard_error(error),
    error_size = mean(abs(error))
  )
}

# cassandRa needs the counts of visits, and nodes that have a link. The others rank last. The score
# is the mean of its matching-centrality, block and coverage models.
cassandra_ranking <- function(split, name) {
  counts <- merge(igraph::as_data_frame(split$observed), kind_table(name))
  web <- tapply(ceiling(counts$weight), list(counts$from, counts$to), sum, default = 0)
  utils::capture.output(found <- silently(cassandRa::PredictLinks(web)))
  cells <- which(web == 0, arr.ind = TRUE)
  models <- c("std_Both_Prob", "std_SBM_Prob", "std_C_def_Prob")
  score <- rowMeans(found$Predictions[c(web == 0), models])
  cells <- cells[order(-score, sample(length(score))), ]
  data.frame(from = rownames(web)[cells[, 1]], to = colnames(web)[cells[, 2]], probability = NA)
}

cassandra <- function() {
  names <- chosen(with(kinds_index(), name[kind == "two_mode" & nodes <= 60]))
  theirs <- rows(names, function(name) {
    on_web(name, "cassandra", \(splits) lapply(splits, cassandra_ranking, name))
  })
  ours <- rows(names, stack_on)[, "precision"]
  data.frame(webs = length(names), stack = mean(ours), beside(ours, theirs[, "precision"]))
}

directed <- function() {
  methods <- c("stack", "lowrank", "dcsbm", "spm", "bifan")
  rows(chosen(c("baywet", "mangwet", "celegans", "macaque")), function(name) {
    runs <- remembered(paste0("directed-", name), silently(evaluate_predictors(
      kind_network(name), methods, 0.1, 10, metrics = "auc", summarise = FALSE
    )))
    rows(split(runs, factor(runs$method, methods)), function(part) {
      data.frame(
        name, method = part$method[[1]], precision = mean(part$precision), auc = mean(part$auc),
        auc_se = standard_error(part$auc)
      )
    })
  })
}

# The last tenth of the links, beside a random tenth.
timed <- function() {
  events <- kind_table("college_messages")
  split <- split_by_time(events, stats::quantile(events$time, 0.9), directed = TRUE)
  methods <- c("reciprocity", "bifan", "out_in")
  later <- evaluate_predictors(split$observed, methods, missing = split$missing)
  at_random <- evaluate_predictors(kind_network("college_messages"), methods, later$q[[1]], 5)
  data.frame(method = methods, later = later$precision, at_random = at_random$precision)
}

run_parts(list(
  verdicts = verdicts, webs = webs, cassandra = cassandra, directed = directed, timed = timed
))
