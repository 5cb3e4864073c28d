# A tag such as v0.1.0 drafts a release. Started by hand, it only keeps the archives.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # The task installs Zig, which links these against glibc 2.17.
          - { target: x86_64-unknown-linux-gnu, system: ubuntu-latest }
          - { target: aarch64-unknown-linux-gnu, system: ubuntu-latest }
          - { target: armv7-unknown-linux-gnueabihf, system: ubuntu-latest }
          - { target: x86_64-pc-windows-gnu, system: ubuntu-latest }
          # This system has the NDK, and names it in ANDROID_NDK_HOME.
          - { target: aarch64-linux-android, system: ubuntu-latest }
          # This one has Xcode.
          - { target: aarch64-apple-darwin, system: macos-latest }
          - { target: x86_64-apple-darwin, system: macos-latest }
    env:
      TRIPLE: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.x"
      - name: Install the linker for Windows
        if: contains(matrix.target, 'windows')
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq --no-install-recommends gcc-mingw-w64-x86-64
      - run: cargo xtask dist --target "$TRIPLE"
      - name: Keep one copy of the shader pack
        if: matrix.target != 'x86_64-unknown-linux-gnu'
        run: rm target/dist/*-shaders.zip
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: target/dist/*
          if-no-files-found: error

  draft:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Check that the tag is the version in Cargo.toml
        run: ls "retrocut-${GITHUB_REF_NAME#v}-shaders.zip"
      - run: sha256sum retrocut-* >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes retrocut-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
