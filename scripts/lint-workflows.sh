#!/usr/bin/env bash
# Runs actionlint on our workflows, and on those in docs/ci.md: the blocks whose first line names a workflow file.
set -euo pipefail
cd "$(dirname "$0")/.."

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
awk -v folder="$folder" '
  /^```/ { file = "" }
  /^# \.github\/workflows\// { file = folder "/ci.md-line-" NR ".yml" }
  file { print > file }
' docs/ci.md
actionlint "$folder"/*.yml .github/workflows/*.yml
