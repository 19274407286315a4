# A screen with a known truth: the `chance` of each pair, the `links` that were drawn from it, and a
# `similarity` for each side. Nodes of one group have the same chances.
known_screen <- function(rows = 80, columns = 40, groups = 8) {
  names <- list(paste0("d", seq_len(rows)), paste0("t", seq_len(columns)))
  group <- lapply(names, \(own) stats::setNames(sample(rep_len(1:groups, length(own))), own))
  chance <- ifelse(outer(group[[1]], group[[2]], "=="), 0.7, 0.02)
  similarity <- lapply(group, function(own) {
    noise <- matrix(stats::runif(length(own)^2, 0, 0.2), length(own))
    `diag<-`(0.5 * outer(own, own, "==") + noise + t(noise), 1)
  })
  links <- 1 * (chance > stats::runif(length(chance)))
  list(chance = chance, links = links, similarity = similarity, group = group)
}

cells_of <- function(matrix, which = TRUE) {
  data.frame(from = rownames(matrix)[row(matrix)[which]], to = colnames(matrix)[col(matrix)[which]])
}

at_pairs <- function(matrix, pairs) matrix[cbind(pairs$from, pairs$to)]

quick_stack <- function(...) predictor_stack(list(), removals = 10, ...)

with_seed_1 <- function(code) withr::with_seed(1, quietly(code))

# The cases of random_nets(), in which about a third of the unlinked pairs are `absent`.
tested_nets <- function(...) {
  lapply(random_nets(...), function(case) {
    case$absent <- !case$linked & stats::runif(length(case$linked)) < 0.35
    case$open <- !case$linked & !case$absent
    case$net <- with_absent(case$net, some_pairs(case$pairs, case$absent))
    case
  })
}

# The features of some `pairs`, as a data frame.
features_at <- function(graph, method, pairs) {
  net <- quietly(as_tested_net(graph))
  spec <- quietly(bind_predictor(method, net))$spec
  plan <- c(
    stack_plan(spec, net_size(net)), telling_inputs(spec, net, 1, 1), has_absent = has_absent(net)
  )
  listed <- c(resolve_pairs(net, pairs), removed = 0, rate = 1)
  recipe <- stack_recipe(plan, new_request(net, 0.1, 1))
  found <- run_native(\(runtime) cpp_stack_listed_examples(net, recipe, listed, 1, runtime))
  values <- readBin(found$features, "double", length(found$features) / 4, size = 4)
  table <- matrix(values, ncol = length(found$names), byrow = TRUE)
  stats::setNames(as.data.frame(table), found$names)
}
