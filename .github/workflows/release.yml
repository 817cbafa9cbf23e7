name: Release

on:
  release:
    types: [published]

permissions:
  contents: read

jobs:
  site:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet publish src/Evenhand.Site -o site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site/wwwroot
      - id: pages
        uses: actions/deploy-pages@v4

  downloads:
    strategy:
      matrix:
        platform: [linux-x64, linux-arm64, osx-x64, osx-arm64, win-x64]
    # macOS runs only what is signed, which the SDK does ad hoc on a Mac.
    runs-on: ${{ startsWith(matrix.platform, 'osx') && 'macos-latest' || 'ubuntu-latest' }}
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: bash .ci/download ${{ matrix.platform }} .
      - run: gh release upload "$GITHUB_REF_NAME" evenhand-${{ matrix.platform }}.*
        env:
          GH_TOKEN: ${{ github.token }}
