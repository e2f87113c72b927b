# igraph, tidygraph and network objects. Each is first unpacked to a list:
#
# n, ids, weak    The number of vertices, their names or NULL, and whether the
#                 names are the numbers that network gives by default.
# from, to        Integer vectors.
# unknown         Logical vector or NULL: network's missing edges.
# directed        Logical, or NULL if it does not say.
# second_mode     NULL, or a logical vector for a two-mode graph.
# vertices, extra Named lists of the vertex and the edge attributes.

#' Is an object a graph of igraph, tidygraph or network?
#'
#' The edge lists of network count, because they hold positions in a list of
#' vertices rather than ids.
#'
#' @param x Any object.
#' @noRd
is_graph <- function(x) {
  inherits(x, c("igraph", "network")) ||
    (is.matrix(x) && all(c("n", "vnames") %in% names(attributes(x))))
}

#' Unpack a graph
#'
#' @param x An object for which `is_graph()` holds.
#' @noRd
unpack_graph <- function(x) {
  unpack <- if (inherits(x, "igraph")) unpack_igraph else unpack_network
  graph <- if (is.matrix(x)) unpack_edgelist(x) else unpack(x)
  if (!is.null(graph$ids)) {
    check_id_digits(graph$ids)
    graph$ids <- as_ids(graph$ids)
  }
  graph$weak <- !inherits(x, "igraph") &&
    identical(graph$ids, as_ids(seq_len(graph$n)))
  names(graph$vertices) <- as_utf8(rlang::names2(graph$vertices))
  graph
}

#' @inheritParams unpack_graph
#' @noRd
unpack_igraph <- function(x) {
  rlang::check_installed("igraph", "to read this graph.")
  ends <- igraph::as_edgelist(x, names = FALSE)
  vertices <- lapply(igraph::vertex_attr(x), simplify_values)
  graph <- list(
    n = igraph::vcount(x), ids = vertices[["name"]],
    from = as.integer(ends[, 1]), to = as.integer(ends[, 2]),
    directed = igraph::is_directed(x),
    vertices = vertices[names(vertices) != "name"],
    extra = lapply(igraph::edge_attr(x), simplify_values)
  )
  # `type` may also be an ordinary attribute of a one-mode graph.
  type <- vertices[["type"]]
  if (!is.null(type) && !is_text(type) && setequal(type, 0:1)) {
    if (all(type[graph$from] != type[graph$to])) graph$second_mode <- type == 1
  }
  graph
}

#' @inheritParams unpack_graph
#' @noRd
unpack_network <- function(x) {
  rlang::check_installed("network", "to read this graph.")
  if (network::is.hyper(x)) {
    abort_aplsm("input_form", c(
      "Hypergraphs cannot be read.",
      i = "Pass the matrix of persons by hyperedges to {.fn blsm}."
    ))
  }
  n <- network::network.size(x)
  ends <- network::as.matrix.network.edgelist(x, na.rm = FALSE)
  gather <- function(names, get) {
    values <- lapply(names, function(name) simplify_values(get(name)))
    stats::setNames(values, names)
  }
  vertices <- gather(network::list.vertex.attributes(x), function(name) {
    network::get.vertex.attribute(x, name, unlist = FALSE)
  })
  extra <- gather(network::list.edge.attributes(x), function(name) {
    network::get.edge.attribute(
      x, name,
      unlist = FALSE, null.na = TRUE, deleted.edges.omit = TRUE
    )
  })
  list(
    n = n, ids = vertices[["vertex.names"]],
    from = as.integer(ends[, 1]), to = as.integer(ends[, 2]),
    unknown = extra[["na"]], directed = network::is.directed(x),
    second_mode = if (network::is.bipartite(x)) {
      seq_len(n) > network::get.network.attribute(x, "bipartite")
    },
    vertices = vertices[!names(vertices) %in% c("na", "vertex.names")],
    extra = extra[names(extra) != "na"]
  )
}

#' @inheritParams unpack_graph
#' @noRd
unpack_edgelist <- function(x) {
  n <- attr(x, "n", exact = TRUE)
  first_mode <- attr(x, "bipartite")
  list(
    n = n, ids = attr(x, "vnames"), directed = attr(x, "directed"),
    from = as.integer(x[, 1]), to = as.integer(x[, 2]),
    second_mode = if (is.numeric(first_mode)) seq_len(n) > first_mode,
    vertices = list(),
    extra = if (ncol(x) > 2) list(weight = x[, 3]) else list()
  )
}

#' A list of single values as a vector; anything else as it is
#'
#' @param x Any vector.
#' @noRd
simplify_values <- function(x) {
  if (!rlang::is_bare_list(x) || length(x) == 0 || any(lengths(x) > 1)) {
    return(x)
  }
  x[lengths(x) == 0] <- NA
  classed <- Find(is.object, x)
  if (is.factor(classed)) x <- lapply(x, as.character)
  values <- unlist(x, use.names = FALSE)
  if (!is.null(classed) && !is.factor(classed)) {
    attributes(values) <- attributes(unname(classed))
  }
  values
}

