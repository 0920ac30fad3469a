#!/usr/bin/env bash
# Fuzzes the parsers, one after another, and stops at the first that fails.
#
#   tools/fuzz.sh [CPU seconds for each] [json | tables | numbered | records | workbooks ...]
#
# By default all five run, for ten minutes each. `json` is the parser in C++, under the address and
# undefined-behaviour sanitizers, and needs clang with libFuzzer. The others are the families of
# readers in tools/fuzz/readers.R, and try the installed package. Inputs that fail are kept in
# FUZZ_DIR, a new temporary folder by default, and so is the corpus of `json`, which a later run in
# the same folder builds on.
set -euo pipefail
cd "$(dirname "$0")/.."
seconds=${1:-600}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || targets=(json tables numbered records workbooks)
work=${FUZZ_DIR:-$(mktemp -d)}

fuzz_json() {
  local folder=$work/json status=0
  mkdir -p "$folder/corpus"
  cp inst/extdata/*.json "$folder/corpus"
  printf '%s' '[-1.5e+3, true, null, NaN, -Infinity, "\n\u00e9\ud83d\udc38", {"": []}]' \
    >"$folder/corpus/kinds"
  clang++ -std=c++17 -O1 -g -Isrc -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer,address,undefined \
    -fno-sanitize-recover=all tools/fuzz/json.cpp src/text/json.cpp -o "$folder/fuzzer"
  # libFuzzer counts time by the clock, so the limit on CPU time ends it, with the signal XCPU.
  (
    ulimit -c 0 && ulimit -S -t "$seconds"
    exec "$folder/fuzzer" -max_len=2048 -timeout=60 -artifact_prefix="$folder/" "$folder/corpus"
  ) >"$folder/log" 2>&1 || status=$?
  [ "$(kill -l "$status")" = XCPU ] || { tail -n 60 "$folder/log"; return 1; }
  grep '^#' "$folder/log" | tail -n 1
}

for target in "${targets[@]}"; do
  echo "== $target, in $work/$target"
  mkdir -p "$work/$target"
  case $target in
    json) fuzz_json ;;
    *) Rscript tools/fuzz/readers.R "$target" "$seconds" "$work/$target" ;;
  esac
done
