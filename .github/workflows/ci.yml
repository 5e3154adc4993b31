name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
    inputs:
      tables:
        description: The benchmark tables to print
        default: main between

permissions:
  contents: read

jobs:
  checks:
    if: github.event_name != 'workflow_dispatch'
    runs-on: ubuntu-24.04
    # Ubuntu's Chromium is a snap, which the browser tests cannot start.
    container: golang:1.26-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run

  tests:
    if: github.event_name != 'workflow_dispatch'
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-latest, windows-latest]
        go: [stable, oldstable]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with:
          go-version: ${{ matrix.go }}
      - run: go test ./...

  benchmarks:
    if: github.event_name == 'workflow_dispatch'
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
        working-directory: bench
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with:
          go-version: stable
      - uses: mamba-org/setup-micromamba@v3
        with:
          environment-name: peers
          create-args: -c conda-forge gmp=6.3.0
      - run: |
          sudo apt-get update
          sudo apt-get install -y gcc libgmp-dev libflint-dev libpari-dev libmpfr-dev pari-gp
      - name: Print the tables
        env:
          TABLES: ${{ inputs.tables }}
        run: |
          read -ra tables <<<"$TABLES"
          GMP_PREFIX="$MAMBA_ROOT_PREFIX/envs/peers" ./ratios -seconds 1 "${tables[@]}" | tee -a "$GITHUB_STEP_SUMMARY"
      - name: Print the best thresholds
        run: go run ./cmd/calibrate
