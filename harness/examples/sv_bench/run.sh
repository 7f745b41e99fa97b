#!/usr/bin/env bash
# Runs the bench in Verilator or in Icarus: ./run.sh verilator|icarus
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$here"/*.sv "$scratch"
cd "$scratch"

simulator=${1:-verilator}
flags=$(lcdcheck flags "$simulator")
if [[ $simulator == verilator ]]; then
    xargs verilator --binary -j 0 bench.sv greeter.sv <<<"$flags" >build.log
    obj_dir/Vbench
else
    xargs iverilog -g2012 -o bench bench.sv greeter.sv <<<"$flags"
    vvp bench
fi
