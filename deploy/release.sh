#!/usr/bin/env bash
# Builds archives and their checksums. Usage: deploy/release.sh VERSION [DIR [OS/ARCH ...]]
set -euo pipefail

version=${1:?usage: deploy/release.sh VERSION [DIR [OS/ARCH ...]]}
mkdir -p "${2:-dist}"
dist=$(cd "${2:-dist}" && pwd)
targets=("${@:3}")
[ ${#targets[@]} -gt 0 ] || targets=(linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64)
cd "$(dirname "$0")/.."
staging=$(mktemp -d)
trap 'rm -rf "$staging"' EXIT

# dependencies lists the path and the folder of each module that is linked in.
dependencies() {
  go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/tradeurn | sort -u
}

archives=()
for target in "${targets[@]}"; do
  os=${target%/*}
  arch=${target#*/}
  name=tradeurn_${version}_${os}_${arch}
  mkdir -p "$staging/$name/licenses"
  export CGO_ENABLED=0 GOOS=$os GOARCH=$arch
  go build -trimpath -ldflags "-s -w -X tradeurn/internal/sys/version.Number=$version" \
    -o "$staging/$name/tradeurn$(go env GOEXE)" ./cmd/tradeurn
  cp -R README.md LICENSE pipeline.yaml docs examples "$staging/$name"
  git ls-files deploy | tar -cf - -T - | tar -xf - -C "$staging/$name"

  cp reports/internal/worldmap/LICENSE "$staging/$name/licenses/world-atlas"
  cp reports/assets/libraries/*.LICENSE "$staging/$name/licenses"
  dependencies | while read -r module folder; do
    find "$folder" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) \
      -exec cat {} + > "$staging/$name/licenses/${module//\//_}"
  done

  if [ "$os" = windows ]; then
    archives+=("$name.zip")
    rm -f "$dist/$name.zip"
    (cd "$staging" && zip -qr "$dist/$name.zip" "$name")
  else
    archives+=("$name.tar.gz")
    tar -czf "$dist/$name.tar.gz" -C "$staging" "$name"
  fi
done

cd "$dist"
if command -v sha256sum > /dev/null; then
  sha256sum "${archives[@]}" > SHA256SUMS
else
  shasum -a 256 "${archives[@]}" > SHA256SUMS
fi
cat SHA256SUMS
