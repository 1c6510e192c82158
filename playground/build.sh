#!/usr/bin/env bash
# usage: playground/build.sh
# Builds the playground as a static site in playground/dist/. It needs Rust, and installs the rest.
set -euo pipefail
cd "$(dirname "$0")"
. ../scripts/toolchain.sh

use_rust_for wasm32-unknown-unknown
use_node

# The stages count on as much stack as the command line gives them, and no message should name the builder's folders.
flags=("-Clink-arg=-zstack-size=$((4 << 20))" "--remap-path-prefix=$HOME=home" "--remap-path-prefix=${PWD%/*}=honkc")
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}") \
    step cargo build --release --locked --manifest-path wasm/Cargo.toml --target wasm32-unknown-unknown \
    --target-dir ../target/playground

install_npm_packages .
step npm run build
