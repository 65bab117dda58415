# shellcheck shell=bash
# Shared by the scripts in this folder and by .ci/run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(nproc)

# configure FOLDER [CMAKE_OPTION...]. A folder that exists keeps its generator and its other options.
configure() {
    local folder=$1
    shift
    [[ -e $folder/CMakeCache.txt ]] || set -- -G Ninja "$@"
    cmake -S "$root" -B "$folder" --log-level=WARNING "$@" >&2
}

# build FOLDER [TARGET]
build() {
    cmake --build "$1" --parallel "$jobs" --target "${2:-all}" >&2
}
