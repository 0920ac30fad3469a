#' @section Options:
#' * `hyperwalk.threads`: the number of threads, where a call does not give `threads`. It holds for
#'   each of future's workers too.
#' * `hyperwalk.max_memory`: the bytes that one dense matrix, projection or decompressed file may
#'   take. The default is `4 * 2^30`, which is 4 GiB. A continuous search keeps within it.
#' * `hyperwalk.path`: `"dense"` or `"matrix-free"`, to force one way of holding the flow on every
#'   continuous search, for comparing them. By default it follows from the hypergraph's size.
#'
#' Continuous dynamics use AVX2 instructions where the processor has them. The environment variable
#' `HYPERWALK_PORTABLE`, set to anything, turns those off. The results are the same.
#'
#' @section Conditions:
#' Errors inherit from `hyperwalk_error`. They have class `hyperwalk_error_input` for a bad argument
#' or file, and `hyperwalk_error_limit` for a limit. Warnings inherit from `hyperwalk_warning`.
#'
#' @keywords internal
#' @useDynLib hyperwalk, .registration = TRUE
#' @importFrom Rcpp evalCpp
#' @importFrom RcppParallel RcppParallelLibs
#' @importFrom rlang %||% caller_arg caller_env current_env
"_PACKAGE"
