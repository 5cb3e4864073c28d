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
    runs-on: ubuntu-latest
    # Its glibc decides the oldest that the archives run on; see docs/platforms.md.
    container: rust:1-bookworm
    strategy:
      fail-fast: false
      matrix:
        include:
          - target: x86_64-unknown-linux-gnu
            linker: gcc
            packages: gcc
          - target: aarch64-unknown-linux-gnu
            linker: aarch64-linux-gnu-gcc
            packages: gcc-aarch64-linux-gnu libc6-dev-arm64-cross
          - target: armv7-unknown-linux-gnueabihf
            linker: arm-linux-gnueabihf-gcc
            packages: gcc-arm-linux-gnueabihf libc6-dev-armhf-cross
          - target: x86_64-pc-windows-gnu
            linker: x86_64-w64-mingw32-gcc
            packages: gcc-mingw-w64-x86-64
    env:
      TRIPLE: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - name: Install the linker and the standard library
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ${{ matrix.packages }}
          rustup target add "$TRIPLE"
          echo "CARGO_TARGET_$(echo "$TRIPLE" | tr a-z- A-Z_)_LINKER=${{ matrix.linker }}" >>"$GITHUB_ENV"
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
