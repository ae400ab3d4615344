package proof_test

import (
	"fmt"
	"net/http"

	"github.com/stretchr/testify/require"

	"muster/internal/engine"
)

// files gives the path of each file that a record has, by field.
func files(r *engine.Record) map[string]string {
	paths := map[string]string{}
	for _, name := range engine.Names(r.Object.Fields...) {
		if _, has := r.Value(name).(engine.File); has {
			paths[name] = "/files/" + publicID(r) + "/" + name
		}
	}
	return paths
}

// downloads requires a file to be served just where its field shows.
func (q inquest) downloads(r *engine.Record) {
	for field, path := range files(r) {
		result := q.actor.Call("node", V{"id": publicID(r)}, fmt.Sprintf("... on %s { %s { url } }", r.Object.Name, field))
		shown := q.answer(result, "FORBIDDEN", "NOT_FOUND") && result.Get(field) != nil
		require.Equal(q.T, map[bool]int{true: http.StatusOK, false: http.StatusNotFound}[shown], q.actor.Fetch(path).Status, "%s after %s", path, result.Body)
		q.outcomes[fmt.Sprint("download ", shown)]++
	}
}

// quotes asks what a leave request would come to, and then makes it.
func (q inquest) quotes(input V) {
	quote := q.actor.Call("leaveQuote", V{"input": input}, "days problem")
	made := q.actor.Call("createLeaveRequest", V{"input": input})
	require.Equal(q.T, q.answer(quote, "FORBIDDEN"), made.Code() != "FORBIDDEN", "%s after %s", made.Body, quote.Body)
	switch made.Code() {
	case "":
		q.Owner.Must("leaveRequest", V{"id": made.Text("id")}, "days").Is(spelled(V{"days": quote.Get("days")}))
		require.Nil(q.T, quote.Get("problem"))
	case "FORBIDDEN":
	default:
		require.Equal(q.T, made.Errors[0].Message, quote.Get("problem"))
	}
	q.outcomes["quote "+made.Code()]++
}
