# Set-up for the other scripts, on a machine that has only R and a compiler. It installs what is
# missing and never upgrades: the newest versions of some packages refuse older versions of R.
source("tools/build.R", local = TRUE)

# The packages that DESCRIPTION names in these fields.
declared_packages <- function(fields) {
  entries <- unlist(strsplit(read.dcf("DESCRIPTION", fields), ","))
  setdiff(trimws(sub("[(].*", "", entries)), c("R", NA))
}

# What the tests need besides the package.
test_packages <- function() {
  setdiff(declared_packages("Suggests"), c("knitr", "rmarkdown"))
}

missing_packages <- function(packages) {
  packages[!vapply(packages, function(name) nzchar(system.file(package = name)), logical(1))]
}

install_missing <- function(packages) {
  if (length(missing_packages(packages)) > 0 && is_root_on_debian()) {
    install_from_debian(missing_packages(packages))
  }
  if (length(missing_packages(packages)) > 0) {
    install_from_cran(missing_packages(packages))
  }
  if (length(missing_packages(packages)) > 0) {
    stop("Could not install ", toString(missing_packages(packages)), ".", call. = FALSE)
  }
}

is_root_on_debian <- function() {
  R.home() == "/usr/lib/R" && nzchar(Sys.which("apt-get")) &&
    Sys.info()[["effective_user"]] == "root"
}

# Debian's packages come built, and match its R.
install_from_debian <- function(packages) {
  system2("apt-get", c("update", "-qq"))
  offered <- system2("apt-cache", c("pkgnames", "r-cran-"), stdout = TRUE)
  apt_install(intersect(paste0("r-cran-", tolower(packages)), offered))
}

# The tests of the app drive Chromium. Where it cannot be installed, they are skipped.
install_browser <- function() {
  if (!all(nzchar(Sys.which(c("chromium", "chromedriver")))) && is_root_on_debian()) {
    system2("apt-get", c("update", "-qq"))
    apt_install(c("chromium", "chromium-driver"))
  }
}

apt_install <- function(wanted) {
  options <- c("install", "-y", "-qq", "--no-install-recommends", "--no-upgrade")
  system2("apt-get", c(options, wanted), env = "DEBIAN_FRONTEND=noninteractive")
}

# Left to itself, install.packages() would also upgrade the dependencies that are installed.
install_from_cran <- function(packages) {
  repos <- getOption("repos")
  repos[repos == "@CRAN@"] <- "https://cloud.r-project.org"
  available <- utils::available.packages(repos = repos)
  wanted <- character()
  while (length(packages) > 0) {
    wanted <- c(wanted, packages)
    needed <- unique(unlist(tools::package_dependencies(packages, available)))
    packages <- missing_packages(setdiff(as.character(needed), wanted))
  }
  utils::install.packages(
    wanted, user_library(), repos,
    available = available, dependencies = FALSE, Ncpus = core_count()
  )
}

# The first of R_LIBS if that is set, and otherwise R's personal library, made if need be.
user_library <- function() {
  folders <- strsplit(Sys.getenv(c("R_LIBS", "R_LIBS_USER")), .Platform$path.sep)
  folder <- path.expand(setdiff(unlist(folders), "")[1])
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  .libPaths(c(folder, .libPaths()))
  folder
}

core_count <- function() {
  max(1, parallel::detectCores(), na.rm = TRUE)
}

# Installs the package whose sources are in the folder `from`, and the packages `also`.
install_hyperwalk <- function(also = character(), from = ".", library = user_library()) {
  install_missing(c(declared_packages(c("Imports", "LinkingTo")), also))
  if (!nzchar(Sys.getenv("MAKEFLAGS"))) {
    Sys.setenv(MAKEFLAGS = paste0("-j", min(8, core_count())))
  }
  build_if_changed(from, library)
}

# A copy of the sources without what was built from them, which lasts until R ends.
copy_of_sources <- function() {
  files <- system2("git", c("ls-files", "-co", "--exclude-standard"), stdout = TRUE)
  copy <- file.path(tempfile(), "hyperwalk")
  for (folder in unique(dirname(file.path(copy, files)))) dir.create(folder, FALSE, TRUE)
  file.copy(files, file.path(copy, files))
  copy
}
