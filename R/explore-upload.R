# A file that the browser has sent. It is read where shiny put it, and its name is never a path.

# The upload's `name`, its `path`, and a `job` whose code is the name and whose value is the path.
# shiny passes on whatever a client says that the input is, so nothing in `file` is trusted.
accept_upload <- function(file, board) {
  name <- if (is.list(file)) file[["name"]]
  path <- if (is.list(file)) file[["datapath"]]
  path <- if (rlang::is_string(path)) normalizePath(path, "/", mustWork = FALSE)
  shiny::validate(shiny::need(
    rlang::is_string(name) && !is.null(path) && is_uploaded(path),
    "This is not a file that was uploaded. Choose the file again."
  ))
  list(name = name, path = path, job = given_job(board, "path", name, path))
}

# shiny puts each upload into a folder of its own in tempdir(), named by 24 hexadecimal digits.
is_uploaded <- function(path) {
  folder <- dirname(path)
  dirname(folder) == normalizePath(tempdir(), "/") && grepl("^[0-9a-f]{24}$", basename(folder)) &&
    utils::file_test("-f", path)
}

# The format that the upload's name tells, or NULL. Its path may have lost that, as from ".gmt.gz".
# JSON is left to the reader, which knows it by its opening, and tells HIF from XGI's format.
format_of_upload <- function(upload) {
  format <- format_by_name(upload$name)
  shiny::validate(shiny::need(
    !identical(format, "simplices"),
    "Simplices come in several files. Read them with read_hypergraph(), and explore the result."
  ))
  if (!identical(format, "hif")) format
}

# The reader's notes give the path of the file, which the user knows by its name.
name_upload_in_notes <- function(outcome, upload) {
  outcome$notes <- lapply(outcome$notes, function(note) {
    note$text <- sub(upload$path, upload$name, note$text, fixed = TRUE)
    note
  })
  outcome
}
