#!/usr/bin/env bash
# Unpacks a release elsewhere and localizes the examples with it, using nothing that "make install" left.
# Where no libtorch is bundled, a second argument names one.
set -euo pipefail
archive=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
libtorch=${2:-}
examples=$(cd "$(dirname "$0")/../examples" && pwd)
unset LD_LIBRARY_PATH

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
tar -xzf "$archive"
mv deeprl4fl-* "a release"
release="$folder/a release"
version=$(basename "$archive" .tar.gz)
version=${version#deeprl4fl-}

# expect_suspect REPORT METHOD [RANKER]
expect_suspect() {
  if ! grep -q "\"ranker\": \"${3:-cnn}\"" "$1/report.json" || ! grep -qF "$2" "$1/report.json"; then
    echo "$1 is not the model's ranking with $2 among its methods." >&2
    exit 1
  fi
}

for pom in "$release"/repository/io/github/deeprl4fl/deeprl4fl-*/*/*.pom; do
  [[ $pom == *-parent-* ]] || ls "${pom%.pom}"{,-sources,-javadoc}.jar >/dev/null
done

for example in gradle-shop maven-meetings; do
  cp -R "$examples/$example" .
  rm -rf "$example"/{build,target,.gradle} "$example"/*/build
done

# The example declares the plugin, and here it is to come from the init script alone.
echo >gradle-shop/build.gradle
gradle --no-daemon -q -p gradle-shop "-Dmaven.repo.local=$folder/empty" -I "$release/deeprl4fl.init.gradle" \
  faultLocalize "-Pdeeprl4fl.libtorch=$libtorch"
expect_suspect gradle-shop/build/reports/deeprl4fl percentFor
# The CNN library ranks without the core, so the core needs a run of its own.
gradle --no-daemon -q -p gradle-shop "-Dmaven.repo.local=$folder/empty" -I "$release/deeprl4fl.init.gradle" \
  faultLocalize --device=none
expect_suspect gradle-shop/build/reports/deeprl4fl percentFor linear

cp -R "$release/repository" maven-repository
mvn -B -q -f maven-meetings "-Dmaven.repo.local=$folder/maven-repository" \
  "io.github.deeprl4fl:deeprl4fl-maven-plugin:$version:rank" "-Ddeeprl4fl.libtorch=$libtorch"
expect_suspect maven-meetings/target/deeprl4fl freeSlots

# The command line bundles libtorch for this platform only.
if [[ $(uname -sm) == "Linux x86_64" ]]; then
  "$release/bin/deeprl4fl" rank maven-meetings/target/deeprl4fl/record.zip --out again
  expect_suspect again freeSlots
fi
