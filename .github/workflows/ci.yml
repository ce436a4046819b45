name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # The formatter's version decides the layout, and Ubuntu has Chromium only as a snap.
    container: debian:12
    timeout-minutes: 30
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*' && .ci/run

  # The other tests call GNU tools.
  macos:
    runs-on: macos-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: ./bootstrap.sh demo
      - run: make test TEST_SOURCES='tests/test_rasterizer.c tests/test_filters.c tests/test_lessons.c tests/test_course.c'
      - run: make install PREFIX="$PWD/installed" && installed/bin/proj1f
