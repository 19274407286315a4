# What the stack uses of all that the user gave it, and how much.

# The `attributes`, `similarities` and `covariates` that bear on the links of the net, for the
# recipe, and the names of all that were `offered`.
telling_inputs <- function(spec, net, key, threads) {
  similarities <- spec$bound_similarity$parts
  # A similarity of two nodes that can be linked is also a covariate of their pair.
  direct <- lapply(Filter(\(part) part$is_of_pairs, similarities), direct_similarity, net)
  list(
    attributes = telling_attributes(spec$attributes, net, key, threads),
    similarities = telling_similarities(similarities, net, key, threads),
    covariates = telling_covariates(c(spec$bound_covariates$columns, direct), net),
    offered = list(
      attribute = chosen_attributes(spec$attributes, net), similarity = spec$bound_similarity$names,
      covariate = spec$bound_covariates$names
    )
  )
}

# The names of the attributes and similarities that were offered in vain.
unused_descriptions <- function(plan) {
  used <- c(names(plan$attributes), vapply(c(plan$similarities, plan$covariates), `[[`, "", "name"))
  setdiff(c(plan$offered$attribute, plan$offered$similarity), used)
}

stack_inputs <- function(trained) {
  plan <- trained$plan
  # Features are named by the position of their input among those in use.
  numbered <- function(noun, inputs, input, name = vapply(inputs, `[[`, "", "name")) {
    list2DF(list(
      input = rep_len(input, length(inputs)), name = as.character(name),
      label = sprintf("%s %d", noun, seq_along(inputs))
    ))
  }
  plain <- c(
    "links", if (plan$has_absent) "absent", if (plan$weights) "weights",
    if (trained$recipe$known_only) "rounds"
  )
  used <- rbind(
    data.frame(input = plain, name = plain, label = plain),
    numbered("attribute", plan$attributes, "attribute", names(plan$attributes)),
    numbered("similarity", plan$similarities, "similarity"),
    numbered("covariate", plan$covariates, vapply(plan$covariates, `[[`, "", "input")),
    numbered("member", plan$members, "member")
  )
  offered <- c(as.list(rlang::set_names(plain)), plan$offered, list(member = names(plan$members)))
  rows <- Map(function(input, name) {
    labels <- used$label[used$input == input & used$name == name]
    effects <- vapply(trained$experts, \(expert) sum(expert$effects[labels]), numeric(1))
    for_new <- if (length(effects) > 1 && input != "member") mean(effects[-1]) else NA
    input_rows(input, name, length(labels) > 0, effects[[1]], for_new)
  }, rep(names(offered), lengths(offered)), unlist(offered, use.names = FALSE))
  do.call(rbind, unname(rows))
}
