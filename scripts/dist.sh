#!/usr/bin/env bash
# Packs what "make install" built into dist/deeprl4fl-VERSION.tar.gz, with a Maven repository of the plugins.
# NATIVE_LIBRARIES may name a folder with a subfolder for each platform, which holds the library built there.
set -euo pipefail
cd "$(dirname "$0")/.."

version=$(sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
top="$stage/deeprl4fl-$version"

# add_native_library FOLDER
add_native_library() {
  local platform content jar
  platform=$(basename "$1")
  content="$stage/$platform/io/github/deeprl4fl/native"
  jar="$top/repository/io/github/deeprl4fl/deeprl4fl-native/$version/deeprl4fl-native-$version-$platform.jar"
  mkdir -p "$content"
  cp -R "$1" "$content/$platform"
  rm -f "$jar"
  jar --create --file "$jar" -C "$stage/$platform" . LICENSE NOTICE
  sha1sum "$jar" | cut -d ' ' -f 1 >"$jar.sha1"
  md5sum "$jar" | cut -d ' ' -f 1 >"$jar.md5"
  cp "$jar" "$top/lib/"
}

mkdir "$top"
mvn -B -q --no-transfer-progress -Prelease deploy -Dmaven.test.skip -Dmaven.install.skip \
  "-DaltDeploymentRepository=release::file://$top/repository"
gradle --no-daemon --warning-mode=fail -q -p gradle-plugin publish "-PreleaseRepository=$top/repository"
cp -R bridge/cli/target/dist/. gradle-plugin/deeprl4fl.init.gradle README.md docs "$top/"
if [[ -n ${NATIVE_LIBRARIES:-} ]]; then
  for folder in "$NATIVE_LIBRARIES"/*/; do
    add_native_library "$folder"
  done
fi

archive="dist/deeprl4fl-$version.tar.gz"
tar --owner=0 --group=0 --numeric-owner -cf - -C "$stage" "deeprl4fl-$version" | gzip -1 >"$archive.partial"
mv "$archive.partial" "$archive"
echo "$archive"
