#!/usr/bin/env bash
# Builds the bench against an installed lcdcheck and runs it. It ends with exit 1: the core is faulty.
# An argument names a JSON report to write.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

verilator --cc --exe --build -j 2 --Mdir "$work" -o bench \
    -CFLAGS "$(pkg-config --cflags lcdcheck)" \
    -LDFLAGS "$(pkg-config --libs lcdcheck) -Wl,-rpath,$(pkg-config --variable libdir lcdcheck)" \
    "$here/../../../rtl/examples/faulty_core.sv" "$here/bench.cpp" >/dev/null
"$work/bench" "$@"
