# Attaches the packages to the GitHub release of a tag. It publishes to no registry.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  source:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ruby/setup-ruby@v1
        with:
          ruby-version: "3.4"
      - run: mkdir pkg && gem build namespaced_gem.gemspec && mv ./*.gem pkg/
      - run: ruby bin/smoke-test pkg/*.gem
      - uses: actions/upload-artifact@v7
        with:
          name: package-source
          path: pkg/*.gem

  build:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        platform: [x86_64-linux-gnu, aarch64-linux-gnu, x86_64-linux-musl, aarch64-linux-musl, x86_64-darwin,
                   arm64-darwin, x64-mingw-ucrt]
    steps:
      - uses: actions/checkout@v7
      - run: cp .github/cross.gemfile Gemfile
      - uses: ruby/setup-ruby@v1
        with:
          ruby-version: "3.4"
          bundler-cache: true
      # rb-sys names its glibc images without the "-gnu" that keeps a package off musl.
      - run: >
          bundle exec rb-sys-dock --platform "${PLATFORM%-gnu}" --ruby-versions 3.1,3.2,3.3,3.4,4.0,4.1 --
          "bundle install && RUBY_TARGET=$PLATFORM bundle exec rake native:$PLATFORM gem"
        env:
          PLATFORM: ${{ matrix.platform }}
      - uses: actions/upload-artifact@v7
        with:
          name: package-${{ matrix.platform }}
          path: pkg/*-${{ matrix.platform }}.gem
          if-no-files-found: error

  smoke:
    needs: build
    runs-on: ${{ matrix.target.runner }}
    strategy:
      fail-fast: false
      matrix:
        ruby: ["3.1", "3.2", "3.3", "3.4", "4.0", "4.1"]
        target:
          - { platform: x86_64-linux-gnu, runner: ubuntu-latest }
          - { platform: aarch64-linux-gnu, runner: ubuntu-24.04-arm }
          - { platform: x86_64-linux-musl, runner: ubuntu-latest, alpine: true }
          - { platform: aarch64-linux-musl, runner: ubuntu-24.04-arm, alpine: true }
          - { platform: x86_64-darwin, runner: macos-15-intel }
          - { platform: arm64-darwin, runner: macos-latest }
          - { platform: x64-mingw-ucrt, runner: windows-latest }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: package-${{ matrix.target.platform }}
          path: pkg
      - if: ${{ !matrix.target.alpine }}
        uses: ruby/setup-ruby@v1
        with:
          ruby-version: ${{ matrix.ruby }}
      - if: ${{ !matrix.target.alpine }}
        run: ruby bin/smoke-test pkg/*.gem
      - if: ${{ matrix.target.alpine }}
        run: >
          docker run --volume "$PWD:/checkout" --workdir /checkout ruby:${{ matrix.ruby }}-alpine
          ruby bin/smoke-test pkg/*.gem

  attach:
    needs: [source, smoke]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: package-*
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" ./*.gem --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
