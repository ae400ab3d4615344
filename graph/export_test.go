package graph

// NewWithoutRenderer returns an executor on which gqlgen writes every result itself.
var NewWithoutRenderer = newExecutor
