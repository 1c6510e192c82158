#!/usr/bin/env bash
# Type-checks and lints honkc for the platforms other than this one, and its core for WebAssembly. Nothing is linked.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/toolchain.sh

# Takes a target, and flags for cargo.
check() (
    use_rust_for "$1"
    # One dependency has a file of assembly, which a type check does not need.
    export "CC_${1//-/_}=true" "AR_${1//-/_}=$PWD/scripts/empty-archive.sh"
    # The debug profile would optimise every build script and macro first.
    step cargo clippy --release --locked --target-dir target/check --workspace --target "$@" -- --deny warnings
)

CLIPPY_CONF_DIR=$PWD/.ci/core check wasm32-unknown-unknown --lib
for target in aarch64-unknown-linux-gnu x86_64-pc-windows-gnu x86_64-pc-windows-msvc aarch64-apple-darwin; do
    check $target --lib --bins --tests
done
