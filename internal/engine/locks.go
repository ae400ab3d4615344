package engine

import (
	"encoding/binary"
	"slices"

	"github.com/google/uuid"

	"muster/internal/access"
)

// Lock is how a transaction holds its organization.
//
// Locks are taken in this order: the organization; records, by id; the turn of the whole organization;
// the turns of the records named by the action's Serialize; rows that effects change; totals, by id.
type Lock int

const (
	// Shared is for changes that leave everyone's rights as they are.
	Shared Lock = iota
	// Exclusive is for changes of access. It waits for the writes under way and holds new ones back,
	// so once it has returned nothing commits under the old rights, on any server.
	Exclusive
)

var lockStatements = map[Lock]string{
	Shared:    "SELECT pg_advisory_xact_lock_shared($1)",
	Exclusive: "SELECT pg_advisory_xact_lock($1)",
}

func lockKey(id uuid.UUID) int64 {
	return int64(binary.BigEndian.Uint64(id[8:]))
}

// Records share so many turns, since PostgreSQL has room for only a few thousand locks.
const (
	turns             = 128
	organizationsTurn = -1
)

// Serialize makes transactions that name any of the same ids take turns from here to their end.
func (tx *Tx) Serialize(ids ...uuid.UUID) {
	wanted := make([]int32, len(ids))
	for i, id := range ids {
		if wanted[i] = int32(id[15]) % turns; id == tx.Org {
			wanted[i] = organizationsTurn
		}
	}
	tx.takeTurns(wanted)
}

// The two-part form is a key space of its own, apart from the organizations' locks.
func (tx *Tx) takeTurns(wanted []int32) {
	slices.Sort(wanted)
	tx.db.Later("SELECT pg_advisory_xact_lock($1, turn) FROM unnest($2::int[]) turn", int32(lockKey(tx.Org)), slices.Compact(wanted))
}

// SerializeImport makes the organization's imports take turns, with each other and with the actions
// whose guards count records of the object.
func (tx *Tx) SerializeImport(o *Object) {
	wanted := []int32{organizationsTurn}
	if o.Action(access.Create).Serialize != nil {
		for turn := range int32(turns) {
			wanted = append(wanted, turn)
		}
	}
	tx.takeTurns(wanted)
}
