most_explained_pairs <- 6
# Of the shared neighbours, and of the paths of three links.
most_drawn <- c(shared = 4, bridges = 3)
# Each end's other neighbours lie above and below the pair in turn, so that no label covers it.
heights_of_others <- c(0.45, -0.45, 0.9, -0.9)
# For one, two and three columns of panels, in a plot seven inches wide.
explanation_text <- data.frame(
  size = c(2.8, 2.3, 1.9), in_label = c(24, 13, 10), in_title = c(90, 52, 34)
)

node_roles <- c(
  pair = "The pair", shared = "Shared neighbour", path = "On a longer path",
  other = "Other neighbour"
)

#' @rdname linklimit_plots
#' @export
autoplot.link_explanation <- function(object, ...) {
  net <- bare_net_of(object)
  if (nrow(object) == 0) abort_expected("object", "a table of pairs", "empty")
  pairs <- resolve_pairs(net, utils::head(object, most_explained_pairs), "object")
  neighbours <- neighbour_lists(net)
  panels <- Map(surroundings_layout, pairs$from, pairs$to, seq_along(pairs$from), list(neighbours))
  stacked <- function(part) do.call(rbind, lapply(panels, `[[`, part))
  nodes <- stacked("nodes")
  text <- explanation_text[columns_of_panels(length(panels)), ]
  name_of <- function(node, most) shortened(as.character(node_labels(net, node)), most)
  nodes$label <- name_of(nodes$node, text$in_label)
  # The outer labels grow inward.
  nodes$hjust <- ifelse(nodes$role == "other", as.double(nodes$x > 0), 0.5)
  nodes$role <- factor(node_roles[nodes$role], node_roles)
  of_each_end <- text$in_title / 2 - 3
  named <- sprintf(
    "%s %s %s%s", name_of(pairs$from, of_each_end), if (is_ordered(net)) "to" else "and",
    name_of(pairs$to, of_each_end),
    ifelse(is_ordered(net) & have_reverse(net, pairs), ", whose reverse is a link", "")
  )
  summaries <- vapply(panels, `[[`, "", "summary")
  titles <- paste0(wrap_label(named, text$in_title), "\n", wrap_label(summaries, text$in_title))
  link <- ggplot2::aes(xend = .data$xend, yend = .data$yend)
  asked <- data.frame(panel = seq_along(titles), x = 0, xend = 1, y = 0, yend = 0)
  ggplot2::ggplot(nodes, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_segment(link, stacked("links"), colour = "grey65", linewidth = 0.3) +
    ggplot2::geom_segment(
      link, asked,
      colour = "#D55E00", linewidth = 0.8, linetype = ifelse(are_links(net, pairs), "solid", "22")
    ) +
    ggplot2::geom_label(
      ggplot2::aes(label = .data$label, fill = .data$role, hjust = .data$hjust),
      size = text$size, label.padding = ggplot2::unit(0.12, "lines"), key_glyph = "rect"
    ) +
    ggplot2::scale_fill_manual(
      NULL, values = rlang::set_names(c("#F3B285", "#9CD2F2", "#A8E0C8", "white"), node_roles)
    ) +
    ggplot2::facet_wrap("panel", labeller = ggplot2::as_labeller(\(i) titles[as.integer(i)])) +
    ggplot2::coord_cartesian(xlim = c(-0.38, 1.38), ylim = c(-1.05, 1.05)) +
    ggplot2::labs(x = NULL, y = NULL, caption = explanation_caption(panels, nrow(object))) +
    plot_theme() +
    ggplot2::theme(
      legend.position = "bottom", legend.key.width = ggplot2::unit(1, "lines"),
      legend.key.height = ggplot2::unit(0.7, "lines"), panel.grid = ggplot2::element_blank(),
      legend.key = ggplot2::element_rect(colour = "grey40"), axis.text = ggplot2::element_blank(),
      axis.ticks = ggplot2::element_blank(), strip.text = ggplot2::element_text(size = 7.5)
    )
}

# Names often differ only at their end.
shortened <- function(labels, most) {
  kept <- (most - 2) %/% 2
  ends <- paste0(substr(labels, 1, kept), "..", substring(labels, nchar(labels) - kept + 1))
  ifelse(nchar(labels) > most, ends, labels)
}

explanation_caption <- function(panels, pairs) {
  notes <- c(
    if (pairs > length(panels)) sprintf("The first %d of %d pairs.", length(panels), pairs),
    if (any(vapply(panels, `[[`, NA, "partial"))) {
      "Where a node has many neighbours, only those of least degree are drawn."
    }
  )
  if (length(notes) > 0) paste(notes, collapse = " ")
}

# The pair lies level, its shared neighbours above it, longer paths below, and the rest outside.
surroundings_layout <- function(from, to, panel, neighbours) {
  around <- surroundings(from, to, neighbours)
  paths <- short_paths(around, neighbours)
  shared <- utils::head(around$shared, most_drawn[["shared"]])
  bridges <- around$bridges
  apart <- !bridges[, 1] %in% around$shared & !bridges[, 2] %in% around$shared
  bridges <- utils::head(bridges[apart, , drop = FALSE], most_drawn[["bridges"]])
  detour <- if (length(paths) == 1 && length(paths[[1]]) > 4) setdiff(paths[[1]], c(from, to))
  column <- function(nodes, role, x, heights) {
    y <- seq(heights[[1]], heights[[2]], length.out = length(nodes) + 2)[seq_along(nodes) + 1]
    data.frame(node = nodes, role = rep(role, length(nodes)), x = rep_len(x, length(nodes)), y = y)
  }
  others_of <- function(end, x) {
    others <- setdiff(neighbours[[end]], c(from, to, around$shared, bridges, detour))
    others <- utils::head(others[order(lengths(neighbours[others]))], length(heights_of_others))
    replace(column(others, "other", x, c(0, 0)), "y", list(heights_of_others[seq_along(others)]))
  }
  along <- seq_along(detour) / (length(detour) + 1)
  nodes <- rbind(
    data.frame(node = c(from, to), role = "pair", x = 0:1, y = 0),
    column(shared, "shared", 0.5, c(0.05, 1.2)),
    column(unique(bridges[, 1]), "path", 0.27, c(-0.05, -1.2)),
    column(unique(bridges[, 2]), "path", 0.73, c(-0.05, -1.2)),
    data.frame(
      node = as.integer(detour), role = rep("path", length(detour)),
      x = (1 - cospi(along)) / 2, y = -0.85 * sinpi(along)
    ),
    others_of(from, -0.42), others_of(to, 1.42)
  )
  list(
    nodes = cbind(nodes, panel), links = drawn_links(nodes, panel, neighbours),
    partial = !all(c(neighbours[[from]], neighbours[[to]]) %in% nodes$node),
    summary = describe_surroundings(around, paths)
  )
}

# Those of the pair's own nodes, and those along the longer paths.
drawn_links <- function(nodes, panel, neighbours) {
  a <- rep(seq_len(nrow(nodes)), lengths(neighbours[nodes$node]))
  b <- match(unlist(neighbours[nodes$node]), nodes$node)
  on_path <- nodes$role[a] == "path" & nodes$role[b] == "path" & nodes$x[a] != nodes$x[b]
  kept <- which(a < b & b > 2 & (a <= 2 | on_path))
  data.frame(
    panel = rep(panel, length(kept)), x = nodes$x[a[kept]], y = nodes$y[a[kept]],
    xend = nodes$x[b[kept]], yend = nodes$y[b[kept]]
  )
}

describe_surroundings <- function(around, paths) {
  if (length(paths) == 0) {
    "No path through other nodes"
  } else if (length(paths[[1]]) > 4) {
    sprintf("%d links apart", length(paths[[1]]) - 1)
  } else {
    sprintf(
      "%d shared, %s of three links", length(around$shared), count_of(nrow(around$bridges), "path")
    )
  }
}
