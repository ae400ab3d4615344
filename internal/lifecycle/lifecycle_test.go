package lifecycle_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/lifecycle"
)

var door = []lifecycle.State{{Name: "open"}, {Name: "shut"}}

func TestAMachineDrawsItself(t *testing.T) {
	m, err := lifecycle.New(door, []lifecycle.Transition{{Name: "slam", From: []string{"open"}, To: "shut"}})
	require.NoError(t, err)
	assert.Equal(t, "stateDiagram-v2\n    [*] --> open\n    open --> shut: slam\n    shut --> [*]\n", m.Mermaid())
}

func TestAnUnknownOrUnreachableStateIsRefused(t *testing.T) {
	_, err := lifecycle.New(door, []lifecycle.Transition{{Name: "slam", From: []string{"ajar"}, To: "shut"}})
	require.ErrorContains(t, err, `unknown state "ajar"`)
	_, err = lifecycle.New(door, nil)
	require.ErrorContains(t, err, `no event reaches the state "shut"`)
}
