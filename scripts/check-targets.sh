#!/usr/bin/env bash
# usage: scripts/check-targets.sh [FURTHER_TARGET...]
# Type-checks and lints honkc for the platforms other than this one, and its core and the playground's modules for
# WebAssembly. Nothing is linked.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/toolchain.sh

# Takes a target, and flags for cargo.
check() (
    use_rust_for "$1"
    # One dependency has a file of assembly, which a type check does not need.
    export "CC_${1//-/_}=true" "AR_${1//-/_}=$PWD/scripts/empty-archive.sh"
    lint --workspace --target "$@"
)

CLIPPY_CONF_DIR=$PWD/.ci/core check wasm32-unknown-unknown --lib
check wasm32-unknown-unknown --manifest-path playground/wasm/Cargo.toml
for target in aarch64-unknown-linux-gnu x86_64-pc-windows-gnu aarch64-apple-darwin "$@"; do
    check "$target" --lib --bins --tests
done
