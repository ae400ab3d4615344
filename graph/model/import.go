package model

import "muster/internal/transfer/imports"

type ImportOptions = imports.Options
type ImportProblem = imports.Problem
type ImportHeader = imports.Header
type ImportField = imports.Field
type ImportProgress = imports.Progress

type ImportReport struct{ *imports.Report }

func (r *ImportReport) Problems() []*ImportProblem { return r.Report.Problems }
func (r *ImportReport) Headers() []*ImportHeader   { return r.Report.Headers }
func (r *ImportReport) Fields() []*ImportField     { return r.Report.Fields }
