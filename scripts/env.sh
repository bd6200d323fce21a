# shellcheck shell=bash
# Where set-up keeps its tools, and the variables that the builds need. Source this file.
# Everything lies outside the checkout, so that a new clone reuses the slow libtorch binding build.
export DEEPRL4FL_TOOLS="${DEEPRL4FL_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/deeprl4fl-build}"
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$DEEPRL4FL_TOOLS/cargo}"
export LIBTORCH="$DEEPRL4FL_TOOLS/libtorch"
export LIBTORCH_INCLUDE="${LIBTORCH_INCLUDE:-$DEEPRL4FL_TOOLS/libtorch-headers}"
export LD_LIBRARY_PATH="$LIBTORCH/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
# Holds only the programs that the PATH lacks, or has in too old a version.
export PATH="$DEEPRL4FL_TOOLS/bin:$PATH"

# The other JDKs that the tests use. Set-up links or installs them here.
export DEEPRL4FL_JDK8="${DEEPRL4FL_JDK8:-$DEEPRL4FL_TOOLS/jdk8}"
export DEEPRL4FL_JDK11="${DEEPRL4FL_JDK11:-$DEEPRL4FL_TOOLS/jdk11}"
export DEEPRL4FL_JDK25="${DEEPRL4FL_JDK25:-$DEEPRL4FL_TOOLS/jdk25}"
