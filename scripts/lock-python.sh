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

# Fails unless every locked package has a wheel for each Python that the README names.
for version in 3.11 3.12 3.13 3.14 3.15; do
  for platform in x86_64-manylinux_2_28 aarch64-apple-darwin windows; do
    MACOSX_DEPLOYMENT_TARGET=14.0 uv pip compile --quiet --no-deps --only-binary :all: test.txt \
      --python-version $version --python-platform $platform >/dev/null
  done
done
