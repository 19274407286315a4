# A posterior-mean predictor that knows that every node of the complete network has a link. It is
# behind the attainable limit, and lists only as many pairs as are guessed.
define_predictor_informed <- function() {
  new_predictor_type(
    "informed",
    kinds = network_kinds, prepare = informed_scores, stackable = function(spec) FALSE,
    cost = function(spec, size, areas) predictor_steps(spec$inner, size, areas)
  )
}

informed_predictor <- function(predictor) {
  new_predictor(predictor$name, list(type = "informed", inner = predictor$spec))
}

# Nothing tells isolated nodes apart, so the mean over this many stands for each of them.
isolated_in_mean <- 10

# The odds of a missing link. Those of an isolated node are divided by the chance that another of
# its pairs is one, as in src/curves/isolated_nodes.h.
informed_scores <- function(spec, request) {
  net <- request$net
  ready <- prepare_spec(spec$inner, request)
  isolated <- which(net_degrees(net) == 0)
  if (length(isolated) %in% c(0, net$n)) {
    return(ready)
  }
  key <- draw_key()
  in_core <- function(binding, wanted) {
    run_native(\(runtime) binding(net, ready, request$q0, wanted, key, runtime), request$threads)
  }
  added <- do.call(rbind, lapply(split(isolated, node_sides(net)[isolated]), function(alike) {
    score <- function(pairs) in_core(cpp_score_pairs, pairs)
    best_of_isolated(net, alike, request$count / length(isolated), score)
  }))
  top <- in_core(cpp_top_pairs, min(request$count, unlinked_count(net)))
  pairs <- Map(c, added[c("from", "to")], top$pairs)
  first <- first_occurrences(net, pairs)
  table_spec(lapply(pairs, `[`, first), c(added$odds, odds_of(top$scores))[first])
}

odds_of <- function(chance) chance / pmax(1 - chance, least_probability)

# The best `count` pairs of each of some isolated nodes that are `alike`, with their odds.
best_of_isolated <- function(net, alike, count, score) {
  is_linked <- net_degrees(net) > 0
  partners <- cpp_partners(net, alike[[1]])
  partners <- partners[order(!is_linked[partners])]
  # A node's pairs, as a partner and whether the link runs towards the node.
  slots <- expand.grid(partner = partners, inward = c(FALSE, if (is_ordered(net)) TRUE))
  pairs_at <- function(slot, node) {
    partner <- slots$partner[slot]
    # The first of them stands in for a node's pair with itself.
    partner[partner == node] <- alike[[1]]
    inward <- slots$inward[slot]
    data.frame(from = ifelse(inward, partner, node), to = ifelse(inward, node, partner))
  }
  asked <- expand.grid(slot = seq_len(nrow(slots)), node = utils::head(alike, isolated_in_mean))
  chance <- rowMeans(matrix(score(pairs_at(asked$slot, asked$node)), nrow(slots)))
  log_none <- log1p(-pmin(chance, 1 - least_probability))
  odds <- odds_of(chance) / pmax(-expm1(sum(log_none) - log_none), least_probability)
  usable <- which(is_linked[slots$partner])
  best <- utils::head(usable[order(-odds[usable])], ceiling(count))
  added <- expand.grid(slot = best, node = alike)
  data.frame(pairs_at(added$slot, added$node), odds = odds[added$slot])
}
