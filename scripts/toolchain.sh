# shellcheck shell=bash
# What the other scripts share: mostly functions that install tools, on Debian or Ubuntu for x86-64.
# What is not a Debian package goes into $HONKC_TOOLS.

tools=${HONKC_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/honkc}

# The oldest C library that the Linux builds run on.
GLIBC=2.17

fail() {
    echo "error: $*" >&2
    exit 1
}

step() {
    printf '\n== %s\n' "$*"
    "$@"
}

# Runs clippy with these flags. With nothing optimised, the three workspaces share the checks of their dependencies.
lint() {
    step cargo clippy --locked --target-dir target/check "$@" --config 'profile.dev.package."*".opt-level=0' \
        --config profile.dev.package.honk-runtime.opt-level=0 --config profile.dev.debug=false -- --deny warnings
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo --non-interactive "$@"; fi
}

# Takes pairs of the form command:package, or path:package.
install_debian() {
    local pair packages=()
    for pair in "$@"; do
        command -v "${pair%:*}" >/dev/null || [ -e "${pair%:*}" ] || packages+=("${pair#*:}")
    done
    [ ${#packages[@]} -gt 0 ] || return 0
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${packages[@]}"
}

# Takes the name of a folder in $tools, and the packages of conda-forge that it should hold.
install_conda() {
    local folder=$tools/$1 conda
    [ ! -e "$folder/complete" ] || return 0
    conda=$(command -v micromamba || command -v mamba || command -v conda) ||
        fail "this needs packages from conda-forge: install micromamba"
    rm -rf "$folder"
    "$conda" create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge "${@:2}"
    touch "$folder/complete"
}

# Puts the commands of these Python packages on the PATH.
use_python() {
    [ -x "$tools/python/bin/pip" ] || python3 -m venv "$tools/python"
    "$tools/python/bin/pip" install --quiet --disable-pip-version-check "$@"
    PATH=$tools/python/bin:$PATH
}

# Puts a Neovim and a Node.js on the PATH that are new enough for editors/, as Debian's are not.
use_editor_tools() {
    install_conda editors 'nvim>=0.11' nodejs=22
    # The other commands there would hide the system's.
    mkdir -p "$tools/editors/chosen"
    ln -sf "$tools"/editors/bin/{nvim,node,npm} "$tools/editors/chosen"
    PATH=$tools/editors/chosen:$PATH
}

# Puts a Node.js on the PATH that is new enough for Vite.
use_node() {
    local is_new='const [a, b] = process.versions.node.split(".").map(Number); a == 20 ? b >= 19 : a * 100 + b >= 2212'
    [ "$(node --print "$is_new" 2>/dev/null)" != true ] || return 0
    install_conda node nodejs=22
    PATH=$tools/node/bin:$PATH
}

# Takes a folder, and installs what its lock file names.
install_npm_packages() {
    [ "$1/node_modules/.package-lock.json" -nt "$1/package-lock.json" ] ||
        step npm --prefix "$1" ci --ignore-scripts --no-audit --no-fund
}

has_standard_library() {
    [ -d "$(rustc --print target-libdir --target "$1")" ]
}

# Makes `cargo` able to compile for a target.
use_rust_for() {
    has_standard_library "$1" && return
    rustup target add "$1" && has_standard_library "$1" && return
    local version=1.96.0
    install_conda rust rust=$version rust-src=$version \
        rust-std-wasm32-unknown-unknown=$version rust-std-aarch64-apple-darwin=$version
    PATH=$tools/rust/bin:$PATH
    has_standard_library "$1" || export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort
}

# Makes `cargo` able to link for a target.
use_linker_for() {
    local compiler archiver
    case $1 in
    x86_64-unknown-linux-gnu | aarch64-unknown-linux-gnu)
        local architecture=${1%%-*}
        local platform=linux-${architecture/x86_64/64}
        install_conda "$platform" "gcc_impl_$platform=14" "sysroot_$platform=$GLIBC"
        compiler=$tools/$platform/bin/$architecture-conda-linux-gnu-gcc
        archiver=${compiler%gcc}ar
        # As packaged, it makes every executable search its own folder for libraries.
        sed -i 's/%{!static:-rpath [^}]*}//' "$("$compiler" -print-file-name=specs)"
        ;;
    x86_64-pc-windows-gnu)
        compiler=x86_64-w64-mingw32-gcc
        archiver=x86_64-w64-mingw32-ar
        install_debian $compiler:gcc-mingw-w64-x86-64-win32
        ;;
    *) fail "cannot build for $1; the targets are ${BUILT_TARGETS[*]}" ;;
    esac
    local name=${1//-/_}
    export "CARGO_TARGET_${name^^}_LINKER=$compiler" "CC_$name=$compiler" "AR_$name=$archiver"
}

# A build folder of its own, since another linker and other flags would make cargo throw away the everyday build.
use_dist_folder_for() {
    export CARGO_TARGET_DIR=${HONKC_DIST_BUILDS:-$PWD/target/dist}/$1
    export CARGO_ENCODED_RUSTFLAGS="--remap-path-prefix=$HOME=home"
}

BUILT_TARGETS=(x86_64-unknown-linux-gnu aarch64-unknown-linux-gnu x86_64-pc-windows-gnu)

# The conformance cases are kept beside a clone, where there are any.
SHARED_CASES=()
if [ -d ../shared ]; then
    SHARED_CASES=("$PWD"/../shared/conformance/*.toml "$PWD"/../shared/reports/{miscompiles,data,library,messages}.toml)
fi
