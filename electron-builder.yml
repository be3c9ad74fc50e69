appId: org.rhob.workbench
productName: Rhob
copyright: MIT licence
icon: out/icon.png
artifactName: ${name}-${version}-${arch}.${ext}

# better-sqlite3 and resvg ship Node-API binaries, which serve Node and Electron alike.
npmRebuild: false

files:
  - out/main/**
  - out/renderer/**
  - migrations/**
  - LICENSE
  - NOTICES.md
  - '!node_modules/node/**'
  - '!node_modules/node-{addon-api,bin-*,linux-*,darwin-*,win-*}/**'
  - '!node_modules/better-sqlite3/{deps,src}/**'
  - '!node_modules/piscina/{src,test,docs,benchmark}/**'
  - '!**/*.{map,ts,mts,cts}'

# Worker threads load ES modules and native code, resvg opens the fonts itself, and a cluster export copies the
# program. All of that reads real files, so they stand beside the archive.
asarUnpack:
  - package.json
  - out/**
  - migrations/**
  - node_modules/**

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  # Flipping fuses breaks the ad hoc signature that Apple silicon insists on.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: rhob
    name: Rhob project
    mimeType: application/x-rhob
    role: Editor

# The deb format insists on a home page and a maintainer. The paper stands in until the project has a page.
extraMetadata:
  homepage: https://doi.org/10.1063/1.2434966

linux:
  target: [AppImage, deb]
  category: Science
  maintainer: The Rhob developers
  # `rhob` is the command line's name.
  executableName: rhob-desktop

mac:
  target: dmg
  category: public.app-category.education

win:
  target: nsis

nsis:
  # File associations need an installation for all users.
  perMachine: true
  oneClick: false
