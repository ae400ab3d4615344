package hiring

import (
	"context"

	"muster/internal/access"
	"muster/internal/engine"
)

// The fields of the settings for hiring.
var (
	CareersEnabled = engine.Bool("careersEnabled", "Careers page", engine.Required, engine.Fixed).Default(false)
	CareersIntro   = engine.Text("careersIntro", "Introduction", 5000, engine.Fixed)
	ConsentText    = engine.Text("consentText", "Consent text", 2000, engine.Required, engine.Fixed).
			Default("I agree that my application is stored and read for this vacancy. I can ask for it to be erased at any time.")
	RetentionDays = engine.Int("retentionDays", "Days until erasure", engine.Fixed).Check(engine.Between(1, 3650))
)

// Settings has one record in each organization.
var Settings = engine.Declare(&engine.Object{
	Name: "HiringSettings", Label: "Hiring settings", Noun: "hiring settings", Table: "hiring_settings", Traits: engine.Indivisible,
	Fields: []engine.AnyField{CareersEnabled, CareersIntro, ConsentText, RetentionDays},
	Notes:  map[string]string{access.Create: "Created"},
	Actions: []*engine.Action{{Name: access.Update, Prepare: func(ctx context.Context, op *engine.Op) error {
		// Setting a retention period erases, so it is held to the same right.
		if RetentionDays.Changed(op.Record) && RetentionDays.Has(op.Record) {
			return op.Require(ctx, "Candidate", Erase, op.Record.ID())
		}
		return nil
	}}},
})

func installSettings(ctx context.Context, tx *engine.Tx) error {
	if existing, err := tx.Records(ctx, Settings, access.Always); err != nil || len(existing) > 0 {
		return err
	}
	settings := tx.New(Settings)
	tx.Insert(settings)
	return tx.Log(access.Create, nil, settings)
}

func loadSettings(ctx context.Context, a *engine.Actor) (*engine.Record, error) {
	found, err := a.Records(ctx, Settings, access.Always)
	if err != nil {
		return nil, err
	}
	return found[0], nil
}

// SettingsID returns the public id of the organization's settings for hiring.
func SettingsID(ctx context.Context, a *engine.Actor) (string, error) {
	settings, err := loadSettings(ctx, a)
	if err != nil {
		return "", err
	}
	return Settings.PublicID(settings.ID()), nil
}
