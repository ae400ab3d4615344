// Package release says which Muster this is.
package release

// version is set by the linker.
var version = "unreleased"

// Version names this build.
func Version() string { return version }
