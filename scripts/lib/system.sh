# shellcheck shell=bash
# Finds or installs what comes from the system: commands and browsers. Sourced by tools.sh.
# Like all the scripts it keeps to bash 3.2, which macOS has: there `"${list[@]}"` of an empty list is an error.

is_ubuntu() { grep -qsi ubuntu /etc/os-release; }
is_debian() { have apt-get && ! is_ubuntu; }
at_terminal() { [ -t 0 ] && [ -t 2 ]; }

# as_root PURPOSE COMMAND...: asks first at a terminal, and elsewhere never waits for a password.
as_root() {
  local purpose=$1 answer
  shift
  say "$purpose"
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif ! have sudo; then
    fail "that needs root, and there is no sudo; do it as root, then run this again"
  elif at_terminal; then
    printf 'Do that with sudo? [y/N] ' >&2
    read -r answer || answer=
    case $answer in [yY]*) sudo "$@" ;; *) fail "stopped; do that yourself, then run this again" ;; esac
  else
    sudo -n "$@" || fail "that failed; if sudo wants a password, run this at a terminal"
  fi
}

# Installs whichever of the named apt packages are missing, and never removes one.
need_packages() {
  local missing=() package
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  have apt-get || fail "please install these, or your system's equivalents: ${missing[*]}"
  as_root "Installing system-wide with apt-get: ${missing[*]}" sh -c 'apt-get update -qq &&
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-remove --no-install-recommends "$@" >/dev/null' sh "${missing[@]}"
}

brew_install() {
  say "Installing $1 with Homebrew, into $(brew --prefix)"
  brew install --quiet "$1"
}

# need_command COMMAND PACKAGE: leaves alone a command that came from anywhere else.
need_command() {
  if have "$1"; then
    return 0
  elif have apt-get; then
    need_packages "$2"
  elif have brew; then
    brew_install "$2"
  else
    fail "the command $1 is missing; please install it (apt and Homebrew call it $2)"
  fi
}

# The tests compare with Bison 3. macOS has 2.3, and Homebrew keeps its own off PATH.
need_bison() {
  need_command bison bison
  case $(bison --version) in *"Bison) "[12].*) ;; *) return 0 ;; esac
  have brew || fail "the tests need Bison 3 or later; please put it first on PATH"
  [ -x "$(brew --prefix bison)/bin/bison" ] || brew_install bison
  PATH="$(brew --prefix bison)/bin:$PATH"
}

# Sets PYFLAKES to the command, which Debian calls pyflakes3.
need_pyflakes() {
  if have pyflakes; then
    PYFLAKES=pyflakes
  elif have pyflakes3 || have apt-get; then
    need_command pyflakes3 pyflakes3
    PYFLAKES=pyflakes3
  else
    PYFLAKES=$CACHE/python/bin/pyflakes
    [ ! -x "$PYFLAKES" ] || return 0
    say "Installing pyflakes with pip, into $CACHE/python"
    python3 -m venv "$CACHE/python"
    "$CACHE/python/bin/pip" install --quiet pyflakes
  fi
}

installed() { node scripts/lib/installed.js "$1"; }

# download NAME@VERSION: fetches a browser or a driver from its makers, unless it is there, and prints its path.
download() {
  local note="$CACHE/browsers/$1.path"
  if [ ! -s "$note" ] || [ ! -x "$(cat "$note")" ]; then
    say "Downloading $1 into $CACHE/browsers"
    mkdir -p "$CACHE/browsers"
    browsers install "$1" --path "$CACHE/browsers" --format '{{path}}' >"$note" || fail "could not download $1"
  fi
  cat "$note"
}

# A downloaded browser leaves its libraries to the system, and a server or WSL has few of them.
need_libraries_of() {
  local done="$CACHE/browsers/$1.libraries"
  have apt-get && [ ! -e "$done" ] || return 0
  as_root "Installing system-wide with apt-get: the libraries and fonts that Playwright lists for $1" \
    "$(command -v node)" node_modules/playwright-core/cli.js install-deps "$1"
  : >"$done"
}

# Sets CHROMIUM, unless it is set: to an installed Chromium or Chrome, else to Debian's, else to a download.
need_chromium() {
  [ -z "${CHROMIUM:-}" ] || CHROMIUM=$(command -v "$CHROMIUM") || fail "CHROMIUM names no program"
  CHROMIUM=$(installed chromium)
  if [ -z "$CHROMIUM" ] && is_debian; then
    need_packages chromium fonts-noto-cjk
    CHROMIUM=$(command -v chromium)
  elif [ -z "$CHROMIUM" ]; then
    CHROMIUM=$(download chrome@stable)
    need_libraries_of chromium
  fi
  export CHROMIUM
}

major_version() { "$1" --version 2>/dev/null | sed -n 's/^[^0-9]*\([0-9][0-9]*\)\..*/\1/p'; }

# Sets CHROMEDRIVER, unless it is set, to a driver of CHROMIUM's version.
need_chromedriver() {
  local version
  if [ -n "${CHROMEDRIVER:-}" ]; then
    return 0
  elif is_debian && [ "${CHROMIUM##*/}" = chromium ]; then
    need_command chromedriver chromium-driver
    CHROMEDRIVER=$(command -v chromedriver)
  else
    version=$(major_version "$CHROMIUM")
    CHROMEDRIVER=$(command -v chromedriver) && [ "$(major_version "$CHROMEDRIVER")" = "$version" ] ||
      CHROMEDRIVER=$(download "chromedriver@$version")
  fi
  export CHROMEDRIVER
}

# Sets FIREFOX, as need_chromium sets CHROMIUM.
need_firefox() {
  FIREFOX=$(installed firefox)
  if [ -z "$FIREFOX" ] && is_debian; then
    need_packages firefox-esr
    FIREFOX=$(command -v firefox-esr)
  elif [ -z "$FIREFOX" ]; then
    FIREFOX=$(download firefox@stable)
    need_libraries_of firefox
  fi
  export FIREFOX
}

# The tests measure Chinese text.
need_chinese_font() {
  if have apt-get && [ -z "$(fc-list :lang=zh 2>/dev/null)" ]; then need_packages fonts-noto-cjk; fi
}

# Elsewhere WebKit's test runs if these are there, and says that it is skipped if not.
need_webkit() {
  is_debian || return 0
  { have WebKitWebDriver && have Xvfb; } || need_packages webkit2gtk-driver xvfb
}

# Qt 5's WebEngine is Chromium 87. Its test too is skipped where these are missing.
need_old_chromium() {
  is_debian || return 0
  need_packages qmlscene qml-module-qtwebengine
}
