#!/usr/bin/env bash
# Ranks and trains on the CPU and on CUDA, with the libraries of the PyTorch that python3 has. It fails if the results differ.
set -euo pipefail
cd "$(dirname "$0")"

lib=$(python3 - "$(<pytorch-version)" <<'PYTHON'
import sys, torch
if torch.__version__.split("+")[0] != sys.argv[1]:
    sys.exit(f"This check was built for PyTorch {sys.argv[1]}, and python3 has {torch.__version__}. Build it again with PYTORCH_VERSION set.")
if not torch.cuda.is_available():
    sys.exit("PyTorch sees no GPU. Run this check on a machine that has one.")
print(f"PyTorch {torch.__version__}, {torch.cuda.get_device_name()}", file=sys.stderr)
print(torch.__path__[0] + "/lib")
PYTHON
)
OPENBLAS_NUM_THREADS=1 LD_LIBRARY_PATH="$lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}" LD_PRELOAD="$lib/libtorch_cuda.so" ./cuda_check
