#!/usr/bin/env bash
# Runs the tests under the address and undefined-behaviour sanitizers, and those of threaded code
# under the thread sanitizer. Any report is a failure. It needs Linux, g++, and the packages that
# tools/test.R installs, and leaves the checkout and R's libraries alone.
#
#   tools/sanitize.sh [address | thread] [pattern of test files]
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export MAKEFLAGS=${MAKEFLAGS:--j$(nproc)} NOT_CRAN=true
unset INFOMAP # It would inherit the preloaded runtime, and then fail to start.

sanitizers=(address thread)
case ${1:-} in address | thread) sanitizers=("$1") && shift ;; esac
pattern=${1:-}
threaded_tests='^(cluster(-directed|-hypergraph|-multilevel|-large|-overlap|-paths|-sizes|-trials)?|trust-support-consensus|partition-scores(-series|-evidence)?|trust-replicates|scan|walk-transitions)$'

# build <library> <flags>
build() {
  local source=$scratch/source
  rm -rf "$source" && mkdir "$source" "$1"
  git ls-files -co --exclude-standard DESCRIPTION NAMESPACE R inst src |
    tar -cf - -T - | tar -xf - -C "$source"
  cat >"$scratch/Makevars" <<END
CXX17 = $(command -v ccache || true) g++ $2
CXX17FLAGS = -O1 -g1 -fno-omit-frame-pointer
END
  CCACHE_NOHASHDIR=true R_MAKEVARS_USER=$scratch/Makevars \
    R CMD INSTALL --no-docs --no-test-load -l "$1" "$source" >"$scratch/build.log" 2>&1 ||
    { cat "$scratch/build.log"; return 1; }
}

# run_tests <library> <runtime> <pattern>
#
# R is not instrumented, so the runtime has to be loaded first, and the C++ library with it, for
# exceptions. Reports go to files, since those of a child process would be lost. The package handles
# no signals, but R's sockets, which future's workers use, allocate in a handler.
run_tests() {
  local status=0 options="log_path=$scratch/report"
  R_MAKEVARS_USER=$scratch/Makevars R_LIBS=$1${R_LIBS:+:$R_LIBS} R CMD env \
    LD_PRELOAD="$(g++ -print-file-name="$2") $(g++ -print-file-name=libstdc++.so)" \
    ASAN_OPTIONS="$options detect_leaks=0" UBSAN_OPTIONS="$options print_stacktrace=1" \
    TSAN_OPTIONS="$options halt_on_error=1 report_signal_unsafe=0" \
    "$(R RHOME)/bin/exec/R" --no-echo --no-restore --args "$3" <<'END' || status=$?
testthat::test_dir(
  "tests/testthat", filter = commandArgs(trailingOnly = TRUE), reporter = "summary",
  package = "hyperwalk", load_package = "installed"
)
END
  if compgen -G "$scratch/report.*" >/dev/null; then
    cat "$scratch"/report.*
    status=1
  fi
  return $status
}

sanitize_address() {
  build "$scratch/address" \
    "-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
  run_tests "$scratch/address" libasan.so "${pattern:-.}"
}

# The sanitizer cannot see how TBB orders its threads. RcppParallel's other back end runs the same
# tasks on plain threads, so that nothing has to be suppressed.
sanitize_thread() {
  [ "$(nproc)" -gt 1 ] || { echo "The thread sanitizer needs two cores."; return 1; }
  build "$scratch/thread" -fsanitize=thread
  RCPP_PARALLEL_BACKEND=tinythread RCPP_PARALLEL_NUM_THREADS=$(nproc) \
    run_tests "$scratch/thread" libtsan.so "${pattern:-$threaded_tests}"
}

for sanitizer in "${sanitizers[@]}"; do
  echo "== $sanitizer (at $SECONDS s)"
  "sanitize_$sanitizer"
done
echo "== no sanitizer reported anything (at $SECONDS s)"
