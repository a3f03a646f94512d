#!/usr/bin/env bash
# run.sh BUILD_FOLDER [SECONDS [PARSER]]: fuzzes each parser that has a folder in seeds/, one a core.
# What it learns and what it finds stay in BUILD_FOLDER/fuzz/PARSER.
set -euo pipefail
seeds=$(dirname "$0")/seeds
build=$1 seconds=${2:-600}
export seeds build seconds
# Each input is written to a file, which on a disk takes most of the time.
[[ ! -w /dev/shm ]] || export TMPDIR=/dev/shm

fuzz() {
  local out=$build/fuzz/$1
  mkdir -p "$out/corpus"
  if PARSER=$1 ASAN_OPTIONS=detect_leaks=0:alloc_dealloc_mismatch=0 "$build/tests/parpath-fuzz" \
    -max_total_time="$seconds" -max_len=4096 -timeout=30 -artifact_prefix="$out/" \
    "$out/corpus" "$seeds/$1" &>"$out/log"; then
    echo "$1: $(grep '^Done' "$out/log")"
  else
    echo "$1: FAILED; see $out/log"
    return 1
  fi
}
export -f fuzz

find "$seeds" -mindepth 1 -maxdepth 1 -name "${3:-*}" -printf '%f\n' | sort |
  xargs -P "${JOBS:-$(nproc)}" -I {} bash -c 'fuzz {}'