#' The value of each edge of a graph, `NA` for network's missing edges
#'
#' @param graph List, from `unpack_graph()`.
#' @param values `NULL` or a double vector.
#' @noRd
with_unknown_edges <- function(graph, values) {
  if (!any(graph$unknown)) {
    return(values)
  }
  if (is.null(values)) values <- rep(1, length(graph$from))
  replace(values, graph$unknown, NA)
}

#' The ties of a one-mode graph
#'
#' @inheritParams unpack_graph
#' @inheritParams read_ties
#' @noRd
graph_ties <- function(x, family, weight, arg) {
  graph <- unpack_graph(x)
  if (!is.null(graph$second_mode)) {
    abort_aplsm("two_mode", c(
      "{.arg {arg}} is a two-mode graph, but must tie persons to persons.",
      i = "Fit it with {.fn blsm}, or pass it as {.arg attributes}.",
      i = if (inherits(x, "igraph")) {
        "If it has one mode, rename its vertex attribute {.field type}."
      }
    ))
  }
  if (is.null(graph$ids) || graph$weak) graph <- with_attribute_ids(graph)
  check_ids(graph$ids, paste0("the vertex names of `", arg, "`"))
  if (isFALSE(graph$directed)) {
    graph[c("from", "to")] <- list(
      pmin(graph$from, graph$to), pmax(graph$from, graph$to)
    )
  }
  values <- tie_values(graph$extra, family, weight, graph)
  graph$value <- with_unknown_edges(graph, values)
  c(
    list(
      ids = graph$ids, weak = graph$weak, form = "graph",
      directed = graph$directed, vertices = graph$vertices,
      id_attribute = graph$id_attribute
    ),
    listed_ties(graph, family)
  )
}

#' Name a graph's vertices by an attribute such as `id`, if it has one
#'
#' @inheritParams with_unknown_edges
#' @noRd
with_attribute_ids <- function(graph) {
  headers <- names(graph$vertices)
  labels <- which(tolower(headers) == "label")
  for (k in c(which(is_id_header(headers)), labels)) {
    ids <- as_ids(graph$vertices[[k]])
    if (!anyNA(ids) && anyDuplicated(ids) == 0) {
      graph$ids <- ids
      graph$weak <- FALSE
      graph$id_attribute <- headers[[k]]
      graph$vertices[[k]] <- NULL
      break
    }
  }
  graph
}

#' A graph's vertex attributes as a table
#'
#' @param graph List with `vertices` and `ids`.
#' @param n Number of vertices.
#' @param chosen `NULL` or a character vector. The attributes to use.
#' @noRd
vertex_table <- function(graph, n, chosen = NULL) {
  columns <- graph$vertices
  unknown <- setdiff(chosen, names(columns))
  if (length(unknown) > 0) {
    abort_aplsm("vertex_attributes", c(
      "The graph has no vertex attribute {some(unknown)}.",
      i = if (length(columns) > 0) "It has {some(names(columns), 15)}."
    ))
  }
  if (!is.null(chosen)) columns <- columns[unique(chosen)]
  list(columns = columns, n = n, row_ids = graph$ids, weak = FALSE)
}

#' A graph that is given as `attributes`, as a matrix or a table
#'
#' @inheritParams unpack_graph
#' @inheritParams attribute_source
#' @noRd
graph_attributes <- function(x, edges) {
  graph <- unpack_graph(x)
  second <- graph$second_mode
  if (is.null(second)) {
    abort_aplsm("two_mode", c(
      "A graph given as {.arg attributes} must have two modes, with every edge
       between a person and an attribute.",
      i = "In igraph, set the vertex attribute {.field type} to {.code FALSE}
           for persons and {.code TRUE} for attributes.",
      i = "To use vertex attributes, pass them as a data frame."
    ))
  }
  valued <- edges$counts || !is.null(edges$weight)
  family <- if (valued) "poisson" else "binary"
  values <- tie_values(graph$extra, family, edges$weight, graph)
  two_mode_matrix(graph, with_unknown_edges(graph, values), edges$counts)
}

#' The matrix of persons by attributes of a two-mode graph
#'
#' @inheritParams with_unknown_edges
#' @param counts Logical. Do repeated edges add up?
#' @noRd
two_mode_matrix <- function(graph, values, counts) {
  second <- graph$second_mode
  place <- ifelse(second, cumsum(second), cumsum(!second))
  turned <- second[graph$from]
  edges <- list(
    from = place[ifelse(turned, graph$to, graph$from)],
    to = place[ifelse(turned, graph$from, graph$to)], value = values
  )
  merging <- if (counts && is.null(values)) "poisson" else "gaussian"
  x <- tie_matrix(edges, c(sum(!second), sum(second)), merging)
  if (!graph$weak) dimnames(x) <- list(graph$ids[!second], graph$ids[second])
  x
}
