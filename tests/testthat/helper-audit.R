# The function `name` of audit/audit.cpp, which lays the search open. That library is built on first
# use, from the package's headers and against its installed code. HYPERWALK_SOURCES may name another
# folder of headers than src/.
audit <- local({
  functions <- new.env()
  function(name) {
    sources <- Sys.getenv("HYPERWALK_SOURCES", testthat::test_path("../../src"))
    testthat::skip_if_not(dir.exists(sources), "The package's sources are not at hand")
    if (is.null(functions[[name]])) {
      withr::local_envvar(
        PKG_CPPFLAGS = paste0("-I", shQuote(normalizePath(sources))),
        PKG_LIBS = shQuote(getLoadedDLLs()$hyperwalk[["path"]]),
        LD_PRELOAD = NA # A sanitizer's runtime is not for the compiler.
      )
      withr::local_preserve_seed()
      file <- testthat::test_path("audit", "audit.cpp")
      Rcpp::sourceCpp(file, env = functions, cacheDir = tempdir())
    }
    functions[[name]]
  }
})
