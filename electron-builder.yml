appId: org.diapir.workbench
productName: Diapir
icon: resources/icons/icon.png
directories:
  output: dist
  buildResources: resources/icons
# Everything is bundled, so the package holds no node_modules.
files:
  - out/main/**
  - out/preload/**
  - out/renderer/**
npmRebuild: false
publish: null
linux:
  target: tar.gz
  category: Science
mac:
  target: dmg
  category: public.app-category.education
win:
  target: nsis
