appId: org.rhob.workbench
productName: Rhob
copyright: MIT licence
icon: out/icon.png
artifactName: ${name}-${version}-${arch}.${ext}

# resvg and better-sqlite3 ship Node-API binaries, which serve Node and Electron alike.
npmRebuild: false

# Worker threads, native code and a cluster export all need real files. With an archive beside them, the main thread
# and the workers would each load their own copy of a module.
asar: false

files:
  - bin/rhob.js
  - out/main/**
  - out/renderer/**
  - migrations/**
  - LICENSE
  - NOTICES.md
  - '!node_modules/node/**'
  - '!node_modules/node-{bin-*,linux-*,darwin-*,win-*}/**'
  - '!node_modules/better-sqlite3/{binding.gyp,deps/**,src/**}'
  - '!node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}).node'
  - '!node_modules/node-addon-api/**'
  - '!node_modules/h5wasm/{src,dist/esm,dist/iife}/**'
  - '!node_modules/piscina/{src,test,docs,benchmark}/**'
  - '!**/*.{map,ts,mts,cts}'

extraResources:
  - from: bin/desktop
    to: bin

electronFuses:
  # The command line runs on Electron's Node.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # Flipping fuses breaks the ad hoc signature that Apple silicon insists on.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: rhob
    name: Rhob project
    mimeType: application/x-rhob
    role: Editor

extraMetadata:
  # Linux desktops find a window's icon and launcher by this name.
  desktopName: rhob-desktop.desktop
  # The deb format insists on a home page and a maintainer. The paper stands in until the project has a page.
  homepage: https://doi.org/10.1063/1.2434966

linux:
  target: [AppImage, deb]
  category: Science
  maintainer: The Rhob developers
  # `rhob` is the command line's name.
  executableName: rhob-desktop
  syncDesktopName: true

appImage:
  # The default is --no-sandbox.
  executableArgs: []

mac:
  target: dmg
  category: public.app-category.education

win:
  target: nsis

nsis:
  # File associations need an installation for all users.
  perMachine: true
  oneClick: false
