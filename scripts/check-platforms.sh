#!/usr/bin/env bash
# usage: scripts/check-platforms.sh [TARGET...]
# Builds honkc for each platform as it is shipped, and tests that binary: Arm under qemu, and Windows under Wine.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/toolchain.sh
unset HONKC_PREBUILT_RUNTIME CC

project=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Sets `runner` to the words that start a program of the target.
use_emulator_for() {
    case $1 in
    x86_64-unknown-linux-gnu)
        local root=$tools/linux-64/x86_64-conda-linux-gnu/sysroot
        # The loader and the C library are the oldest that are promised.
        runner=("$root/lib64/ld-linux-x86-64.so.2" --library-path "$root/lib64:$tools/linux-64/lib")
        ;;
    aarch64-unknown-linux-gnu)
        install_debian qemu-aarch64:qemu-user /usr/aarch64-linux-gnu/lib/libc.so.6:libc6-arm64-cross \
            /usr/aarch64-linux-gnu/lib/libgcc_s.so.1:libgcc-s1-arm64-cross
        runner=(qemu-aarch64 -L /usr/aarch64-linux-gnu)
        ;;
    x86_64-pc-windows-gnu)
        install_debian wine:wine /usr/lib/wine/wine64:wine64
        export WINEPREFIX=$tools/wine WINEDEBUG=-all,err+virtual LC_ALL=C.UTF-8
        # With random addresses, one start in some thousands finds Wine's heap on a page that Windows keeps at a fixed
        # address. Wine then exits with status 1, before it loads the program.
        runner=(setarch --addr-no-randomize /usr/lib/wine/wine64)
        [ -d "$WINEPREFIX" ] || "${runner[@]}" wineboot --init
        # Rust's library asks this for random numbers. Every Windows 10 has it, but Wine 8 does not.
        local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
        [ -e "$library" ] || x86_64-w64-mingw32-gcc -shared -x c - -o "$library" -ladvapi32 <<'END'
unsigned char SystemFunction036(void *bytes, unsigned long count);
__declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long count) { return SystemFunction036(bytes, count); }
END
        # Wine starts and stops its services with its first and last program, so one stays until this script ends.
        exec 3> >("${runner[@]}" cmd >/dev/null 2>&1)
        "${runner[@]}" cmd /c exit </dev/null >/dev/null 2>&1
        ;;
    esac
}

# Every example in every mode, in a folder whose name has a space and accents.
check_examples() (
    cp -r examples "$scratch/año de prueba"
    cd "$scratch/año de prueba"
    for expected in *.out; do
        name=${expected%.out}
        source=$(ls "$name".* | grep -Ev '\.(in|out|csv)$')
        input=$name.in
        [ -e "$input" ] || input=/dev/null
        "${runner[@]}" "$honkc" --native "$source" -o "programa ñ.exe"
        for command in "./programa ñ.exe" "$honkc|$source" "$honkc|--interp|$source"; do
            IFS='|' read -ra words <<<"$command"
            "${runner[@]}" "${words[@]}" <"$input" 2>errors | cmp - "$expected" || fail "$command: $(cat errors)"
        done
    done
    rm -r "$PWD"
)

# A math library that is off in its last digit gets each of these wrong.
check_digits() (
    cd "$scratch"
    echo 'Program p; main() { print(exp(1), pow(10, -5), floor(exp(ln(3)))); }' >digits.txt
    "${runner[@]}" "$honkc" digits.txt | cmp - <(printf '%s\n' 2.718281828459045 1e-05 3)
)

# pip installs the wheel, and its honkc makes an executable with nothing on the PATH.
check_wheel() (
    python3 -m venv "$scratch/python"
    "$scratch/python/bin/pip" install --quiet --no-index "$project"/dist/x86_64-unknown-linux-gnu/*.whl
    env -i "$scratch/python/bin/honkc" --native examples/invert.txt -o "$scratch/invert"
    env -i "$scratch/invert" <examples/invert.in | cmp - examples/invert.out
)

[ $# -gt 0 ] || {
    step scripts/check-targets.sh x86_64-pc-windows-msvc
    set -- "${BUILT_TARGETS[@]}"
}
for target in "$@"; do
    step scripts/dist.sh "$target"
    honkc=$project/dist/$target/honkc
    [ -e "$honkc" ] || honkc=$honkc.exe
    use_emulator_for "$target"
    step check_examples
    step check_digits
    if [ "$target" = x86_64-unknown-linux-gnu ]; then step check_wheel; fi
    if [ ${#SHARED_CASES[@]} -gt 0 ]; then
        step ../shared/conformance/run "$honkc" "${SHARED_CASES[@]}" --with "${runner[*]}"
    fi
    modes=portable1,narrow1,tuned1,memory1,linked1,huge1,memory0,vm1,linked0
    [[ $target == *windows* ]] || modes+=,debug1
    DIFF_MODES=$modes HONKC=$honkc DIFF_RUNNER=${runner[*]} DIFF_QUICK=true DIFF_COUNT=${DIFF_COUNT:-3000} \
        step cargo test --release --locked --test differential
done
