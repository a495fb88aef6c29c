appId: org.diapir.workbench
productName: Diapir
copyright: Copyright (c) 2026 The Diapir authors
artifactName: diapir-workbench-${version}-${os}-${arch}.${ext}
icon: resources/icons/icon.png
directories:
  output: dist
  buildResources: resources/icons
# Everything is bundled, so the package holds no node_modules.
files:
  - out/main/**
  - out/preload/**
  - out/renderer/**
# The notices lie outside the archive, where a user can read them.
extraResources:
  - { from: LICENSE, to: licences/diapir.txt }
  - { from: out/main/licences.md, to: licences/engine.md }
  - { from: out/hdf5/licences.md, to: licences/hdf5.md }
  - { from: out/renderer/licences.md, to: licences/interface.md }
npmRebuild: false
publish: null
fileAssociations:
  - ext: diapir
    name: Diapir project
    description: Diapir project
    mimeType: application/x-diapir
    role: Editor
linux:
  target: [AppImage, deb, tar.gz]
  # `diapir` is the command line's name.
  executableName: diapir-workbench
  category: Science
  maintainer: The Diapir authors
deb:
  packageName: diapir-workbench
  packageCategory: science
  depends: [libgtk-3-0, libnss3, libgbm1, libasound2, libxss1, libxtst6, xdg-utils]
mac:
  target: dmg
  category: public.app-category.education
win:
  target: nsis
nsis:
  oneClick: false
  # Windows associates files only for an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
