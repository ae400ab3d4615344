package sheet_test

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"muster/internal/sheet"
)

const benchmarkRows = 100_000

func timeRow(i int) []any {
	if i == 0 {
		return []any{"Name", "Email", "Client", "Project", "Task", "Description", "Billable", "Date", "From", "End date", "To", "Hours", "Tags"}
	}
	date := time.Date(2020, 1, 1+i%2000, 0, 0, 0, 0, time.UTC)
	return []any{
		fmt.Sprint("Employee ", i%500), fmt.Sprintf("e%d@example.com", i%500), "Client", "Website", "Design",
		fmt.Sprint("Worked on the ticket with the number ", i*7919), "Yes", date, "09:00:00", date, "10:30:00", float64(i%32) / 4, "ui",
	}
}

func BenchmarkReadCSVTwice(b *testing.B) {
	var file []byte
	for i := range benchmarkRows + 1 {
		line := fmt.Sprintf(strings.Repeat(`"%v",`, 12)+"%v\r\n", timeRow(i)...)
		file = append(file, strings.ReplaceAll(line, " 00:00:00 +0000 UTC", "")...)
	}
	readTwice(b, file)
}

func BenchmarkReadXLSXTwice(b *testing.B) {
	f := excelize.NewFile()
	w, err := f.NewStreamWriter("Sheet1")
	require.NoError(b, err)
	for i := range benchmarkRows + 1 {
		require.NoError(b, w.SetRow(fmt.Sprint("A", i+1), timeRow(i)))
	}
	require.NoError(b, w.Flush())
	readTwice(b, saved(b, f))
}

func BenchmarkRefuseAZipThatLies(b *testing.B) {
	file := bomb(b, sheet.MaxUnpacked)
	for b.Loop() {
		_, err := sheet.Open(file, knowing)
		require.True(b, asProblem(b, err).Limit)
	}
}

// readTwice does what an import does: one pass to learn the style, and one to read the values.
func readTwice(b *testing.B, file []byte) {
	runtime.GC()
	runtime.GC()
	defer watchHeap(b)()
	for b.Loop() {
		table, err := sheet.Open(file, knowing)
		require.NoError(b, err)
		var style sheet.Style
		for row, err := range table.Rows() {
			if err != nil {
				b.Fatal(err)
			}
			style.LearnDate(row.Number, row.Cells[7])
			style.LearnNumber(row.Number, row.Cells[11])
		}
		require.Empty(b, style.Settle())
		count := 0
		for row, err := range table.Rows() {
			if err != nil {
				b.Fatal(err)
			}
			_, dateErr := style.Date(row.Cells[7])
			_, durationErr := style.Duration(row.Cells[11], time.Hour)
			if err := errors.Join(dateErr, durationErr); err != nil {
				b.Fatal(err)
			}
			count++
		}
		require.Equal(b, benchmarkRows, count)
	}
}

// watchHeap reports the largest heap that it sees, garbage and the file included.
func watchHeap(b *testing.B) (stop func()) {
	done, peak := make(chan struct{}), make(chan uint64)
	go func() {
		heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		ticks := time.Tick(5 * time.Millisecond)
		for most := uint64(0); ; most = max(most, heap[0].Value.Uint64()) {
			select {
			case <-done:
				peak <- most
				return
			case <-ticks:
				metrics.Read(heap)
			}
		}
	}()
	return func() {
		close(done)
		b.ReportMetric(float64(<-peak)/(1<<20), "peak-MB")
	}
}
