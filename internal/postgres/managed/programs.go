package managed

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"muster/internal/postgres/managed/bundle"
)

const oldestMajor = 15

// installPatterns are where package managers put PostgreSQL without adding it to PATH.
var installPatterns = []string{
	"/usr/lib/postgresql/*/bin",
	"/usr/pgsql-*/bin",
	"/usr/libexec/postgresql*",
	"/usr/local/pgsql/bin",
	"/opt/homebrew/opt/postgresql*/bin",
	"/usr/local/opt/postgresql*/bin",
	"/Applications/Postgres.app/Contents/Versions/*/bin",
}

var versionPattern = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// choosePrograms prefers the archive to an installed PostgreSQL, but an existing database can only
// be run by the major version that made it.
func (c *cluster) choosePrograms(ctx context.Context, archive *bundle.Archive) error {
	needed := c.major()
	var rejected []error
	var anyRuns bool
	accept := func(bin string) bool {
		major, err := c.majorOf(ctx, bin)
		anyRuns = anyRuns || err == nil
		if err == nil && (major < oldestMajor || needed != 0 && major != needed) {
			err = fmt.Errorf("%s is PostgreSQL %d", bin, major)
		}
		if err != nil {
			rejected = append(rejected, err)
			return false
		}
		c.bin = bin
		return true
	}

	if archive != nil {
		for _, cache := range c.caches() {
			bin, err := archive.Install(cache)
			if err != nil {
				rejected = append(rejected, fmt.Errorf("unpack PostgreSQL: %w", err))
			} else if accept(bin) {
				return nil
			}
		}
	}
	packedRuns := anyRuns
	if slices.ContainsFunc(installed(), accept) {
		return nil
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}

	return errors.Join(c.advice(archive != nil, packedRuns), errors.Join(rejected...))
}

// advice says what to do when no PostgreSQL would serve.
func (c *cluster) advice(packed, packedRuns bool) error {
	switch needed := c.major(); {
	case packed && !packedRuns:
		version := fmt.Sprint(oldestMajor, " or newer")
		if needed != 0 {
			version = strconv.Itoa(needed)
		}
		return fmt.Errorf("the PostgreSQL inside Muster does not run on this system: mend the cause below, such as a missing library, "+
			"or install PostgreSQL %s, or set DATABASE_URL", version)
	case needed != 0:
		return fmt.Errorf("the database in %s needs PostgreSQL %d: install it, or run `muster backup` with the build of Muster "+
			"that made the database, and `muster restore` with this one into a new data folder", c.data, needed)
	}
	return fmt.Errorf("found no PostgreSQL to run: build with `make build`, which packs one into the executable, "+
		"install PostgreSQL %d or newer, or set DATABASE_URL", oldestMajor)
}

// caches are the places to unpack into, best first. Root's is outside its home, where the
// unprivileged account can reach it.
func (c *cluster) caches() []string {
	if c.account != nil {
		return []string{"/var/cache/muster", c.data.programs()}
	}
	if dir, err := os.UserCacheDir(); err == nil {
		return []string{filepath.Join(dir, "muster"), c.data.programs()}
	}
	return []string{c.data.programs()}
}

func installed() []string {
	var bins []string
	if path, err := exec.LookPath("postgres"); err == nil {
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			bins = append(bins, filepath.Dir(resolved))
		}
	}
	for _, pattern := range installPatterns {
		matches, _ := filepath.Glob(filepath.Join(pattern, "initdb"))
		for _, match := range slices.Backward(matches) {
			bins = append(bins, filepath.Dir(match))
		}
	}
	return bins
}

// major is the PostgreSQL version that made the database, or 0 when there is no database yet.
func (c *cluster) major() int {
	content, _ := os.ReadFile(filepath.Join(c.data.cluster(), "PG_VERSION"))
	major, _ := strconv.Atoi(strings.TrimSpace(string(content)))
	return major
}

// majorOf runs the program, which also shows that this machine and this account can.
func (c *cluster) majorOf(ctx context.Context, bin string) (int, error) {
	output, err := c.command(ctx, filepath.Join(bin, "postgres"), "--version").CombinedOutput()
	if err != nil {
		return 0, fmt.Errorf("%s does not run: %w %s", bin, err, strings.TrimSpace(string(output)))
	}
	match := versionPattern.FindSubmatch(output)
	if match == nil {
		return 0, fmt.Errorf("%s is not PostgreSQL", bin)
	}
	return strconv.Atoi(string(match[1]))
}
