# Builds the native libraries on each platform, packs the release, and tries it on each. It publishes nothing.
name: Release
on:
  workflow_dispatch:
  push:
    tags: ["v*"]
permissions:
  contents: read
defaults:
  run:
    shell: bash
env:
  # As pytorch.version in pom.xml. Python's package has the headers and import libraries that the Maven jars lack.
  TORCH: torch==2.10.0
  TORCH_INDEX: https://download.pytorch.org/whl/cpu

jobs:
  library:
    strategy:
      matrix:
        include:
          # The containers have glibc 2.28, so that the libraries also load where the bundled libtorch cannot.
          - platform: linux-x86_64
            runner: ubuntu-24.04
            container: quay.io/pypa/manylinux_2_28_x86_64
          - platform: linux-arm64
            runner: ubuntu-24.04-arm
            container: quay.io/pypa/manylinux_2_28_aarch64
          - platform: macosx-arm64
            runner: macos-15
          - platform: windows-x86_64
            runner: windows-2025
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v5
      - if: ${{ !matrix.container }}
        uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - if: ${{ matrix.container }}
        run: echo /opt/python/cp312-cp312/bin >>"$GITHUB_PATH"
      - uses: dtolnay/rust-toolchain@stable
      - run: python -m pip install --no-deps --target python --index-url "$TORCH_INDEX" "$TORCH"
      - run: LIBTORCH="$GITHUB_WORKSPACE/python/torch" cargo build --release --locked --package deeprl4fl-core --package deeprl4fl-cnn
      - if: ${{ matrix.container }}
        run: |
          dnf install -y --enablerepo=powertools glibc-static
          cargo rustc --locked --profile launcher --package deeprl4fl-confine -- -C target-feature=+crt-static
          cp target/launcher/deeprl4fl-confine target/release/
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: |
            target/release/*deeprl4fl_*.so
            target/release/*deeprl4fl_*.dylib
            target/release/*deeprl4fl_*.dll
            target/release/deeprl4fl-confine
          if-no-files-found: error

  archive:
    needs: library
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - uses: mamba-org/setup-micromamba@v2
      - uses: actions/download-artifact@v5
        with:
          path: ${{ runner.temp }}/libraries
      - run: NATIVE_LIBRARIES="$RUNNER_TEMP/libraries" make dist
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist/deeprl4fl-*.tar.gz

  try:
    needs: archive
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, windows-2025]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - uses: gradle/actions/setup-gradle@v4
        with:
          gradle-version: 9.3.1
      - uses: actions/download-artifact@v5
        with:
          name: release
      - if: ${{ matrix.runner == 'ubuntu-24.04-arm' }}
        run: |
          python3 -m pip install --no-deps --target python --index-url "$TORCH_INDEX" "$TORCH"
          echo "OWN_LIBTORCH=$GITHUB_WORKSPACE/python/torch" >>"$GITHUB_ENV"
      - run: scripts/check-dist.sh deeprl4fl-*.tar.gz "${OWN_LIBTORCH:-}"
