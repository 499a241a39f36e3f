name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: cargo xtask setup --wasm
      - run: cargo xtask test
      - run: cargo xtask ci
      - run: cargo xtask oracle --cases 20000
      - run: cargo xtask ct
      - run: cargo xtask wasm

  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: cargo xtask setup
      - run: cargo xtask package

  python:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: cargo xtask setup
      - run: cargo xtask python
      - run: cargo xtask python --sources

  bench:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          path: head
      - run: cargo xtask setup
        working-directory: head
      # The table goes to the job summary.
      - run: cargo xtask bench --quick
        working-directory: head
      - uses: actions/upload-artifact@v4
        with:
          name: benchmarks
          path: head/target/bench

      # A pull request is compared with its base, on the same runner and compiler.
      - if: github.event_name == 'pull_request'
        uses: actions/checkout@v4
        with:
          ref: ${{ github.event.pull_request.base.sha }}
          path: base
      - if: github.event_name == 'pull_request'
        run: cargo xtask bench --save ../counts.json
        working-directory: base
      - if: github.event_name == 'pull_request'
        run: cargo xtask bench --compare ../counts.json
        working-directory: head
