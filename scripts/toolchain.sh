# The one place that chooses the Cortex-M toolchain and installs what is missing. Source it from bash.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cross_targets=(thumbv6m-none-eabi thumbv7m-none-eabi thumbv7em-none-eabihf)
cross_dir=$root/firmware/boards/target

die() {
    echo "error: $*" >&2
    exit 2
}

# apt_install PACKAGE...
apt_install() {
    command -v apt-get >/dev/null || die "install these with your package manager, then try again: $*"
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
    echo "installing $*" >&2
    { "${as_root[@]}" apt-get update -qq &&
        "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@"; } >&2 ||
        die "could not install $*"
}

# need COMMAND PACKAGE
need() {
    command -v "$1" >/dev/null || apt_install "$2"
}

has_cross_targets() {
    local target
    for target in "${cross_targets[@]}"; do
        [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ] || return 1
    done
}

has_debian_rust() {
    [ -x /usr/bin/cargo ] && [ -x /usr/bin/cargo-clippy ] && [ -x /usr/bin/rustc ] &&
        [ -f "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/core/Cargo.toml" ]
}

# Sets cross_route: `rustup` where the targets are installed or can be, otherwise `debian`, whose
# compiler builds `core` from source. A machine already set up for either is not asked to download.
choose_cross_route() {
    [ -z "${cross_route:-}" ] || return 0
    command -v cargo >/dev/null || die "Rust is not installed: see https://rustup.rs"
    if has_cross_targets; then
        cross_route=rustup
    elif has_debian_rust; then
        cross_route=debian
    elif command -v rustup >/dev/null && timeout 180 rustup target add "${cross_targets[@]}" >&2; then
        cross_route=rustup
    else
        echo "rustup cannot add the Cortex-M targets; using Debian's Rust for them" >&2
        apt_install rustc-web cargo-web rust-web-src rust-web-clippy
        cross_route=debian
    fi
}

# cross SUBCOMMAND ARGUMENT...: cargo for a Cortex-M target.
cross() {
    choose_cross_route
    if [ "$cross_route" = rustup ]; then
        CARGO_TARGET_DIR=$cross_dir cargo "$@"
        return
    fi
    local linker_dir command=(/usr/bin/cargo "$1")
    linker_dir=$(dirname "$(rustc --print target-libdir)")/bin # rust-lld
    # Called as `cargo clippy`, it would be rustup's.
    [ "$1" != clippy ] || command=(/usr/bin/cargo-clippy clippy)
    PATH=/usr/bin:$PATH:$linker_dir CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        CARGO_TARGET_DIR=$cross_dir "${command[@]}" -Zbuild-std=core "${@:2}"
}

# host_tests [ARGUMENT...]: `cargo test`, always with these flags, since others would compile it all again.
# Later scripts run the programs that it built.
# The property tests run the core some hundred thousand times, so it is optimised.
host_tests() {
    JIBAN_PROGRAMS=$(mkdir -p "${CARGO_TARGET_DIR:-target}" && cd "${CARGO_TARGET_DIR:-target}" && pwd)/debug
    export JIBAN_PROGRAMS
    cargo test --locked --workspace --features jiban-host-tests/device-log \
        --config profile.dev.package.jiban-core.opt-level=1 "$@"
}

editions() {
    awk '/^[a-z]/ { print $1 }' "$root/firmware/boards/editions"
}

# methods_of EDITION
methods_of() {
    awk -v edition="$1" '$1 == edition { for (i = 2; i <= NF; i++) if ($i !~ /^[+]/) print $i }' "$root/firmware/boards/editions"
}

# edition_with METHOD: the first edition that has it.
edition_with() {
    local edition
    for edition in $(editions); do
        if grep -qxF -- "$1" <<<"$(methods_of "$edition")"; then echo "$edition" && return; fi
    done
    die "no line of firmware/boards/editions has $1"
}

# build_binaries PACKAGE NAMES TARGET FEATURES COPY [FLAG...]: builds binaries of firmware/boards,
# joined by +, and sets `image` to a copy of the first, called COPY.
build_binaries() {
    choose_cross_route
    image=$cross_dir/images/$5.elf
    mkdir -p "$cross_dir/images"
    (
        # Cargo leaves every variant at one path, so builds take turns.
        ! command -v flock >/dev/null || flock 9
        cd "$root/firmware/boards" &&
            cross build --quiet --release --locked --package "$1" --bin ${2//+/ --bin } --target "$3" \
                --no-default-features --features "$4" "${@:6}" &&
            cp "$cross_dir/$3/release/${2%%+*}" "$image.new" && mv "$image.new" "$image"
    ) >&2 9>"$cross_dir/images/lock" || die "could not build $5"
}

# build_image NAME CONTENT [FEATURE...]: for the LM3S6965. CONTENT is an edition, or methods joined by +.
build_image() {
    local methods method line= flags=()
    methods=$(methods_of "$2")
    if [ -n "$methods" ]; then
        line=$(grep "^$2 " "$root/firmware/boards/editions")
    else
        # Methods of one's own choice are built as any edition that holds one of them alone.
        methods=${2//+/ }
        for method in $methods; do
            line+=$(grep -E "^[a-z-]+ +$method +[+]" "$root/firmware/boards/editions" || true)
        done
    fi
    [[ $line != *+terse* ]] || methods+=" terse"
    if [[ $line == *+small* ]]; then
        flags=(--config 'profile.release.package.jiban-core.opt-level="z"')
    fi
    build_binaries jiban-boards "$1" thumbv7m-none-eabi \
        "$(printf 'jiban-core/%s ' $methods) ${*:3}" "$(IFS=- && echo "$*")" ${flags[@]+"${flags[@]}"}
}

# build_probe NAME TARGET CORE_FEATURE...: an image that measures or proves the core.
build_probe() {
    build_binaries jiban-probes "$1" "$2" "$(printf 'jiban-core/%s ' "${@:3}")" "$1-$2"
}

# build_rig_image NAME [emulator]: builds a binary of firmware/boards/stm32f405 and sets `image` to its path.
build_rig_image() {
    choose_cross_route
    image=$cross_dir/images/$(IFS=- && echo "$*").elf
    mkdir -p "$cross_dir/images"
    (
        ! command -v flock >/dev/null || flock 9
        cd "$root/firmware/boards/stm32f405" &&
            cross build --quiet --release --locked --bin "$1" --features "${2:-}" &&
            cp "$cross_dir/thumbv7em-none-eabihf/release/$1" "$image.new" && mv "$image.new" "$image"
    ) >&2 9>"$cross_dir/images/lock" || die "could not build the $1 image"
}

# The core's feature for each method, one a line, from its `all-methods` list.
method_features() {
    sed -n '/^all-methods/,$ { p; /]/q; }' "$root/core/Cargo.toml" | grep -o '"[^"]*"' | tr -d '"'
}
