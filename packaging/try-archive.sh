#!/bin/sh
# Unpacks an archive outside the checkout, and has it serve the demo with an empty environment.
set -eu
archive=${1:?usage: try-archive.sh ARCHIVE}
name=$(basename "$archive" .tar.gz)
work=$(mktemp -d)
pid=
trap '[ -z "$pid" ] || { kill "$pid" && wait "$pid"; } 2>/dev/null || true; rm -rf "$work"' EXIT
trap 'exit 1' INT TERM

fail() {
	echo "$archive: $1" >&2
	[ ! -f "$work/output" ] || cat "$work/output" >&2
	exit 1
}

sum="shasum -a 256"
if command -v sha256sum >/dev/null; then sum=sha256sum; fi
(cd "$(dirname "$archive")" && $sum -c SHA256SUMS) || fail "the checksum is wrong"
tar -C "$work" -xzf "$archive"
cd "$work/$name"
for file in README.md docs/install.md muster.service; do
	[ -s "$file" ] || fail "$file is missing"
done

: >"$work/output"
env -i ./muster serve --demo --data "$work/data" --listen 127.0.0.1:0 >>"$work/output" 2>&1 &
pid=$!
waited=0
until url=$(sed -n 's/^Muster is running at //p' "$work/output") && [ -n "$url" ]; do
	kill -0 "$pid" 2>/dev/null || fail "Muster did not start"
	[ $((waited += 1)) -le 600 ] || fail "Muster was not ready in two minutes"
	sleep 0.2
done

get() { curl --fail --silent --show-error --noproxy '*' --max-time 30 "$@"; }
get -o /dev/null "$url/readyz" || fail "/readyz fails"
get "$url/" | grep -q '/assets/' || fail "the web app is missing"
postgres=$(./muster version | sed -n 's/^postgresql *//p')
grep -q "starting PostgreSQL $postgres " "$work/data/postgres.log" || fail "it does not run PostgreSQL $postgres"

kill "$pid"
wait "$pid" || fail "Muster did not stop cleanly"
pid=
echo "$name serves the demo on PostgreSQL $postgres"
