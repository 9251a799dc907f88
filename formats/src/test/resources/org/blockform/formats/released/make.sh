#!/bin/sh
# make.sh BLOCKFORM FOLDER: saves results with a release. A name is the input, then what was asked.
set -e
for input in mixed copies; do
  for backend in exact double; do
    "$1" analyze $input.json --backend $backend --over real -o "$2/$input-real-$backend.json"
    "$1" analyze $input.json --backend $backend -o "$2/$input-complex-$backend.json"
  done
done
"$1" diagonalize copies.json --digits 12 -o "$2/copies-digits.json"
if "$1" diagonalize --help | grep -q -e --sparse; then
  "$1" analyze tree.mtx depths.mtx --backend double --sparse -o "$2/tree-double.json"
  "$1" diagonalize tree.mtx depths.mtx --backend exact --sparse -o "$2/tree-exact.json"
  "$1" diagonalize tree.mtx depths.mtx --digits 9 --sparse -o "$2/tree-digits.json"
fi
gzip -nf "$2"/*.json
