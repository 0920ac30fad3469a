#' A scan as a tidy table
#'
#' @param x A result of [scan_communities()], or some of its rows.
#' @inheritParams tidy.hyperwalk_communities
#' @param ... Must be empty.
#' @return A tibble with a row for each row of the scan and each node, community or trial: `method`,
#'   `dynamics`, `sigma`, `time`, any options of the walk that are columns of the scan, and the
#'   columns of [tidy()][tidy.hyperwalk_communities] on that row's result. Communities are numbered
#'   by size in each row, so a number need not mean the same nodes in the next. An attribute with
#'   the name of another column gets the suffix `_attribute`.
#' @family scans
#' @export
#' @examples
#' scan <- scan_communities(example_hypergraph("schematic"), time = c(0.5, 2), seed = 1)
#' tidy(scan)
#' tidy(scan, "communities")
tidy.hyperwalk_scan <- function(x, what = c("nodes", "communities", "trials"), ...) {
  check_no_dots(...)
  what <- check_choice(what, c("nodes", "communities", "trials"))
  check_scan(x, "result")
  tables <- lapply(unname(x$result), tidy, what)
  rows <- rep(seq_along(tables), vapply(tables, nrow, integer(1)))
  settings <- lapply(as.list(x)[c(setting_columns, walk_columns(x))], `[`, rows)
  with_attributes(settings, as.list(vctrs::vec_rbind(without_rows(what), !!!tables)))
}

# The columns that a scan of no rows still gives.
without_rows <- function(what) {
  switch(what,
    nodes = tibble::tibble(node = character(), community = integer(), flow = numeric()),
    communities = tibble::tibble(
      community = integer(), size = integer(), flow = numeric(), exit_flow = numeric(),
      label = character()
    ),
    trials = tibble::tibble(
      trial = integer(), stability = numeric(), codelength = numeric(), communities = integer()
    )
  )
}
