package backup

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/app"
	"muster/internal/postgres/pgtest"
	"muster/internal/verify"
)

const structure = `
SELECT conrelid::regclass || ' ' || conname || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace::regnamespace::text IN ('public', 'river')
UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname IN ('public', 'river')
UNION ALL SELECT tgname || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal
UNION ALL SELECT version_id::text FROM schema_migrations ORDER BY 1`

func serve(s *apitest.Server, url string) *apitest.Server {
	elsewhere := *s
	elsewhere.DatabaseURL = url
	return elsewhere.Another()
}

func requireSound(t *testing.T, url string) verify.Summary {
	t.Helper()
	summary, err := verify.Run(t.Context(), url, app.Modules, func(p verify.Problem) { t.Error(p) })
	require.NoError(t, err)
	return summary
}

func TestEverythingComesBackForAnOwnerWhoIsNoSuperuser(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	const awkward = "one\n\\.\ntwo\t\\N '); DROP TABLE events; -- Ünï 🙂"
	candidate, resume := o.Candidate("applied", V{"resumeText": awkward}), strings.Repeat("Longer than any buffer. ", 50_000)
	link := o.Owner.Upload(`mutation($id: ID!, $file: Upload) { c: updateCandidate(id: $id, input: {resume: $file}) { resume { url } } }`,
		V{"id": candidate}, "cv.txt", []byte(resume)).OK().Text("c.resume.url")
	entry := o.Time("submitted")
	o.Exec(`INSERT INTO river.river_job (kind, args, max_attempts) VALUES ('waiting', '{"n": 1}', 3)`)
	file, target := take(t, o.DatabaseURL), plainlyOwned(t, o.Server)

	require.NoError(t, restore(t, file, target))

	assert.Equal(t, query(t, o.DatabaseURL, structure), query(t, target, structure))
	rows := func(file []byte) []string {
		return slices.Sorted(slices.Values(strings.Split(contentOf(t, file), "\n")[1:]))
	}
	assert.True(t, slices.Equal(rows(file), rows(take(t, target))), "the rows differ")
	assert.Equal(t, []string{"1"}, query(t, target, "SELECT args->>'n' FROM river.river_job WHERE kind = 'waiting' AND id < nextval('river.river_job_id_seq')"))
	owner := o.Owner.Via(serve(o.Server, target))
	assert.Equal(t, awkward, owner.Must("candidate", V{"id": candidate}, "resumeText").Text("resumeText"))
	assert.Equal(t, sha256.Sum256([]byte(resume)), sha256.Sum256([]byte(owner.Fetch(link).Body)))
	owner.Must("fire", V{"event": "approve", "ids": []string{entry}}, "message").Is(`[{"message": null}]`)
	requireSound(t, target)
}

type onWrite struct {
	bytes.Buffer
	do func()
}

func (w *onWrite) Write(p []byte) (int, error) {
	w.do()
	return w.Buffer.Write(p)
}

func TestChangesDuringABackupAreNotInIt(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	o.Time("approved")
	file, target := &onWrite{do: func() { o.Time("approved") }}, pgtest.URL(t)

	require.NoError(t, Write(t.Context(), o.DatabaseURL, struct{ io.Writer }{file}))

	require.NoError(t, restore(t, file.Bytes(), target))
	assert.Equal(t, 1, requireSound(t, target).Records)
	assert.Greater(t, requireSound(t, o.DatabaseURL).Records, 1)
}

func TestEveryCutAndEveryAlteredByteIsNoticed(t *testing.T) {
	t.Parallel()
	var small bytes.Buffer
	require.NoError(t, seal(&small, func(w io.Writer) error {
		_, err := io.WriteString(w, `{"format":1,"schema":1,"jobs":1}`+"\nrow\n"+endOfTable)
		return err
	}))
	check := func(file []byte) error {
		r, err := Open(bytes.NewReader(file))
		if err != nil {
			return err
		}
		return r.Check()
	}
	file := small.Bytes()
	require.NoError(t, check(file))
	assert.ErrorIs(t, check(append(slices.Clone(file), 0)), errDamaged)
	for at := range file {
		expected, altered := errDamaged, slices.Clone(file)
		if altered[at] ^= 1; at < len(label) {
			expected = errForeign
		}
		assert.ErrorIs(t, check(file[:at]), expected, at)
		assert.ErrorIs(t, check(altered), expected, at)
	}
}

func TestARefusedFileLeavesNothing(t *testing.T) {
	t.Parallel()
	file, target := demoBackup(t), pgtest.URL(t)
	for complaint, bad := range map[string][]byte{
		"cut off or altered":          file[:len(file)-1],
		"newer Muster (format 2":      edited(t, file, `"format":1`, `"format":2`),
		"newer Muster (schema 9999":   edited(t, file, `"schema":9`, `"schema":9999`),
		"lacks the table accounts":    edited(t, file, `"name":"accounts"`, `"name":"accounts; CREATE TABLE made ()"`),
		"it has the columns":          edited(t, file, `"password_hash"`, `"password_hash) FROM STDIN; --"`),
		`restore the table "accounts`: edited(t, file, "}\n", "}\nnot a row\n"),
	} {
		assert.ErrorContains(t, restore(t, bad, target), complaint)
		assert.Empty(t, leftIn(t, target), complaint)
	}
	require.NoError(t, restore(t, file, target))
	require.ErrorContains(t, restore(t, file, target), "not empty")
	assert.Equal(t, []string{"1"}, query(t, target, "SELECT count(*)::text FROM organizations"))
}

type onRead func()

func (do onRead) Read([]byte) (int, error) {
	do()
	return 0, io.EOF
}

func TestAnInterruptedRestoreLeavesNothing(t *testing.T) {
	t.Parallel()
	file, target := demoBackup(t), pgtest.URL(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	r, err := Open(io.MultiReader(bytes.NewReader(file[:len(file)-100]), onRead(interrupt)))
	require.NoError(t, err)
	require.NoError(t, ctx.Err())

	_, err = r.Restore(ctx, target)

	require.ErrorIs(t, err, context.Canceled)
	assert.Empty(t, leftIn(t, target))
}

func TestABackupMigratesNothingAndRefusesANewerDatabase(t *testing.T) {
	t.Parallel()
	url := pgtest.URL(t)
	require.ErrorContains(t, Write(t.Context(), url, io.Discard), "no tables of Muster's")
	require.NoError(t, restore(t, demoBackup(t), url))
	assert.Contains(t, contentOf(t, take(t, url))[:100], `"schema":9,`)
	_, err := verify.Run(t.Context(), url, app.Modules, nil)
	require.ErrorContains(t, err, "older Muster")

	for _, ledger := range []string{"schema_migrations SET version_id = version_id", "river.river_migration SET version = version"} {
		query(t, url, fmt.Sprintf("UPDATE %s + 1000 RETURNING ''", ledger))
		assert.ErrorContains(t, Write(t.Context(), url, io.Discard), "newer Muster")
		query(t, url, fmt.Sprintf("UPDATE %s - 1000 RETURNING ''", ledger))
	}
}

func TestATableThatSomeoneAddedDoesNotStopARestore(t *testing.T) {
	t.Parallel()
	source, target := pgtest.Migrated(t), pgtest.URL(t)
	query(t, source, `CREATE TABLE "My notes" AS SELECT 1 AS "a b"`)
	r, err := Open(bytes.NewReader(take(t, source)))
	require.NoError(t, err)

	foreign, err := r.Restore(t.Context(), target)

	require.NoError(t, err)
	assert.Equal(t, []string{"My notes"}, foreign)
}
