# Which methods suit which kind of network.

# For one-mode networks, the paper's.
default_methods <- function(x) {
  switch(network_kind(x),
    one_mode = paper_predictors(),
    two_mode = c("l3", "ch2_l3", "ch3_l3", "cma", "spm"),
    ordered = c(
      "cn_transitive", "cn_cyclic", "cn_sources", "cn_targets", "bifan", "reciprocity", "out_in",
      "spm"
    )
  )
}

# The `counterpart` of an index that counts common neighbours.
needs_triangles <- function(name) {
  function(spec, kind) {
    if (kind == "two_mode") {
      list(name = name, reason = "nodes on different sides have no common neighbours")
    }
  }
}

warn_about_counterparts <- function(predictors, x) {
  for (predictor in predictors) {
    other <- type_of(predictor$spec)$counterpart(predictor$spec, network_kind(x))
    if (!is.null(other)) {
      warn_linklimit(
        "Method {.val {predictor$name}} does not suit a {kind_title(x)} network: {other$reason}.
         Its counterpart is {.val {other$name}}.",
        class = "linklimit_warning_counterpart"
      )
    }
  }
}
