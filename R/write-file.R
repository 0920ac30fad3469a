# Every file that the package leaves on disk is written here: whole, or not at all.

is_gzip_name <- function(file) {
  grepl("[.]gz$", file, ignore.case = TRUE, useBytes = TRUE)
}

# `chunks` is a list of raw vectors, or of functions that give one. They fill a temporary file
# beside `file`, which takes its place once all of it is on the disk.
write_atomically <- function(file, chunks, gzip = is_gzip_name(file)) {
  force(chunks)
  target <- normalizePath(file, mustWork = FALSE) # A link stays, and its target is replaced.
  if (!nzchar(file) || !cpp_is_file_or_absent(enc2native(target)) || !dir.exists(dirname(target))) {
    abort_input("{.arg file} must be the name of an ordinary file in a folder that exists.")
  }
  if (file.exists(target) && file.access(target, 2) != 0) {
    abort_input("{.arg file} exists, and is protected from writing.")
  }
  partial <- tempfile("hyperwalk-", dirname(target))
  on.exit(unlink(partial, expand = FALSE))
  or_abort(cpp_write_file(enc2native(partial), chunks, gzip), "The file cannot be written.")
  if (file.exists(target)) {
    Sys.chmod(partial, file.mode(target), use_umask = FALSE)
  }
  or_abort(file.rename(partial, target), "The file cannot be replaced.")
}

file_bytes <- function(path) {
  readBin(path, "raw", file.size(path))
}
