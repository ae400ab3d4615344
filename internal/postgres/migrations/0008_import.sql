-- +goose Up

-- A digest of the row that an entry was imported from, so that the row is known again after an edit.
ALTER TABLE time_entries ADD COLUMN imported_as uuid;
CREATE INDEX time_entries_imported ON time_entries (organization_id, imported_as) WHERE imported_as IS NOT NULL;
