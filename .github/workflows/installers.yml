name: Installers

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, app: dist/linux-unpacked/pinard-desktop, screen: xvfb-run --auto-servernum }
          - { os: windows-latest, app: dist/win-unpacked/Pinard.exe }
          - { os: macos-latest, app: dist/mac-arm64/Pinard.app/Contents/MacOS/Pinard }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 24, cache: npm }
      - name: Allow Chromium's sandbox outside an installed package
        if: runner.os == 'Linux'
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - name: Build the installers
        run: npm run installers
        env:
          # Or a pull request's Mac app is left unsigned, and does not start. No certificate is involved.
          CSC_FOR_PULL_REQUEST: 'true'
      - name: Test the packaged app
        run: ${{ matrix.screen }} npm run test:electron -- ${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        with:
          name: Pinard-${{ runner.os }}
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.deb
            dist/*.AppImage
          if-no-files-found: error

  package:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        # npm clones this checkout, for the git URL.
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v5
        with: { node-version: 20, cache: npm }
      - run: npm run test:install
