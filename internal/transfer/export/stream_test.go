package export_test

import (
	"io"
	"net/http"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/fault"
	"muster/internal/transfer/export"
)

func TestALongListComesWholeInAFewStatementsAPage(t *testing.T) {
	o := start(t)
	manyEntries(o, 1600)
	var ids []string
	statements := o.Statements(func() { ids = take(o.Owner, "time-entries.csv").of("Id") })
	assert.Len(t, ids, 1600)
	slices.Sort(ids)
	assert.Len(t, slices.Compact(ids), 1600)
	assert.Less(t, statements, 30)
}

func TestAFailureMidwayBreaksTheDownload(t *testing.T) {
	o := start(t)
	manyEntries(o, 1600)
	o.Exec(`UPDATE time_entries SET approved_by = '"unreadable"' WHERE date = (SELECT min(date) FROM time_entries)`)
	for _, encoding := range []string{"identity", "gzip"} {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, o.URL+"/export/time-entries.csv", nil)
		require.NoError(t, err)
		request.Header.Set("Authorization", "Bearer "+o.Owner.Token)
		request.Header.Set("Accept-Encoding", encoding)
		response, err := http.DefaultClient.Do(request)
		require.NoError(t, err)
		_, err = io.Copy(io.Discard, response.Body)
		require.NoError(t, response.Body.Close())
		assert.ErrorIs(t, err, io.ErrUnexpectedEOF, encoding)
	}
	refused(o.Owner, "time-entries.xlsx", http.StatusInternalServerError)
}

type writerFunc func([]byte)

func (w writerFunc) Write(p []byte) (int, error) {
	w(p)
	return len(p), nil
}

func prepare(o *apitest.Org, c *apitest.Client, name string) *export.File {
	actor, err := o.App.Identity.Authenticate(o.T.Context(), c.Token, "")
	require.NoError(o.T, err)
	file, err := export.Prepare(o.T.Context(), actor, name, nil)
	require.NoError(o.T, err)
	return file
}

func TestADownloadEndsWithTheRightToIt(t *testing.T) {
	o := start(t)
	manyEntries(o, 1600)
	user := o.User("finance_manager")
	require.NoError(t, prepare(o, user, "time-entries.csv").Send(t.Context(), io.Discard))
	err := prepare(o, user, "time-entries.csv").Send(t.Context(), writerFunc(func([]byte) {
		o.Set("finance_manager", apitest.Unset("TimeEntry", "export"))
	}))
	assert.True(t, fault.Is(err, fault.Forbidden), err)
}

func BenchmarkTimeEntries(b *testing.B) {
	o := apitest.Start(b).Org("acme")
	manyEntries(o, 100_000)
	for _, format := range []string{"csv", "xlsx"} {
		b.Run(format, func(b *testing.B) {
			var memory runtime.MemStats
			var peak uint64
			for b.Loop() {
				require.NoError(b, prepare(o, o.Owner, "time-entries."+format).Send(b.Context(), writerFunc(func([]byte) {
					runtime.ReadMemStats(&memory)
					peak = max(peak, memory.HeapInuse)
				})))
			}
			b.ReportMetric(float64(peak>>20), "heap-MB")
		})
	}
}
