name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # The linters' versions are Debian 12's, as on a developer's machine.
  all:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # The upgrade spec builds the earlier releases.
      - run: git config --global --add safe.directory "$PWD"
      - run: bin/test --all
      - run: rake portability

  specs:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        release: [forky, trixie, trixie:2.5.22, ruby3.4]
    container:
      image: rust:1.95-bookworm
      options: --privileged # bin/with-ruby mounts a root file system.
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory "$PWD"
      - run: bin/test-rubies ${{ matrix.release }}
