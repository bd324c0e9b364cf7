name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]

permissions: {}

jobs:
  build:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 20
    permissions:
      contents: read
    env:
      HOME: /root
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
          # One test builds the first release, to update from it.
          fetch-depth: 0
      - run: npm run setup && npx tsx scripts/release.ts version
      - run: npm test
      - run: npm run package
      - uses: actions/upload-artifact@v7
        with:
          name: built
          path: |
            release
            dist
            dist-firefox

  github:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
      packages: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          registry-url: https://npm.pkg.github.com
      - uses: actions/download-artifact@v8
        with:
          name: built
      - run: npm run setup
      - run: npx tsx scripts/release.ts github
        env:
          GH_TOKEN: ${{ github.token }}
          NODE_AUTH_TOKEN: ${{ github.token }}

  stores:
    needs: github
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: actions/download-artifact@v8
        with:
          name: built
      - run: npm run setup && cp LICENSE dist-firefox/
      - run: npx tsx scripts/release.ts stores
        env:
          EXTENSION_ID: ${{ secrets.CHROME_EXTENSION_ID }}
          PUBLISHER_ID: ${{ secrets.CHROME_PUBLISHER_ID }}
          CLIENT_ID: ${{ secrets.CHROME_CLIENT_ID }}
          CLIENT_SECRET: ${{ secrets.CHROME_CLIENT_SECRET }}
          REFRESH_TOKEN: ${{ secrets.CHROME_REFRESH_TOKEN }}
          WEB_EXT_API_KEY: ${{ secrets.FIREFOX_API_KEY }}
          WEB_EXT_API_SECRET: ${{ secrets.FIREFOX_API_SECRET }}

  # A job of its own, so that it can be run again after a slow review without a second submission.
  signed:
    needs: [github, stores]
    # A failed upload to Chrome's store must not hold back Firefox's file.
    if: ${{ !cancelled() && needs.github.result == 'success' }}
    runs-on: ubuntu-latest
    timeout-minutes: 75
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: actions/download-artifact@v8
        with:
          name: built
      - run: npm run setup
      - run: npx tsx scripts/release.ts signed
        env:
          GH_TOKEN: ${{ github.token }}
          # The signed file is public, so this job needs to know only that the keys are set.
          HAS_FIREFOX_KEYS: ${{ secrets.FIREFOX_API_KEY && secrets.FIREFOX_API_SECRET && 'yes' }}
