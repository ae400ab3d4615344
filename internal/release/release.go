// Package release says which Muster this is. Its folder promised holds the schema and the
// migrations that later releases must keep.
package release

// These are set by the linker.
var (
	version  = "unreleased"
	commit   string
	postgres string
)

// Version names this build.
func Version() string { return version }

// Commit is what this build was made from, or empty when that is not known.
func Commit() string { return commit }

// Postgres is the version of PostgreSQL that `make build` packs, or empty in any other build.
func Postgres() string { return postgres }
