# What .ci/run's checks are made of: ways to run a command and count its results, and to find tools.

export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_CLI_UI_LANGUAGE=en MSBUILDTERMINALLOGGER=off
# Most processes here are too short to repay profiling for the JIT.
export DOTNET_TieredPGO=0
TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/pyast-ci
SCRATCH=$(mktemp -d)
LOG=$SCRATCH/command.log
trap 'rm -rf "$SCRATCH"' EXIT
passed=0
failed=0
notes=()

section() { printf '\n== %s (at %d s)\n' "$1" "$SECONDS"; }
pass() { echo "PASS $1"; passed=$((passed + 1)); }
fail() { echo "FAIL $1"; notes+=("FAIL $1"); failed=$((failed + 1)); return 1; }
skip() { echo "SKIP $1"; notes+=("SKIP $1"); }

run_checks() {
    local name
    for name; do
        section "$name"
        if declare -F "check_$name" >/dev/null; then "check_$name"; else fail "no check is named $name"; fi
    done
}

# start_lane NAME...: runs those checks in the background, and holds their output for join_lane.
start_lane() {
    (
        LOG=$SCRATCH/lane-command.log passed=0 failed=0 notes=()
        run_checks "$@"
        printf '%s\n' "$passed" "$failed" "${notes[@]}" >"$SCRATCH/lane.counts"
    ) >"$SCRATCH/lane.log" 2>&1 &
    lane=$!
}

join_lane() {
    local counts
    wait "$lane"
    cat "$SCRATCH/lane.log"
    mapfile -t counts <"$SCRATCH/lane.counts" || fail "the checks in the background did not finish" || return
    passed=$((passed + counts[0]))
    failed=$((failed + counts[1]))
    notes+=("${counts[@]:2}")
}

# expect NAME COMMAND...: one check, which passes if the command succeeds.
expect() {
    if "${@:2}" </dev/null; then pass "$1"; else fail "$1"; fi
}

# count_lines NAME COMMAND...: a check for each line of output that starts with PASS or FAIL.
count_lines() { count_matches "$1" '^PASS' '^FAIL' "${@:2}"; }

# count_matches NAME PASSED FAILED COMMAND...: a check for each line of output that matches one of two patterns.
count_matches() {
    logged "${@:4}"
    tally "$1" $? "$(grep -cE "$2" "$LOG")" "$(grep -cE "$3" "$LOG")"
}

count_dotnet_tests() {
    logged "$@"
    tally "dotnet test" $? "$(sum_of Passed)" "$(sum_of Failed)"
}

logged() { "$@" </dev/null 2>&1 | tee "$LOG"; }

sum_of() { grep -E '^(Passed|Failed)! ' "$LOG" | grep -oE "$1: +[0-9]+" | awk '{ n += $2 } END { print n + 0 }'; }

# tally NAME STATUS PASSED FAILED. A command that dies, or that checks nothing, has failed whatever it printed.
tally() {
    passed=$((passed + $3))
    failed=$((failed + $4))
    if (($4 > 0)); then
        notes+=("FAIL $1: $4 of $(($3 + $4))")
    elif (($2 != 0 || $3 == 0)); then
        fail "$1: status $2 after $3 checks"
    fi
}

# need VARIABLE COMMAND PACKAGE...: sets the variable, unless it is set, to the command on the PATH or from conda-forge.
need() {
    local path=${!1:-$TOOLS/$2/bin/$2}
    if [[ -z ${!1:-} ]] && "$2" --version &>/dev/null; then
        path=$(command -v "$2")
    elif [[ -z ${!1:-} && ! -x $path ]]; then
        provision "$TOOLS/$2" "${@:3}" ||
            fail "$2 is missing: put it or micromamba on the PATH, or name it in \$$1" || return
    fi
    export "$1=$path"
}

need_cpython() { need PYTHON python3.15 python=3.15; }
need_linters() { need RUFF ruff ruff=0.16 && need MYPY mypy mypy=1.20 python=3.13; }
need_mono() { need MONO mono mono=6.12; }

# A pytest on the PATH may lack parameterized or spell ids otherwise, so only $PYTEST stands in for this one.
need_pytest() {
    PYTEST=${PYTEST:-$TOOLS/pytest/bin/pytest}
    command -v "$PYTEST" >/dev/null || provision "$TOOLS/pytest" pytest=9.1 parameterized=0.9 python=3.13 ||
        fail "pytest is missing: put micromamba on the PATH, or name a pytest that has parameterized in \$PYTEST"
}

# An IPython on the PATH may be older and read magics otherwise, so only $IPYTHON_PYTHON stands in for this one.
need_ipython() {
    IPYTHON_PYTHON=${IPYTHON_PYTHON:-$TOOLS/ipython/bin/python}
    command -v "$IPYTHON_PYTHON" >/dev/null || provision "$TOOLS/ipython" ipython=9.17 python=3.14 ||
        fail "IPython is missing: put micromamba on the PATH, or name a Python that has it in \$IPYTHON_PYTHON"
}

# conda-forge has no Chromium, so only root on Debian can install one.
need_chromium() {
    command -v chromium >/dev/null && return
    ((EUID == 0)) && command -v apt-get >/dev/null || return
    { apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends chromium; } \
        </dev/null &>"$SCRATCH/apt.log"
}

need_older_pythons() {
    export OLDER_PYTHONS=${OLDER_PYTHONS:-${XDG_CACHE_HOME:-$HOME/.cache}/pyast-pythons}
    local version
    for version in 3.{8..14}; do
        [[ -x $OLDER_PYTHONS/$version/bin/python ]] || provision "$OLDER_PYTHONS/$version" "python=$version" ||
            fail "Python $version is missing: put micromamba on the PATH, or Pythons under \$OLDER_PYTHONS" || return
    done
}

fetch_tools() {
    need_chromium &
    need_cpython
    need_older_pythons
    need_linters
    need_pytest
    need_ipython
    need_mono
    wait
}

# provision FOLDER PACKAGE...: installs from conda-forge.
provision() { micromamba create --yes --quiet --prefix "$1" --channel conda-forge "${@:2}" </dev/null; }

finish() {
    section summary
    ((${#notes[@]} == 0)) || printf '%s\n' "${notes[@]}"
    echo "$passed passed, $failed failed"
    exit $((failed > 0))
}
