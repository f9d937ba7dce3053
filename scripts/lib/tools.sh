# shellcheck shell=bash
# Installs whatever the other scripts need and puts it on PATH. Source it; do not run it.
# Tools go to a cache outside the checkout, so that a second clone reuses them.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${REJECTION_LAB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/rejection-lab}
WASM=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
WASM_SPLIT_VERSION=0.2.4
BINARYEN_VERSION=132
OLDEST_NODE=20.19
FETCHED_NODE=22
OLDEST_RUST=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$ROOT/Cargo.toml")

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

# is_at_least OLDEST VERSION
is_at_least() { [ "$(printf '%s\n' "$1" "$2" | sort -t . -k 1,1n -k 2,2n | head -n 1)" = "$1" ]; }

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

apt_install() {
  have apt-get || fail "Install these with your package manager, then run this again: $*"
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing system packages: ${missing[*]}"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

need_command() { have "$1" || apt_install "${2:-$1}"; }

# Debian and Ubuntu name some packages differently. This gives the first name that apt can install.
apt_name() {
  local name
  have apt-get || { echo "$1"; return; }
  as_root apt-get update -qq
  for name in "$@"; do
    if apt-cache policy "$name" | grep 'Candidate: [0-9]' >/dev/null; then break; fi
  done
  echo "$name"
}

has_node() { have node && is_at_least "$OLDEST_NODE" "$(node -p process.versions.node)"; }

# Debian 12's Node is 18. Its npm can still fetch a newer one, which the registry has as the package "node".
need_node() {
  local root="$CACHE/node-$FETCHED_NODE"
  need_command node nodejs
  need_command npm
  has_node && return
  if [ ! -x "$root/node_modules/node/bin/node" ]; then
    say "Installing Node $FETCHED_NODE, since $(node --version) is too old"
    npm install --silent --no-audit --no-fund --prefix "$root" "node@$FETCHED_NODE"
  fi
  PATH="$root/node_modules/node/bin:$PATH"
  has_node || fail "Node $OLDEST_NODE or later is needed. Install it from https://nodejs.org and run this again."
}

has_new_rust() { have rustc && is_at_least "$OLDEST_RUST" "$(rustc -vV 2>/dev/null | sed -n 's/^release: //p')"; }

has_wasm_target() { has_new_rust && [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM" ]; }

# Debian ships no wasm standard library for its current compiler, so build one from its source.
# Clippy needs the `test` crate too, to check the tests for wasm.
build_wasm_std() {
  local sysroot=$1 work
  say "Building Rust's standard library for WebAssembly (about a minute)"
  work=$(mktemp -d)
  cargo new --quiet --lib --vcs none "$work/empty"
  (
    cd "$work/empty" || exit 1
    CARGO_TARGET_DIR="$work/target" RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      cargo build --quiet --release --target "$WASM" -Zbuild-std=std,panic_abort,test
  )
  mkdir -p "$work/sysroot/lib/rustlib/$WASM/lib"
  find "$work/target/$WASM/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' \
    -exec cp {} "$work/sysroot/lib/rustlib/$WASM/lib/" \;
  mv "$work/sysroot" "$sysroot"
  rm -rf "$work"
}

use_debian_rust() {
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web gcc libc6-dev
  local tool llvm sysroot
  mkdir -p "$CACHE/debian-bin"
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver cargo-fmt rustfmt; do
    ln -sf "/usr/bin/$tool" "$CACHE/debian-bin/$tool"
  done
  PATH="$CACHE/debian-bin:$PATH"
  has_new_rust || fail "Debian's Rust is older than $OLDEST_RUST. Install rustup (https://rustup.rs) and run this again."
  llvm=$(rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  apt_install "lld-$llvm"
  sysroot="$CACHE/sysroot-$(rustc -vV | sed -n 's/^release: //p')"
  [ -d "$sysroot" ] || build_wasm_std "$sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="wasm-ld-$llvm"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $sysroot"
}

need_rust() {
  mkdir -p "$CACHE"
  if [ "${REJECTION_LAB_RUST:-}" = debian ]; then use_debian_rust; return; fi
  has_wasm_target && return
  # Ubuntu has no rustc-web, but it has rustup.
  if ! have rustup && [ ! -d "$CACHE/debian-bin" ] && have apt-get && [ "$(apt_name rustc-web rustup)" = rustup ]; then
    apt_install rustup gcc libc6-dev
  fi
  if [ ! -d "$CACHE/debian-bin" ] && have rustup; then
    say "Adding the $WASM target with rustup"
    if ! has_new_rust && rustup toolchain install stable --no-self-update; then export RUSTUP_TOOLCHAIN=stable; fi
    has_new_rust && rustup target add "$WASM" 2>/dev/null && return
    say "rustup cannot fetch it; using Debian's Rust instead"
  fi
  have apt-get || fail "Rust $OLDEST_RUST or later, with the $WASM target, is missing. Install rustup (https://rustup.rs) and run this again."
  use_debian_rust
}

# The tools run for a second or two per build, so compile them fast rather than well.
cargo_tool() {
  local crate=$1 version=$2 binary=$3 root="$CACHE/$1-$2"
  shift 3
  if [ ! -x "$root/bin/$binary" ]; then
    say "Installing $crate $version (a few minutes, once)"
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=64 \
      cargo install --quiet --root "$root" --version "$version" --bin "$binary" "$@" "$crate"
  fi
  PATH="$root/bin:$PATH"
}

# Debian's own wasm-opt is too old for wasm-bindgen's output.
need_wasm_opt() {
  local root="$CACHE/binaryen-$BINARYEN_VERSION"
  need_node
  if [ ! -x "$root/node_modules/.bin/wasm-opt" ]; then
    say "Installing wasm-opt $BINARYEN_VERSION"
    npm install --silent --no-audit --no-fund --prefix "$root" "binaryen@$BINARYEN_VERSION"
  fi
  PATH="$root/node_modules/.bin:$PATH"
}

# Trunk's helpers come from the package registries, which more machines reach than its own download site.
need_build_tools() {
  need_rust
  cargo_tool trunk "$TRUNK_VERSION" trunk --locked
  # The command must match the library in Cargo.lock exactly.
  cargo_tool wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' "$ROOT/Cargo.lock")" wasm-bindgen
  cargo_tool wasm_split_cli_support "$WASM_SPLIT_VERSION" wasm-split-cli --locked --features build-binary
  need_wasm_opt
  need_node_packages
  export TRUNK_OFFLINE=true
}

need_node_packages() {
  need_node
  if [ ! "$ROOT/node_modules/.package-lock.json" -nt "$ROOT/package-lock.json" ]; then
    say "Installing the bundler, browser drivers and linters"
    (cd "$ROOT" && npm ci --silent)
  fi
}

need_lint_tools() {
  if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
    say "Adding clippy and rustfmt with rustup"
    rustup component add clippy rustfmt
  fi
  need_command shellcheck
  need_node_packages
}

has_browser() { node "$ROOT/scripts/lib/has-browser.mjs" "$1"; }

need_chromium() {
  need_node_packages
  has_browser chromium || apt_install "$(apt_name chromium chromium-browser)"
}

need_browser_tools() {
  need_chromium
  has_browser firefox || apt_install "$(apt_name firefox-esr firefox)"
  # WebKitGTK is for Linux. Elsewhere its test is skipped.
  if have apt-get; then
    has_browser webkit || apt_install "$(apt_name webkit2gtk-driver webkitgtk-webdriver)"
    apt_install xvfb xauth
  fi
  need_command unzip
}

# For running the programs that "Show as code" writes. Sets PYTHON to one that has NumPy.
need_r_and_numpy() {
  need_command Rscript r-base-core
  export PYTHON=${PYTHON:-python3}
  if ! "$PYTHON" -c 'import numpy' 2>/dev/null; then
    apt_install python3-numpy
    PYTHON=/usr/bin/python3
  fi
}
