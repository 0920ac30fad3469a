# A scan prints as a tibble, under a header that warns of numbers that would mislead.

#' @importFrom tibble tbl_sum
#' @method tbl_sum hyperwalk_scan
#' @export
tbl_sum.hyperwalk_scan <- function(x, ...) {
  underflowed <- sum(vapply(x[["result"]], has_underflowed, logical(1)))
  c(
    NextMethod(),
    Underflow = if (underflowed > 0) {
      paste("In", count_of(underflowed, "row"), "the stability is positive, but below 1e-307.")
    },
    "No flow" = note_on_no_flow_in(x),
    Null = if ("p_value" %in% names(x)) attr(x, "kept"),
    Final = if (any(x[["final"]] %in% TRUE)) {
      "Continuous stability ends in a plateau on any data, noise too. See ?robust_scales."
    }
  )
}

# The note for the row that has most nodes without flow. Infinite size biases can add to them.
note_on_no_flow_in <- function(scan) {
  nodes <- lapply(scan[["result"]], nodes_without_flow)
  counts <- lengths(nodes)
  if (any(counts > 0)) {
    paste0(if (any(counts != counts[1])) "Up to ", note_on_no_flow(nodes[[which.max(counts)]]))
  }
}
