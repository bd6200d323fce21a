#!/usr/bin/env bash
# Puts what the build needs under $DEEPRL4FL_TOOLS, and leaves alone what is already there.
# With the argument "tests", also gets what the linters and the tests need. "matrix" adds other build tool versions.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/env.sh
. scripts/env.sh

missing=()

has() { command -v "$1" >/dev/null; }

need() { has "$1" || missing+=("$1: $2"); }

stop_if_missing() {
  ((${#missing[@]} == 0)) && return
  echo "Set-up cannot go on without:" >&2
  printf '  %s\n' "${missing[@]}" >&2
  exit 1
}

pom_property() { sed -n "s|.*<$1>\(.*\)</$1>.*|\1|p" pom.xml; }

at_least() { [[ -n $2 && $(printf '%s\n' "$1" "$2" | sort -V | head -n 1) == "$1" ]]; }

link() { ln -sfn "$1" "$DEEPRL4FL_TOOLS/$2"; }

# from_conda FOLDER PACKAGE [OPTION...]
from_conda() {
  local prefix="$DEEPRL4FL_TOOLS/$1" package=$2 conda
  shift 2
  conda=$(command -v micromamba || command -v mamba || command -v conda) || return 1
  echo "Getting $package from conda-forge"
  rm -rf "$prefix"
  "$conda" create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$@" "$package" >/dev/null
}

check_compilers() {
  if [[ $(uname -sm) != "Linux x86_64" ]]; then
    missing+=("Linux on x86-64: the native library has no build for $(uname -sm)")
  fi
  need mvn "install Maven 3.8.7 or later"
  need cargo "install Rust with rustup"
  need c++ "install a C++17 compiler, such as g++"
  need unzip "install it with your package manager"
  local javac="${JAVA_HOME:+$JAVA_HOME/bin/}javac"
  if ! has "$javac" || ! at_least 17 "$("$javac" -version 2>&1 | sed -n 's/^javac //p')"; then
    missing+=("JDK 17 or later: install one, and point JAVA_HOME at it")
  fi
}

# Unpacks the jars that users get too, so that we link against exactly what will be loaded.
get_libtorch() {
  local pytorch openblas jars="$DEEPRL4FL_TOOLS/jars" artifact
  pytorch=$(pom_property pytorch.version)
  openblas=$(pom_property openblas.version)
  local pytorch_jar="$jars/pytorch-$pytorch-linux-x86_64.jar" openblas_jar="$jars/openblas-$openblas-linux-x86_64.jar"
  [[ -d $LIBTORCH/lib && -f $pytorch_jar && -f $openblas_jar ]] && return
  echo "Getting libtorch ${pytorch%-*} from its Maven jars"
  rm -rf "$LIBTORCH"
  for artifact in "pytorch:$pytorch" "openblas:$openblas"; do
    mvn -B -q -N dependency:copy "-Dartifact=org.bytedeco:$artifact:jar:linux-x86_64" "-DoutputDirectory=$jars"
  done
  mkdir -p "$LIBTORCH"
  unzip -q -j "$pytorch_jar" '*/libtorch.so' '*/libtorch_cpu.so' '*/libc10.so' '*/libgomp.so.1' -d "$LIBTORCH/new"
  unzip -q -j "$openblas_jar" '*/libopenblas.so.0' '*/libgfortran.so.5' '*/libquadmath.so.0' -d "$LIBTORCH/new"
  mv "$LIBTORCH/new" "$LIBTORCH/lib"
}

# The binding does not check the version, and a mismatch shows only as a link error or a crash.
has_headers() {
  grep -rqs "\"$1\"" "$LIBTORCH_INCLUDE"/include/torch/{headeronly,csrc/api/include/torch}/version.h
}

get_libtorch_headers() {
  local version
  version=$(pom_property pytorch.version)
  version=${version%-*}
  has_headers "$version" && return
  if [[ $LIBTORCH_INCLUDE == "$DEEPRL4FL_TOOLS/libtorch-headers" ]]; then
    from_conda libtorch-headers "libtorch=$version=cpu_generic*" --no-deps && return
  fi
  missing+=("libtorch $version's headers: install micromamba, or set LIBTORCH_INCLUDE to the folder above their include/")
}

get_gradle() {
  if has gradle; then
    [[ $(command -v gradle) == "$DEEPRL4FL_TOOLS/bin/gradle" ]] && return
    at_least 8.9 "$(gradle --version | sed -n 's/^Gradle //p')" && return
  fi
  if from_conda gradle gradle=9.3.1 --no-deps; then
    link "$DEEPRL4FL_TOOLS/gradle/bin/gradle" bin/gradle
  else
    missing+=("Gradle 8.9 or later: put it on the PATH, or install micromamba")
  fi
}

get_gradle_version() {
  [[ -x $DEEPRL4FL_TOOLS/gradle-$1/bin/gradle ]] && return
  from_conda "gradle-$1" "gradle=$1" --no-deps ||
    missing+=("Gradle $1: install micromamba, or unpack it as $DEEPRL4FL_TOOLS/gradle-$1")
}

get_maven_version() {
  local jars="$DEEPRL4FL_TOOLS/jars"
  [[ -x $DEEPRL4FL_TOOLS/apache-maven-$1/bin/mvn ]] && return
  echo "Getting Maven $1"
  mvn -B -q -N dependency:copy "-Dartifact=org.apache.maven:apache-maven:$1:tar.gz:bin" "-DoutputDirectory=$jars"
  tar -xzf "$jars/apache-maven-$1-bin.tar.gz" -C "$DEEPRL4FL_TOOLS"
}

# get_linter NAME VERSION
get_linter() {
  has "$1" && return
  if from_conda "$1" "$1=$2"; then
    link "$DEEPRL4FL_TOOLS/$1/bin/$1" "bin/$1"
  else
    missing+=("$1: put it on the PATH, or install micromamba")
  fi
}

is_jdk() { [[ -x $2/bin/javac && $("$2/bin/javac" -version 2>&1) =~ javac\ (1\.)?$1([^0-9]|$) ]]; }

# get_jdk VERSION HOME
get_jdk() {
  local version=$1 home=$2 found
  is_jdk "$version" "$home" && return
  if [[ $home == "$DEEPRL4FL_TOOLS/jdk$version" ]]; then
    rm -rf "$home"
    for found in /usr/lib/jvm/*"$version"* "$HOME"/.sdkman/candidates/java/"$version"*; do
      is_jdk "$version" "$found" && link "$found" "jdk$version" && return
    done
    if from_conda "openjdk$version" "openjdk=$version"; then
      # Newer packages keep the JDK's home below the prefix.
      for found in "$DEEPRL4FL_TOOLS/openjdk$version"{/lib/jvm,}; do
        is_jdk "$version" "$found" && link "$found" "jdk$version" && return
      done
    fi
  fi
  missing+=("JDK $version: set DEEPRL4FL_JDK$version to its home, or unset it and install micromamba")
}

get_browser() {
  has chromium && has chromedriver && return
  if ((EUID == 0)) && has apt-get; then
    echo "Installing Chromium and its driver"
    { apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y chromium chromium-driver; } >/dev/null || true
  fi
  need chromium "install it (on Debian: apt-get install chromium)"
  need chromedriver "install it (on Debian: apt-get install chromium-driver)"
}

check_rust_linters() {
  cargo clippy --version &>/dev/null && cargo fmt --version &>/dev/null && return
  has rustup && rustup component add clippy rustfmt && return
  missing+=("clippy and rustfmt: add them to your Rust toolchain")
}

# Cargo goes by file times and relative paths, so it would take another clone's build of our crates for this one's.
forget_other_clones() {
  local stamp="$CARGO_TARGET_DIR/last-checkout"
  [[ -f $stamp && $(<"$stamp") == "$PWD" ]] && return
  rm -rf "$CARGO_TARGET_DIR"/{release,launcher}/.fingerprint/deeprl4fl-*
  mkdir -p "$CARGO_TARGET_DIR"
  echo "$PWD" >"$stamp"
}

if [[ $# -gt 1 || ! ${1:-tests} =~ ^(tests|matrix)$ ]]; then
  echo "usage: $0 [tests|matrix]" >&2
  exit 2
fi

check_compilers
stop_if_missing
mkdir -p "$DEEPRL4FL_TOOLS/bin"
forget_other_clones
get_libtorch
get_libtorch_headers
get_gradle
if (($# == 1)); then
  need git "install it with your package manager"
  get_linter shellcheck 0.11.0
  get_linter actionlint 1.7.12
  get_jdk 8 "$DEEPRL4FL_JDK8"
  get_jdk 25 "$DEEPRL4FL_JDK25"
  get_browser
  check_rust_linters
fi
if [[ ${1:-} == matrix ]]; then
  get_jdk 11 "$DEEPRL4FL_JDK11"
  # The first two are too old for the plugin, and the init script must leave their builds alone.
  get_gradle_version 5.3.1
  get_gradle_version 7.4.2
  get_gradle_version 8.9
  get_gradle_version 9.3.1
  get_maven_version 3.8.8
  get_maven_version 3.9.16
  get_maven_version 4.0.0-rc-6
fi
stop_if_missing
