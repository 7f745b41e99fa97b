#!/usr/bin/env bash
# Runs the bench in GHDL.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

lcdcheck flags ghdl | xargs ghdl -a
ghdl -a "$here/greeter.vhd" "$here/bench.vhd"
lcdcheck flags ghdl --run | xargs ghdl --elab-run bench
