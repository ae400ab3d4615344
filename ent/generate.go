// Package ent is the typed database client, generated from ./schema.
package ent

//go:generate go tool ent generate --feature intercept ./schema
