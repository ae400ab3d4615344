package model

import "muster/internal/transfer/imports"

type ImportOptions = imports.Options
type ImportReport = imports.Report
type ImportProblem = imports.Problem
type ImportHeader = imports.Header
type ImportField = imports.Field
type ImportProgress = imports.Progress
