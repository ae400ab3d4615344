package app_test

import (
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

// codeBlocks joins a guide's code blocks of one language.
func codeBlocks(t *testing.T, guide, language string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("../../docs", guide))
	require.NoError(t, err)
	var joined string
	for _, block := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
		joined += block[1]
	}
	require.NotEmpty(t, joined)
	return joined
}

func jsonValues(t *testing.T, text string) (values []any) {
	t.Helper()
	for decoder := json.NewDecoder(strings.NewReader(text)); ; {
		var value any
		err := decoder.Decode(&value)
		if err == io.EOF {
			return values
		}
		require.NoError(t, err, text)
		values = append(values, value)
	}
}

// follow runs a guide's sh blocks, which must print its json blocks. It returns what they leave in SECRET.
func follow(t *testing.T, o *apitest.Org, guide string, environment ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "sh", "-c", "set -eu\n"+codeBlocks(t, guide, "sh")+`printf %s "${SECRET:-}" > secret`)
	command.Dir = t.TempDir()
	command.Env = append(append(os.Environ(), "MUSTER="+o.URL, "TOKEN="+o.Owner.Token, "NO_PROXY=127.0.0.1"), environment...)
	output, err := command.CombinedOutput()
	require.NoError(t, err, string(output))
	assert.Equal(t, jsonValues(t, codeBlocks(t, guide, "json")), jsonValues(t, string(output)))
	secret, err := os.ReadFile(filepath.Join(command.Dir, "secret"))
	require.NoError(t, err)
	return string(secret)
}

// signatureTrials has the guide's function judge a real call, then that call with each part changed, then a replay of it.
const signatureTrials = `
const { secret, headers, body } = JSON.parse(process.env.CALL);
const verdicts = {
  real: isFromMuster(secret, headers, Buffer.from(body)),
  body: isFromMuster(secret, headers, body.replace("Bo", "Ada")),
  id: isFromMuster(secret, { ...headers, "webhook-id": "another" }, body),
  secret: isFromMuster("whsec_AAAA", headers, body),
  unsigned: isFromMuster(secret, { ...headers, "webhook-signature": undefined }, body),
};
const later = Date.now() + 301_000;
Date.now = () => later;
console.log(JSON.stringify({ ...verdicts, late: isFromMuster(secret, headers, body) }));
`

func TestTheIntegratorsGuideDoesWhatItSays(t *testing.T) {
	o, receiver := start(t), apitest.Receive(t)
	o.Work()
	secret := follow(t, o, "api.md", "RECEIVER="+receiver.URL)

	apitest.Eventually(t, func() bool { return len(receiver.Calls()) > 0 })
	call, headers := receiver.Calls()[0], V{}
	assert.Contains(t, call.Body, `"Candidate.reject"`)
	for name := range call.Header {
		headers[strings.ToLower(name)] = call.Header.Get(name)
	}
	encoded, err := json.Marshal(V{"secret": secret, "headers": headers, "body": call.Body})
	require.NoError(t, err)
	node := exec.CommandContext(t.Context(), "node", "--input-type=module", "-e", codeBlocks(t, "api.md", "js")+signatureTrials)
	node.Env = append(os.Environ(), "CALL="+string(encoded))
	verdicts, err := node.CombinedOutput()
	require.NoError(t, err, string(verdicts))
	assert.JSONEq(t, `{"real": true, "body": false, "id": false, "secret": false, "unsigned": false, "late": false}`, string(verdicts))
}

func TestTheAssistantGuidesCheckPrintsWhatItSays(t *testing.T) {
	follow(t, start(t), "assistant.md")
}
