package imports_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

type V = apitest.V

func TestMain(m *testing.M) { apitest.Main(m) }

// start makes the company that the files in testdata expect.
func start(t *testing.T) *apitest.Org {
	t.Helper()
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	o.Employee(V{"fullName": "Employee One", "email": "one@example.com"})
	o.Employee(V{"fullName": "Employee Two", "email": "two@example.com"})
	o.Project(V{"name": "Website"})
	return o
}

func file(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile("testdata/" + name)
	require.NoError(t, err)
	return string(content)
}

func lines(each ...string) string { return strings.Join(each, "\n") + "\n" }

type report struct{ *apitest.Result }

func send(c *apitest.Client, kind, content string, options ...V) report {
	return report{c.Call("importFile", V{"kind": kind, "file": apitest.File(content), "options": apitest.Merge(options...)},
		"created updated unchanged problems { row column message option } columns preview notes")}
}

// counts is "created updated unchanged", or else the problems.
func (r report) counts() string {
	if problems := r.OK().Texts("problems.*.message"); len(problems) > 0 {
		return strings.Join(problems, "\n")
	}
	return fmt.Sprint(r.Get("created"), r.Get("updated"), r.Get("unchanged"))
}

// places lists each problem's row and column.
func (r report) places() []string {
	places := r.OK().Texts("problems.*.row")
	for i, column := range r.Texts("problems.*.column") {
		places[i] += " " + column
	}
	return places
}
