#!/usr/bin/env bash
# Adds the libraries' new public members, generated ones included, to their PublicAPI.Shipped.txt.
# It removes nothing: a member that is gone or changed breaks users, and keeps failing the build.
set -euo pipefail
cd "$(dirname "$0")/.."

log=$(dotnet build src/PyAst.Projects -f net10.0 --no-incremental -p:TreatWarningsAsErrors=false)
for library in PyAst.Runtime PyAst.Parser PyAst.Analysis PyAst.Projects; do
    record=src/$library/PublicAPI.Shipped.txt
    members=$(
        tail -n +2 "$record"
        sed -nE "s/.*RS0016: Symbol '(.*)' is not part of the declared public API.*$library\.csproj.*/\1/p" <<<"$log"
    )
    { echo '#nullable enable'; LC_ALL=C sort -u <<<"$members"; } >"$record"
done
