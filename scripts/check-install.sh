#!/usr/bin/env bash
# Installs the committed honkc from Git and from its packaged crates. Each must then compile and run a matrix program
# with the sources and build folders gone, and nothing on the PATH.
set -euo pipefail
unset HONKC_PREBUILT_RUNTIME CC

project=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch"/{build,elsewhere}

# The two installs share what they can of their dependencies' builds.
export CARGO_TARGET_DIR=$scratch/build/target
git clone --quiet "$project" "$scratch/build/clone"
cargo install --locked --git "file://$scratch/build/clone" --root "$scratch/from-git" honkc

cd "$scratch/build"
cargo package --locked --workspace --no-verify --manifest-path clone/Cargo.toml
rm -rf clone
# A combining accent, a space and a quote must survive the manifest that the build script writes.
mkdir $'cafe\xcc\x81 "crates"'
cd caf*
for crate in ../target/package/*.crate; do tar -xzf "$crate"; done
# The patch stands in for a registry that holds the runtime's crate.
cargo install --locked --path honkc-*/ --root "$scratch/from-crates" \
    --config "patch.crates-io.honk-runtime.path='$(echo "$PWD"/honk-runtime-*)'"

cd "$scratch/elsewhere"
rm -rf "$scratch/build"
cat >matrix.txt <<'END'
Program matrix;
var float m[200][200];
main() {
  from (i = 0 to 199) do {
    from (j = 0 to 199) do { m[i][j] = 0; }
    m[i][i] = 4;
  }
  print(sum(m . m?));
}
END

alone() { env -i PATH= "$@"; }
for install in from-git from-crates; do
    honkc=$scratch/$install/bin/honkc
    alone "$honkc" --native matrix.txt -o $install
    results="$(alone ./$install) $(alone "$honkc" matrix.txt) $(alone "$honkc" --interp matrix.txt)"
    [ "$results" = "200.0 200.0 200.0" ] || { echo "$install: wrong results: $results" >&2; exit 1; }
    echo "$install: ok"
done
