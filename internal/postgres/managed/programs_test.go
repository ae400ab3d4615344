package managed

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWithoutAnArchiveAnInstalledPostgreSQLIsUsed(t *testing.T) {
	o := options(t)
	bundled := start(t, o)
	bin := filepath.Dir(bundled.process.cmd.Path)
	require.NoError(t, bundled.Close())

	patterns := installPatterns
	t.Cleanup(func() { installPatterns = patterns })
	installPatterns = nil
	plain := Options{Dir: t.TempDir(), Settings: o.Settings}

	t.Setenv("PATH", os.DevNull)
	_, err := Start(t.Context(), plain)
	require.ErrorContains(t, err, "install PostgreSQL 15 or newer, or set DATABASE_URL")

	t.Setenv("PATH", bin)
	require.Equal(t, "ä", ask(t, start(t, plain), "SELECT lower('Ä')"))
}
