appId: org.pinard.workstation
copyright: © 2026 The Pinard contributors
artifactName: Pinard-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
directories:
  output: dist
  buildResources: resources
publish: null

# Native modules, models, threads and job processes all need real files, which leaves an archive next to nothing.
asar: false
# Both native modules use Node-API, so their binaries suit Electron as they are.
npmRebuild: false

files:
  - LICENSE
  - models
  - out/{main,preload,renderer}/**
  - resources/icon.png
  # Electron is the runtime here.
  - '!node_modules/node{,/**}'
  - '!node_modules/better-sqlite3/{deps,src}{,/**}'
  - '!node_modules/@tensorflow/*/dist/**'
  - node_modules/@tensorflow/*/dist/*.node.js
  - '!node_modules/h5wasm/{src,dist/node,dist/iife}{,/**}'
  - '!**/*.map'
  # Of each native module, only the binary for the installer's system.
  - '!node_modules/better-sqlite3/prebuilds/*'
  - node_modules/better-sqlite3/prebuilds/${platform}-${arch}.node
  - '!node_modules/onnxruntime-node/bin/*/*/*/*'
  - node_modules/onnxruntime-node/bin/*/${platform}/${arch}/*

# Only formats that are recordings for certain: CSV and MATLAB files stay with their own programs.
fileAssociations:
  - { ext: edf, name: EDF recording, description: EDF recording, mimeType: application/x-edf, role: Viewer }
  - { ext: bdf, name: BDF recording, description: BDF recording, mimeType: application/x-biosemi-bdf, role: Viewer }
  - { ext: hea, name: WFDB record, description: WFDB record, mimeType: text/x-wfdb-header, role: Viewer }

win:
  target: nsis
nsis:
  oneClick: false
  # File associations need this.
  perMachine: true

mac:
  # onnxruntime has no binary for Intel Macs.
  target: { target: dmg, arch: arm64 }
  category: public.app-category.medical
  # Apple silicon runs no unsigned code. This signs without a certificate, which the hardened runtime would refuse.
  identity: '-'
  hardenedRuntime: false

linux:
  target: [deb, AppImage]
  category: Science
  maintainer: The Pinard contributors
  # `pinard` is the command line.
  executableName: pinard-desktop
  syncDesktopName: true
