#!/usr/bin/env bash
# Adds the libraries' new public members, generated ones included, to their PublicAPI.Shipped.txt, and those that only
# net10.0 has to NetOnly/PublicAPI.Shipped.txt.
# It removes nothing: a member that is gone or changed breaks users, and keeps failing the build.
set -euo pipefail
cd "$(dirname "$0")/.."

record() {
    local log library record members
    log=$(dotnet build src/PyAst.Projects -c Release -f "$1" --no-incremental -p:TreatWarningsAsErrors=false)
    for library in PyAst.Runtime PyAst.Parser PyAst.Analysis PyAst.Projects; do
        record=src/$library/$2
        members=$(
            [[ ! -f $record ]] || tail -n +2 "$record"
            sed -nE "s/.*RS0016: Symbol '(.*)' is not part of the declared public API.*$library\.csproj.*/\1/p" <<<"$log"
        )
        [[ -n $members ]] || continue
        mkdir -p "$(dirname "$record")"
        { echo '#nullable enable'; LC_ALL=C sort -u <<<"$members"; } >"$record"
    done
}

record netstandard2.0 PublicAPI.Shipped.txt
record net10.0 NetOnly/PublicAPI.Shipped.txt
