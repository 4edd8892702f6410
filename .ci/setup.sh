# shellcheck shell=bash
# Set-up that examples/run, test/run and .ci/run share.

# shellcheck disable=SC2034 # for the scripts that source this one
jobs=$(getconf _NPROCESSORS_ONLN)

# install_packages DEBIAN_PACKAGE...
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "Missing, by their Debian names: $*. Install them and run this again." >&2
        return 1
    fi
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    if [ "$(id -u)" -ne 0 ]; then
        apt=(sudo "${apt[@]}")
    fi
    echo "Installing $*"
    # One unreachable source need not stop the rest; the install fails if it matters.
    "${apt[@]}" update || true
    "${apt[@]}" install -y --no-install-recommends "$@" >/dev/null
}

have_header() {
    printf '#include <%s>\n' setjmp.h stdarg.h stddef.h stdint.h "$1" |
        "${CC:-cc}" -E -x c - >/dev/null 2>&1
}

# install_missing NEED...: each is cc, make, cmake or cmocka.
install_missing() {
    local need missing=()
    for need; do
        case $need in
        cc) have_header stdio.h || missing+=(gcc libc6-dev) ;;
        cmocka) have_header cmocka.h || missing+=(libcmocka-dev) ;;
        *) command -v "$need" >/dev/null || missing+=("$need") ;;
        esac
    done
    if [ ${#missing[@]} -gt 0 ]; then
        install_packages "${missing[@]}"
    fi
}

# Shows a command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) && return
    echo "$output" >&2
    return 1
}
