name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # As root on Debian, npm test installs the browsers by itself.
    container: node:20-bookworm
    timeout-minutes: 20
    env:
      # Firefox refuses to run as root in a home folder that root does not own.
      HOME: /root
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
          # One test builds the first release, to update from it.
          fetch-depth: 0
      - run: bash .ci/run
