# dplyr makes a new table whenever it groups, ungroups or changes a grouped one. These methods give
# it the scan's class back, so that it still plots.

as_scan <- function(table) {
  if (is.data.frame(table)) {
    class(table) <- union("hyperwalk_scan", class(table))
  }
  table
}

# dplyr's generics, which lintr does not see.
# nolint start: object_name_linter.

#' @exportS3Method dplyr::group_by
group_by.hyperwalk_scan <- function(.data, ...) as_scan(NextMethod())

#' @exportS3Method dplyr::rowwise
rowwise.hyperwalk_scan <- function(data, ...) as_scan(NextMethod())

#' @exportS3Method dplyr::ungroup
ungroup.hyperwalk_scan <- function(x, ...) as_scan(NextMethod())

#' @exportS3Method dplyr::dplyr_row_slice
dplyr_row_slice.hyperwalk_scan <- function(data, i, ...) as_scan(NextMethod())

#' @exportS3Method dplyr::dplyr_col_modify
dplyr_col_modify.hyperwalk_scan <- function(data, cols) as_scan(NextMethod())

#' @exportS3Method dplyr::dplyr_reconstruct
dplyr_reconstruct.hyperwalk_scan <- function(data, template) as_scan(NextMethod())

# nolint end

# Columns that some lack, as a stored scan may lack `evidence`, are NA in their rows.
#' @export
rbind.hyperwalk_scan <- function(..., deparse.level = 1) { # nolint: object_name_linter.
  tables <- lapply(unname(list(...)), function(table) {
    `class<-`(table, setdiff(oldClass(table), "hyperwalk_scan"))
  })
  as_scan(vctrs::vec_rbind(!!!tables))
}

#' @export
`[.hyperwalk_scan` <- function(x, ...) as_scan(NextMethod())

#' @export
`[<-.hyperwalk_scan` <- function(x, ..., value) as_scan(NextMethod())

#' @export
`[[<-.hyperwalk_scan` <- function(x, ..., value) as_scan(NextMethod())

#' @export
`$<-.hyperwalk_scan` <- function(x, name, value) as_scan(NextMethod()) # nolint: object_name_linter.

#' @export
`names<-.hyperwalk_scan` <- function(x, value) as_scan(NextMethod())
