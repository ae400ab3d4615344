package identity

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestTheHashingQueueRefusesPastItsPatienceOrItsRoom(t *testing.T) {
	q := &queue{slots: make(chan struct{}, 1), room: 1, patience: time.Hour}
	require.NoError(t, q.enter(t.Context()))
	second := make(chan error)
	go func() { second <- q.enter(t.Context()) }()
	require.Eventually(t, func() bool { return q.waiting.Load() == 1 }, time.Minute, time.Millisecond)
	require.ErrorIs(t, q.enter(t.Context()), errHashingBusy)
	q.leave()
	require.NoError(t, <-second)

	q.patience = time.Millisecond
	require.ErrorIs(t, q.enter(t.Context()), errHashingBusy)
}
