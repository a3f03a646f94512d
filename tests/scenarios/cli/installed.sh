#!/usr/bin/env bash
# installed.sh BUILD_FOLDER: installs parpath, moves it to an awkward path, and uses it from an empty
# folder as a user who is not root.
set -euo pipefail
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT
cmake --install "$1" --prefix "$place/first" >/dev/null
prefix="$place/l'été \"à\" Paris"
mv "$place/first" "$prefix"
mkdir "$place/empty"
chmod -R a+rwX "$place"
cd "$place/empty"

user=(env "HOME=$PWD")
((EUID != 0)) || user+=(setpriv --reuid=65534 --regid=65534 --clear-groups)
parpath() { "${user[@]}" "$prefix/bin/parpath" "$@"; }
says() { grep -F -- "$1" >/dev/null; }

parpath --version | says 'parpath 0.'
parpath run --vertices 500 --verify --report run.html | says Verified
parpath run --vertices 500 --verify --native | says Verified
parpath run --vertices 500 --verify --native --style shared | says Verified
parpath explore --vertices 30 --steiner 1 --ranks 3 --schedules 20
parpath study quickstart --set vertices=200 --set queries=1
test -s quickstart-results/report.html

parpath cc -O2 "$prefix/share/doc/parpath/docs/program/search.c" -o search
parpath exec --ranks 2 -- ./search 5 | says 'sum '
parpath model-check --termination safra --ranks 2 | says Covered
parpath platforms slingshot | says osu_latency

[[ $(cd "$prefix/include" && find . -type f) == ./parpath/extension.hpp ]]
ln -s "$prefix" "$place/plain"  # CMake cannot write a path with quotes into its own files.
cp -r "$prefix/share/doc/parpath/docs/extension" example
cmake -S example -B example/build -G Ninja -DCMAKE_PREFIX_PATH="$place/plain" >/dev/null
cmake --build example/build
mine=(--vertices 500 --algorithm example/build/example.so --termination example/build/example.so)
parpath run "${mine[@]}" --verify --report mine.html | says Verified
parpath run "${mine[@]}" --verify --native | says Verified

# shellcheck source=scenarios/cli/install/parpath.bash
source "$prefix/share/bash-completion/completions/parpath"
completions() {
  COMP_WORDS=(parpath "$@") COMP_CWORD=$#
  _parpath "$prefix/bin/parpath"
  echo "${COMPREPLY[@]}"
}
[[ $(completions cal) == calibrate ]]
[[ $(completions paths --eps) == --epsilon ]]
[[ $(completions run --platform sun) == sunfire ]]
for command in $(completions ''); do
  says "${command//-/\\-}" <"$prefix/share/man/man1/parpath.1"
done
