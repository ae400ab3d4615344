package app_test

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	codeBlock   = regexp.MustCompile("(?s)```.*?```")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	link        = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	notInAnchor = regexp.MustCompile(`[^\pL\d _-]`)
)

// The archive has only the README and docs, so a link may lead nowhere else.
func TestEveryLinkInTheManualLeadsToOneOfItsPages(t *testing.T) {
	root := os.DirFS("../..")
	pages, err := fs.Glob(root, "docs/*.md")
	require.NoError(t, err)
	images, err := fs.Glob(root, "docs/images/*")
	require.NoError(t, err)
	targets, prose := map[string]bool{}, map[string]string{}
	for _, image := range images {
		targets[image] = true
	}
	for _, page := range append(pages, "README.md") {
		text, err := fs.ReadFile(root, page)
		require.NoError(t, err)
		targets[page], prose[page] = true, codeBlock.ReplaceAllString(string(text), "")
		for _, match := range heading.FindAllStringSubmatch(prose[page], -1) {
			targets[page+"#"+strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-")] = true
		}
	}
	for page, text := range prose {
		for _, match := range link.FindAllStringSubmatch(text, -1) {
			target := page
			if match[1] != "" {
				target = path.Join(path.Dir(page), match[1])
			}
			assert.True(t, targets[strings.TrimSuffix(target+"#"+match[2], "#")], "%s has a dead link: %s", page, match[0][1:])
		}
	}
	for _, page := range pages {
		assert.Contains(t, prose["README.md"], "("+page+")", "the README does not list %s", page)
	}
}
