# shellcheck shell=bash disable=SC2034
# Sourced by a stage's script, which then stands in an empty folder build/ci/NAME.
set -euo pipefail
shopt -s globstar

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=.ci/setup.sh
source "$root/.ci/setup.sh"

out=$root/build/ci/${here##*/}
rm -rf "$out"
mkdir -p "$out"
cd "$out" || exit

warnings=(-Wall -Wextra -Wpedantic -Wconversion -Werror)
strict=(-std=c99 "${warnings[@]}" -I"$root/include")
sections=(-ffunction-sections -fdata-sections)

fail() {
    echo "$*" >&2
    exit 1
}

# compile_each FOLDER COMMAND... -- SOURCE...
# Objects take their folder's name too, because two sources may share a name.
compile_each() {
    local folder=$1 command=() source name
    shift
    while [ "$1" != -- ]; do
        command+=("$1")
        shift
    done
    shift
    mkdir -p "$folder"
    for source; do
        name=${source#"$root"/}
        "${command[@]}" -c "$source" -o "$folder/${name//\//_}.${object_suffix:-o}"
    done
}
