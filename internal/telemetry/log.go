// Package telemetry is what an operator sees of a running server: its log and its metrics.
package telemetry

import (
	"context"
	"fmt"
	"io"
	"log/slog"

	"muster/internal/fault"
)

// NewLogger returns a logger that names each line's request, and takes values out of errors.
func NewLogger(w io.Writer, json bool, level slog.Level) *slog.Logger {
	options := &slog.HandlerOptions{Level: level}
	if json {
		return slog.New(handler{slog.NewJSONHandler(w, options)})
	}
	return slog.New(handler{slog.NewTextHandler(w, options)})
}

type handler struct{ slog.Handler }

func (h handler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return handler{h.Handler.WithAttrs(attrs)}
}
func (h handler) WithGroup(name string) slog.Handler { return handler{h.Handler.WithGroup(name)} }

func (h handler) Handle(ctx context.Context, record slog.Record) error {
	line := slog.NewRecord(record.Time, record.Level, record.Message, record.PC)
	if trail := fault.TrailOf(ctx); trail != nil {
		line.AddAttrs(slog.String("request_id", trail.RequestID))
	}
	record.Attrs(func(attr slog.Attr) bool {
		if attr.Key == "error" || attr.Key == "err" {
			err, ok := attr.Value.Any().(error)
			if !ok {
				err = fmt.Errorf("%v", attr.Value)
			}
			attr.Value = slog.StringValue(scrub(err))
		}
		line.AddAttrs(attr)
		return true
	})
	return h.Handler.Handle(ctx, line)
}
