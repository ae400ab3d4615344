package release_test

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const promisedFile = "promised/migrations.sha256"

var promise = flag.Bool("promise", false, "add new migrations to "+promisedFile)

// checksums are SHA-256 sums by file name.
type checksums map[string]string

func TestPromisedMigrations(t *testing.T) {
	current := sumMigrations(t)
	require.Empty(t, brokenPromises(readPromised(t), current), "databases have run the released migrations: add a new one instead")
	if !*promise {
		return
	}
	var list strings.Builder
	for _, name := range slices.Sorted(maps.Keys(current)) {
		fmt.Fprintf(&list, "%s  %s\n", current[name], name)
	}
	require.NoError(t, os.WriteFile(promisedFile, []byte(list.String()), 0o600))
}

func TestOnlyAppendingAMigrationKeepsThePromise(t *testing.T) {
	promised := checksums{"0001_a.sql": "a", "0003_c.sql": "c"}
	for want, current := range map[string]checksums{
		"":                       {"0001_a.sql": "a", "0003_c.sql": "c", "0004_d.sql": "d"},
		"0001_a.sql was changed": {"0001_a.sql": "x", "0003_c.sql": "c"},
		"0003_c.sql was removed": {"0001_a.sql": "a"},
		"0002_b.sql is new, but comes before 0003_c.sql": {"0001_a.sql": "a", "0002_b.sql": "b", "0003_c.sql": "c"},
	} {
		require.Equal(t, want, strings.Join(brokenPromises(promised, current), "\n"))
	}
}

func brokenPromises(promised, current checksums) []string {
	var broken []string
	var last string
	for _, name := range slices.Sorted(maps.Keys(promised)) {
		last = name
		if sum, found := current[name]; !found {
			broken = append(broken, name+" was removed")
		} else if sum != promised[name] {
			broken = append(broken, name+" was changed")
		}
	}
	for _, name := range slices.Sorted(maps.Keys(current)) {
		if _, released := promised[name]; !released && name < last {
			broken = append(broken, name+" is new, but comes before "+last)
		}
	}
	return broken
}

func sumMigrations(t *testing.T) checksums {
	t.Helper()
	folder := os.DirFS("../postgres/migrations")
	names, err := fs.Glob(folder, "*.sql")
	require.NoError(t, err)
	sums := checksums{}
	for _, name := range names {
		content, err := fs.ReadFile(folder, name)
		require.NoError(t, err)
		sums[name] = fmt.Sprintf("%x", sha256.Sum256(content))
	}
	return sums
}

func readPromised(t *testing.T) checksums {
	t.Helper()
	list, err := os.ReadFile(promisedFile)
	require.NoError(t, err)
	sums := checksums{}
	for line := range strings.Lines(string(list)) {
		fields := strings.Fields(line)
		require.Len(t, fields, 2, "%s has a line that is not a sum and a name", promisedFile)
		sums[fields[1]] = fields[0]
	}
	require.NotEmpty(t, sums)
	return sums
}
