#!/bin/sh
# Replaces dist/ with NAME.tar.gz, made from bin/muster, and SHA256SUMS.
set -eu
name=${1:?usage: archive.sh NAME}
cd "$(dirname "$0")/.."

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir "$stage/$name"
cp -R bin/muster README.md docs packaging/muster.service "$stage/$name"
chmod -R u=rwX,go=rX "$stage/$name"

rm -rf dist
mkdir dist
# Unpacked by root, the files would otherwise belong to whoever has the builder's user id.
tar -C "$stage" --owner=0 --group=0 --numeric-owner -czf "dist/$name.tar.gz" "$name"

cd dist
if command -v sha256sum >/dev/null; then
	sha256sum "$name.tar.gz"
else
	shasum -a 256 "$name.tar.gz"
fi >SHA256SUMS
echo "Wrote dist/$name.tar.gz and dist/SHA256SUMS"
