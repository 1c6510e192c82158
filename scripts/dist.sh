#!/usr/bin/env bash
# usage: scripts/dist.sh TARGET
# Builds honkc for a platform, and leaves the binary, an archive and a Python wheel in dist/TARGET/.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/toolchain.sh
unset HONKC_PREBUILT_RUNTIME

[ $# -eq 1 ] || fail "usage: scripts/dist.sh TARGET, which is one of ${BUILT_TARGETS[*]}"
target=$1
use_linker_for "$target"
use_rust_for "$target"
use_python maturin
use_dist_folder_for "$target"

name=honkc-$(cargo pkgid --locked honkc | sed 's/.*[@#]//')-$target
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/result" "$work/$name"

case $target in
*linux*) binary=honkc archive=gztar policy=(--compatibility "manylinux_${GLIBC/./_}") ;;
*) binary=honkc.exe archive=zip policy=() ;;
esac
maturin build --release --locked --strip --target "$target" "${policy[@]}" --out "$work/result"

cp "$CARGO_TARGET_DIR/$target/release/$binary" "$work/result/"
cp -r "$work/result/$binary" README.md docs examples "$work/$name/"
python3 -c 'import shutil, sys; shutil.make_archive(sys.argv[2] + "/result/" + sys.argv[3], *sys.argv[1:])' \
    "$archive" "$work" "$name"

mkdir -p dist
rm -rf "dist/$target"
mv "$work/result" "dist/$target"
ls -l "dist/$target"
