# A posterior-mean predictor that knows that every node of the complete network has a link. It is
# behind the attainable limit, and lists only as many pairs as are guessed.
define_predictor_informed <- function() {
  new_predictor_type(
    "informed",
    kinds = "one_mode", prepare = informed_scores, stackable = function(spec) FALSE,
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
  odds_of <- function(chance) chance / pmax(1 - chance, least_probability)
  linked <- setdiff(seq_len(net$n), isolated)
  partners <- c(linked, isolated[-1])
  asked <- expand.grid(to = partners, from = utils::head(isolated, isolated_in_mean))
  # The first isolated node stands in for a node's pair with itself.
  asked$to[asked$to == asked$from] <- isolated[[1]]
  chance <- rowMeans(matrix(in_core(cpp_score_pairs, asked), length(partners)))
  log_none <- log1p(-pmin(chance, 1 - least_probability))
  odds <- odds_of(chance) / pmax(-expm1(sum(log_none) - log_none), least_probability)
  best <- utils::head(order(-odds[seq_along(linked)]), ceiling(request$count / length(isolated)))
  added <- expand.grid(place = best, from = isolated)

  top <- in_core(cpp_top_pairs, min(request$count, unlinked_count(net)))
  pairs <- Map(c, list(from = added$from, to = linked[added$place]), top$pairs)
  first <- first_occurrences(net, pairs)
  table_spec(lapply(pairs, `[`, first), c(odds[added$place], odds_of(top$scores))[first])
}
