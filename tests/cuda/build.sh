#!/usr/bin/env bash
# Fills build/cuda-check with all that the check needs on a machine that has a GPU and PyTorch, but no network, JVM or Rust.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=scripts/env.sh
. scripts/env.sh

version=${PYTORCH_VERSION:-2.11.0}
tools="$DEEPRL4FL_TOOLS/pytorch-$version"
out=build/cuda-check

# Only the CPU's libraries are linked. As in the product, those of CUDA are loaded by their paths.
if [[ ! -d $tools/torch ]]; then
  python3 -m pip download --quiet --no-deps --only-binary=:all: --python-version 3.12 --platform manylinux_2_28_x86_64 \
    --dest "$tools/new" "torch==$version"
  unzip -q -o "$tools"/new/torch-*.whl 'torch/include/*' torch/lib/{libc10.so,libtorch.so,libtorch_cpu.so,libgomp.so.1} -d "$tools/new"
  mv "$tools/new/torch" "$tools/torch"
  rm -r "$tools/new"
fi
LIBTORCH="$tools/torch" LIBTORCH_INCLUDE="$tools/torch" CARGO_TARGET_DIR="$tools/cargo" cargo build --release --locked --example cuda_check

rm -rf "$out"
mkdir -p "$out/bugs"
strip -o "$out/cuda_check" "$tools/cargo/release/examples/cuda_check"
echo "$version" >"$out/pytorch-version"
cp tests/cuda/run.sh tests/contract/{record-v*.zip,model-v*.safetensors} "$out"
cp -R corpus/{commons-cli,commons-compress,gson,cron-utils,jsoup} "$out/bugs"
echo "Copy $out ($(du -sh "$out" | cut -f1)) to the machine with the GPU, and run its run.sh."
