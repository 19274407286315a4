# A sampler's chains as pieces of work, for workers and checkpoints. Short runs stay in one piece,
# which spares the packing. The results are the same.
steps_for_separate_chains <- 1e10

# Calls a `binding` that rests on run_chains() in src/core/chains.h, with the `arguments` and a
# runtime. The run takes about so many `steps`.
run_chains <- function(binding, arguments, steps, threads, label) {
  threads <- check_count(threads)
  local_progress(label, steps, threads)
  fetch <- function(chains) {
    size <- if (uses_workers()) 1 else threads
    jobs <- lapply(unname(split(seq_len(chains), (seq_len(chains) - 1) %/% size)), function(own) {
      # The sampler's own key is among its arguments.
      list(chains = own, key = 0)
    })
    sampler <- list(binding = binding, arguments = arguments, label = label)
    do.call(c, run_pieces(jobs, packed_chains, sampler, threads, label))
  }
  apart <- steps >= steps_for_separate_chains && (uses_workers() || saves_pieces())
  call_sampler(binding, arguments, if (apart) list(fetch = fetch), threads, label)
}

# See ChainExchange in src/core/runtime.h.
call_sampler <- function(binding, arguments, exchange, threads, label) {
  run_native(\(runtime) rlang::exec(binding, !!!arguments, c(runtime, exchange)), threads, label)
}

packed_chains <- function(sampler, job, threads) {
  packed <- list()
  deliver <- function(bytes) packed[[length(packed) + 1]] <<- bytes
  exchange <- c(job["chains"], deliver = deliver)
  call_sampler(sampler$binding, sampler$arguments, exchange, threads, sampler$label)
  packed
}
