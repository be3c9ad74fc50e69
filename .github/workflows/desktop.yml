name: Desktop

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Download Electron
        run: node node_modules/electron/install.js
      - name: Ubuntu denies the sandbox its user namespaces. Rhob names the cure, and the cure works
        if: runner.os == 'Linux'
        run: |
          start() { xvfb-run --auto-servernum timeout 20 node bin/rhob.js > start.log 2>&1 || test $? = 124; }
          start
          eval "$(grep 'sudo chown' start.log)"
          start
          ! grep 'to a browser instead' start.log
      - name: End-to-end tests in Electron, on a virtual display
        if: runner.os == 'Linux'
        run: |
          display() { xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' "$@"; }
          display npm test -- test/e2e
          display npm run test:long -- window figures journeys
      - name: End-to-end tests in Electron
        if: runner.os != 'Linux'
        run: |
          npm test -- test/e2e
          npm run test:long -- window figures journeys
      - name: Build the installers, unsigned
        run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - name: The packed app simulates, on Electron's own Node
        run: |
          launcher=$(find dist -ipath '*/resources/bin/rhob${{ runner.os == 'Windows' && '.cmd' || '' }}' | head -n 1)
          "$launcher" simulate --potential double-well --project packed.rhob
          "$launcher" export --project packed.rhob --run 1 --out packed.pdf
      - uses: actions/upload-artifact@v4
        with:
          name: rhob-${{ runner.os }}
          path: dist/rhob-*
          if-no-files-found: error
