package app_test

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var codeBlock = regexp.MustCompile("(?s)```(sh|json)\n(.*?)```")

func TestTheCurlWalkThroughPrintsWhatTheGuideSays(t *testing.T) {
	o := start(t)
	guide, err := os.ReadFile("../../docs/api.md")
	require.NoError(t, err)
	script, expected := "set -eu\n", []string{}
	for _, block := range codeBlock.FindAllStringSubmatch(string(guide), -1) {
		if block[1] == "sh" {
			script += block[2]
		} else {
			expected = append(expected, block[2])
		}
	}
	command := exec.CommandContext(t.Context(), "sh", "-c", script)
	command.Env = append(os.Environ(), "MUSTER="+o.URL, "TOKEN="+o.Owner.Token, "NO_PROXY=127.0.0.1")
	output, err := command.CombinedOutput()
	require.NoError(t, err, string(output))

	printed := strings.FieldsFunc(string(output), func(r rune) bool { return r == '\n' })
	require.NotEmpty(t, expected)
	require.Len(t, printed, len(expected), string(output))
	for i := range expected {
		assert.JSONEq(t, expected[i], printed[i])
	}
}
