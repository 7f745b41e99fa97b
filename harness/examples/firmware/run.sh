#!/usr/bin/env bash
# Builds the driver's test against an installed lcdcheck and Criterion, and runs it.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

read -ra flags <<<"$(pkg-config --cflags --libs lcdcheck criterion)"
cc -o "$work/driver_test" "$here/driver.c" "$here/driver_test.c" "${flags[@]}" \
    -Wl,-rpath,"$(pkg-config --variable libdir lcdcheck)"
"$work/driver_test"
