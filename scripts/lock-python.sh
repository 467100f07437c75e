#!/bin/sh
# Locks requirements/*.in for every platform. Needs uv. Add --upgrade to move to newer versions.
set -eu
cd "$(dirname "$0")/../requirements"
lock() {
  name=$1
  shift
  uv pip compile --quiet --no-annotate --custom-compile-command scripts/lock-python.sh \
    "$name.in" -o "$name.txt" "$@"
}
lock test --universal --python-version 3.11 "$@"
lock build --universal --python-version 3.11 --constraint test.txt "$@"
lock pyodide --python-version 3.14 --python-platform linux "$@"
