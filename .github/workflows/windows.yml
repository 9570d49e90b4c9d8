name: Windows

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test-and-build:
    runs-on: windows-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Test
        run: python packaging/launch.py test
        env:
          QT_QPA_FONTDIR: C:\Windows\Fonts
      - name: Build the installer
        run: |
          choco install nsis --no-progress
          python packaging/build_installer.py
      - name: Install, run and uninstall
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\Upwell"
          Start-Process (Get-Item dist\Upwell-*-setup.exe) /S -Wait
          & "$folder\upwell.exe" run --example --out build\example --report build\example.pdf
          if ($LASTEXITCODE) { throw "The example failed" }
          & "$folder\upwell.exe" run packaging\tiny_hull.toml
          if ($LASTEXITCODE) { throw "The hull solver failed" }
          Start-Process "$folder\uninstall.exe" /S -Wait
          if (Test-Path $folder) { throw "The uninstaller left files behind" }
      - uses: actions/upload-artifact@v4
        with:
          name: installer
          path: dist/Upwell-*-setup.exe
