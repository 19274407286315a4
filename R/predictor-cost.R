# Work is estimated from a graph's size and never from the clock, so that results can be repeated.
# A step is about a nanosecond of one core.

# The measures are computed only when a predictor asks for them.
net_size <- function(net) {
  size <- rlang::env(n = as.double(net$n), links = as.double(link_count(net)))
  rlang::env_bind_lazy(
    size,
    degree = as.double(net_degrees(net)),
    paths2 = sum(size$degree^2),
    paths3 = 2 * sum(size$degree[net$from] * size$degree[net$to]),
    components = as.double(component_sizes(net))
  )
  size
}

dense_types <- c("spm", "consistency", "katz", "rwr")

# Steps for one ranking. The areas under curves need every pair that scores above a missing link.
predictor_steps <- function(spec, size, areas = FALSE) {
  dense <- function(cubic) cubic * sum(size$components^3) + 70 * sum(size$components^2)
  bulk <- 100 * (size$n + size$links) + 2e4
  bulk + switch(spec$type,
    cma = ,
    pa = ,
    random = 0,
    model = if (areas && spec$model$family != "er") 20 * size$n^2 else 0,
    cn = ,
    aa = ,
    ra = ,
    ch = size$paths2,
    lp = ,
    l3 = 3 * min(size$paths3, 2 * size$n * size$links),
    resemblance = 8 * size$paths3,
    ch2_l3 = ,
    ch3_l3 = 40 * size$paths3 + 2 * size$n^2,
    katz = ,
    rwr = dense(0.05),
    consistency = dense(0.12),
    spm = max(length(spec$sets), spec$perturbations) * dense(0.12),
    truncated_spm = spec$perturbations * spec$rank * (3 * bulk + 0.01 * size$n^2),
    fbm = spec$partitions * (bulk + size$n^2),
    bayes = 3000 * spec$effort * (bulk + 1e5) + if (areas) 10 * spec$draws * size$n^2 else 0,
    stack = (stack_removals(spec, size) + 1) * 3000 * (bulk + 1e5),
    "function" = 2e8,
    5 * size$paths2
  )
}

max_dense_nodes <- function() {
  # LAPACK indexes its workspace with 32 bits.
  limit <- getOption("linklimit.max_dense_nodes", 5000)
  min(check_positive(limit, arg = "linklimit.max_dense_nodes"), 32000)
}

max_steps <- function() {
  check_positive(getOption("linklimit.max_steps", 3e11), arg = "linklimit.max_steps")
}

fits_in_memory <- function(spec, size) {
  !spec$type %in% dense_types || size$n <= max_dense_nodes() ||
    max(size$components) <= max_dense_nodes()
}

# The scores, the eigenvectors and LAPACK's workspace, as matrices of doubles.
dense_gigabytes <- function(size, spectral) {
  signif((if (spectral) 5 else 2) * 8 * sum(size$components^2) / 1e9, 2)
}

check_affordable <- function(predictor, size, areas) {
  spec <- predictor$spec
  if (!fits_in_memory(spec, size)) {
    spectral <- spec$type %in% c("spm", "consistency")
    alternative <- if (spectral) "predictor_spm(rank = 32)" else "\"lp\""
    abort_linklimit(c(
      "{.val {predictor$name}} would need about {dense_gigabytes(size, spectral)} GB of memory for
       each thread: the graph has a component of {format_count(max(size$components))} nodes, and
       the limit for dense methods is {format_count(max_dense_nodes())}.",
      i = paste0("Use ", alternative, ", or raise {.code options(linklimit.max_dense_nodes = )}.")
    ), class = "linklimit_too_costly")
  }
  # Dense methods answer to their own limit.
  steps <- if (spec$type %in% dense_types) 0 else predictor_steps(spec, size, areas)
  if (steps > max_steps()) {
    abort_linklimit(c(
      "{.val {predictor$name}} would take about {signif(steps, 2)} steps on this graph, which has
       {format_count(size$n)} nodes and a largest degree of {format_count(max(size$degree))}.",
      i = "Use a cheaper method, or raise {.code options(linklimit.max_steps = )}."
    ), class = "linklimit_too_costly")
  }
}
