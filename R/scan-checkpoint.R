# A checkpoint is a folder with a file for each finished task. Every file says which scan it belongs
# to and carries a checksum, so that no file depends on another, and any may be lost or damaged.
#
# A file is an RDS of `format_version`, `sha256` and `bytes`. The bytes are a serialised list of the
# task's `name`, its `outcome`, and `scan`: a digest of the hypergraph, the settings and the seed.

checkpoint_version <- 1L
checkpoint_pattern <- "^hyperwalk-[a-z]+-[0-9]+-[0-9]+[.]rds$"

# Gives the `seed` to use, `read(name)`, which is NULL for a task not yet done, and
# `write(name, outcome)`.
open_checkpoint <- function(folder, x, plan, seed, call = caller_env()) {
  force(call)
  if (is.null(folder)) {
    nothing <- function(...) NULL
    return(list(seed = resolve_seed(seed, call), read = nothing, write = nothing))
  }
  folder <- make_checkpoint_folder(folder, call)
  saved <- lapply(list.files(folder, checkpoint_pattern, full.names = TRUE), read_saved_task, call)
  saved <- Filter(Negate(is.null), saved)
  names(saved) <- vapply(saved, `[[`, character(1), "name")
  scan <- describe_scan(x, plan, resolve_seed(seed %||% saved[1][[1]]$scan$seed, call))
  for (task in saved) check_same_scan(task$scan, scan, folder, call)
  list(
    seed = scan$seed,
    read = function(name) saved[[name]]$outcome,
    write = function(name, outcome) {
      save_task(list(name = name, outcome = outcome, scan = scan), folder, call)
    }
  )
}

make_checkpoint_folder <- function(checkpoint, call) {
  check_string(checkpoint, call = call)
  dir.create(checkpoint, showWarnings = FALSE, recursive = TRUE)
  if (!dir.exists(checkpoint) || file.access(checkpoint, 2) != 0) {
    abort_input(
      "{.arg checkpoint} must be a folder that can be written to, and {.file {checkpoint}} is not.",
      call = call
    )
  }
  normalizePath(checkpoint)
}

describe_scan <- function(x, plan, seed) {
  numbers <- list(
    x$member_node, x$member_edge, weights_of_members(x), weights_of_edges(x),
    x$member_direction == "tail", nchar(x$nodes, "bytes"), if (has_layers(x)) layer_positions(x)
  )
  bytes <- lapply(numbers, function(values) writeBin(as.double(values), raw(), endian = "little"))
  bytes <- c(unlist(bytes), charToRaw(paste(enc2utf8(x$nodes), collapse = "")))
  walks <- lapply(plan$walks, stated_walk_options)
  scan <- list(
    x = cli::hash_raw_sha256(bytes), time = plan$time, sigma = unique(plan$series$sigma),
    method = unique(plan$series$method), dynamics = unique(plan$series$dynamics),
    series = nrow(plan$series) / length(unique(plan$series$model)),
    walk = if (length(walks) == 1) walks[[1]] else walks, trials = plan$trials, seed = seed
  )
  # Settings at their defaults are left out, since a checkpoint may be older than they are.
  c(scan, changed_settings(plan$code, code_settings))
}

check_same_scan <- function(saved, scan, folder, call) {
  # Times such as 10^0.1 may differ in their last digit between machines.
  same <- function(name) isTRUE(all.equal(saved[[name]], scan[[name]], tolerance = 1e-14))
  differing <- Filter(Negate(same), union(names(scan), names(saved)))
  if (length(differing) > 0) {
    differing <- if (identical(differing, "series")) "dynamics" else setdiff(differing, "series")
    abort_input(
      c(
        "The checkpoint {.file {folder}} holds a scan with another {.arg {differing}}.",
        i = "Repeat the call that made it, or give another folder."
      ),
      call = call
    )
  }
}

# NULL if the file is damaged.
read_saved_task <- function(path, call) {
  file <- tryCatch(readRDS(path), error = function(e) NULL, warning = function(w) NULL)
  if (!is.list(file) || !is.raw(file$bytes)) {
    return(NULL)
  }
  if (!identical(file$sha256, checksum(file$bytes, file$format_version))) {
    return(NULL)
  }
  if (!identical(file$format_version, checkpoint_version)) {
    abort_input(
      c(
        "The checkpoint file {.file {path}} was saved by a later version of hyperwalk.",
        i = "Update the package, or give another folder."
      ),
      call = call
    )
  }
  unserialize(file$bytes)
}

checksum <- function(bytes, version) {
  cli::hash_raw_sha256(c(charToRaw(toString(version)), bytes))
}

# The file appears under its name only once it is whole.
save_task <- function(task, folder, call) {
  bytes <- serialize(task, NULL, version = 2)
  file <- list(
    format_version = checkpoint_version, sha256 = checksum(bytes, checkpoint_version), bytes = bytes
  )
  path <- file.path(folder, paste0("hyperwalk-", task$name, ".rds"))
  tryCatch(
    # An RDS file is a serialised object, gzipped.
    write_atomically(path, list(serialize(file, NULL)), gzip = TRUE),
    hyperwalk_error = function(cause) {
      cause$call <- NULL
      abort_input("Cannot write to the checkpoint {.file {folder}}.", parent = cause, call = call)
    }
  )
}
