# Where the example files that do not come with the package are found.

example_source <- list(
  url = paste0(
    "https://raw.githubusercontent.com/mapequation/mapping-hypergraphs/",
    "f81425c6bbd45b0537f8a0da2ddc24ec79730593/data"
  ),
  sha256 = c(
    "references-weighted.txt" = "63661ad4416d9dac4f573a9315fab815ac47525ad4d20ddb2a8a6ca039433d09",
    "hyperedge-names.csv" = "9f535ec19514c73f13f3f3e916036b15db68df9c8fb9c4e227852fbf2cf55636",
    "paleo-1-77.txt" = "ea471140f8d08e0cf3d09076fa30b903a59194dc90f1b78cadc0f5468d61b2f6"
  )
)

congress_source <- list(
  url = paste0(
    "https://raw.githubusercontent.com/PhilChodrow/HypergraphModularity/",
    "f43f6ed7cbe4f774dc9aeccb903547de40475d8b/data/congress-committees"
  ),
  sha256 = c(
    "house_committees.csv" = "46cc7e56c3ee05c27ee123e0341a292f59de564772277f2bb4c7c890a90b99d0"
  )
)

# The path of an intact copy of a file. `name` is its path within the folder of data or the cache.
example_file <- function(name, source = example_source) {
  folder <- Sys.getenv("HYPERWALK_DATA")
  path <- file.path(if (nzchar(folder)) folder else tools::R_user_dir("hyperwalk", "cache"), name)
  url <- paste0(source$url, "/", basename(name))
  sha256 <- source$sha256[[basename(name)]]
  if (has_hash(path, sha256)) {
    return(path)
  }
  failure <- if (nzchar(folder)) {
    "It is missing from the folder that HYPERWALK_DATA names, or has been changed."
  } else {
    download_checked(url, path, sha256)
  }
  if (!is.null(failure)) {
    abort_input(c(
      "Cannot get the example file {.file {basename(name)}}.",
      x = "{failure}",
      i = "Download {.url {url}} and save it as {.file {path}}."
    ))
  }
  path
}

has_hash <- function(path, sha256) {
  utils::file_test("-f", path) && cli::hash_file_sha256(path.expand(path)) == sha256
}

# Returns NULL, or why it failed. The hash alone decides whether the download is good: its warnings
# and errors serve only to explain a bad one.
download_checked <- function(url, path, sha256) {
  download <- tempfile("download-")
  on.exit(unlink(download))
  cli::cli_inform("Downloading {.file {basename(path)}} to {.path {dirname(path)}}.")
  complaints <- character()
  note <- function(condition) complaints <<- c(complaints, conditionMessage(condition))
  tryCatch(
    withCallingHandlers(
      utils::download.file(url, download, mode = "wb", quiet = TRUE),
      warning = function(warning) {
        note(warning)
        tryInvokeRestart("muffleWarning")
      }
    ),
    error = note
  )
  if (!has_hash(download, sha256)) {
    return(paste(c(complaints, if (file.exists(download)) wrong_hash(download)), collapse = " "))
  }
  dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
  if (!dir.exists(dirname(path))) {
    return("The folder of the cache cannot be made.")
  }
  on_behalf_of(NULL, write_atomically(path, list(file_bytes(download)), gzip = FALSE), path)
  NULL
}

wrong_hash <- function(download) {
  paste(
    "The", format_count(file.size(download)), "bytes that were saved do not have the expected",
    "SHA-256 hash. The file has changed, or was cut off on its way or by a full disk."
  )
}
