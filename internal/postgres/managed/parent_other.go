//go:build !linux

package managed

import "syscall"

// stopWithParent has no means here: PostgreSQL outlives a killed Muster until the next start stops it.
func stopWithParent(*syscall.SysProcAttr) {}
