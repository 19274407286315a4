# How many new links and nodes further effort finds. vignette("records") has the method.

# The rounds that are compared with each other are pooled into at most this many periods, so that
# the last one is more than a single day of a long study.
periods_for_level <- 8
# The variance of the logarithm of a period's yield, beyond Poisson's, that is assumed until the
# periods show their own. It counts as much as one period. The value is a judgement, and means that
# yields differ by a factor of about 1.6.
usual_period_variance <- 0.25

# The table of completeness().
forecast_finds <- function(records, more) {
  seen <- sightings(records)
  # The first of these is the next round alone, or the next event.
  efforts <- c(if (has_rounds(records)) 1 / round_count(records) else 1e-6, more)
  finds_of <- function(things) finds_by_sightings(things, records, efforts)
  links <- finds_of(seen$links)
  nodes <- finds_of(seen$nodes)
  level <- level_of_yield(records, seen, more)
  share <- share_among_known(records, seen, level$weight, links, nodes, finds_of)
  new <- level$factor * links$singletons * links$for_singleton[-1]
  # A study without singletons may still find a few new links.
  plausible <- level$factor * max(links$singletons, 0.5) * links$for_singleton[-1]
  variance <- links$variance[-1] + level$variance
  all <- count_interval(new, plausible, variance)
  among <- count_interval(share$value * new, share$value * plausible, variance + share$variance)
  # In a dense network the known nodes can run out of pairs.
  open <- candidate_count(records$net)
  among_known <- pmin(share$value * new, open)
  new <- new - (share$value * new - among_known)
  tibble::tibble(
    more, new_links = new, lower = pmin(all$lower, floor(new)), upper = all$upper, among_known,
    among_known_lower = pmin(among$lower, open, all$lower),
    among_known_upper = pmin(among$upper, open, all$upper),
    new_nodes = level$factor * nodes$singletons * nodes$for_singleton[-1]
  )
}

# For the `links` and the `nodes`: the `events` of each, and the `times` that it was seen, which are
# its rounds if there are any.
sightings <- function(records) {
  net <- records$net
  ends <- unlist(tally_pairs(records), use.names = FALSE)
  events <- sums_by(rep(records$tally$count, 2), ends, net$n)
  times <- events
  if (has_rounds(records)) {
    present <- !duplicated(ends + as.double(net$n) * rep(records$tally$round, 2))
    times <- tabulate(ends[present], net$n)
  }
  list(
    links = list(times = link_times(records), events = net$weight),
    nodes = list(times = times, events = events)
  )
}

finds_by_sightings <- function(things, records, efforts) {
  f <- rare_frequencies(things$times)
  rounds <- if (has_rounds(records)) round_count(records) else Inf
  if (rounds != 2) {
    return(c(fitted_finds(f, rounds, efforts), singletons = f[[1]]))
  }
  # Two rounds cannot show how unequal the rates are, but their counts can. The counts forecast too
  # little if events come in clumps, and the rounds if many links are common, so the larger holds.
  counted <- fit_rare_classes(rare_frequencies(things$events), Inf)$p
  finds <- fitted_finds(f, rounds, efforts, counted[[1]])
  in_one_round <- -2 * finds_for_singleton(counted, Inf, -0.5)
  by_counts <- finds_for_singleton(counted, Inf, efforts) / in_one_round
  finds$for_singleton <- pmax(finds$for_singleton, by_counts)
  c(finds, singletons = f[[1]])
}

# A round's yield is its singletons: the links that no other round has. Returns the `weight` of each
# link in the yield that further rounds are expected to have, the mean `factor` of those weights,
# and the `variance` of its logarithm.
level_of_yield <- function(records, seen, more) {
  tally <- records$tally
  single <- seen$links$times[tally$link] == 1
  rounds <- tally$round[single]
  level <- list(weight = as.double(seen$links$times == 1), factor = 1)
  if (!has_rounds(records) || length(rounds) == 0) {
    # A single round shows nothing of how rounds differ. Mere counts know of no rounds at all.
    return(c(level, variance = if (anyNA(records$rounds)) 0 else 2 * usual_period_variance))
  }
  period <- periods_of_rounds(records, periods_for_level)
  count <- max(period)
  expected <- length(rounds) * tabulate(period) / round_count(records)
  relative <- tabulate(period[rounds], count) / expected
  excess <- log1p(max(stats::var(relative) - mean(1 / expected), 0))
  variance <- (usual_period_variance + (count - 1) * excess) / count
  if (!records$ordered) {
    return(c(level, list(variance = variance / count * (1 + 1 / more))))
  }
  # The last period counts as much as all together. A change with time does not average out, neither
  # over the past rounds nor over the further ones.
  weight <- (1 + (period[rounds] == count) / mean(period == count)) / 2
  list(
    weight = replace(level$weight, tally$link[single], weight), factor = mean(weight),
    variance = 2 * variance
  )
}

# The share of the new links that join two known nodes, as its `value` for each effort but the first
# and the `variance` of its logarithm.
share_among_known <- function(records, seen, weight, links, nodes, finds_of) {
  net <- records$net
  once <- seen$links$times == 1
  at_new_node <- pmin(seen$nodes$times[net$from], seen$nodes$times[net$to]) == 1
  # Those nodes were new after one round less, and nodes run out faster than links do. In time they
  # also come and go, which takes back about half of that.
  first <- function(finds) finds$for_singleton[[1]]
  running_out <- (first(nodes) / first(links))^(if (records$ordered) 0.5 else 1)
  next_share <- 1 - sum(weight[at_new_node]) / (sum(weight) + 0.5) * running_out
  next_share <- max(next_share, 0.5 / (sum(once) + 1))
  # The links between known nodes run out as those do whose nodes both have another link.
  degree <- net_degrees(net)
  inner <- finds_of(lapply(seen$links, `[`, pmin(degree[net$from], degree[net$to]) > 1))
  lasting <- function(finds) finds$for_singleton[-1] / first(finds)
  list(
    value = pmin(next_share * lasting(inner) / lasting(links), 1),
    variance = (1 - next_share) / (next_share * sum(once) + 1)
  )
}

# The interval of Poisson counts whose means are lognormal about `plausible`. It holds `expected`.
count_interval <- function(expected, plausible, variance) {
  end <- function(level, centre, variance) {
    means <- centre * exp(sqrt(variance) * stats::qnorm(stats::ppoints(200)))
    short <- function(count) mean(stats::ppois(count, means)) - level
    if (short(0) >= 0) {
      return(0)
    }
    round(stats::uniroot(short, c(0, stats::qpois(level, max(means)) + 1), tol = 0.01)$root)
  }
  tail <- (1 - interval_level) / 2
  list(
    lower = pmin(mapply(end, tail, plausible, variance), floor(expected)),
    upper = pmax(mapply(end, 1 - tail, plausible, variance), ceiling(expected))
  )
}
