# Every target does its own set-up, on a machine with Go, Node 20 and make.

GOLANGCI_LINT_VERSION := v2.15.0

NODE_MODULES := node_modules/.package-lock.json
SPA          := internal/server/spa/dist/index.html
POSTGRES     := internal/postgres/managed/bundle/packed/postgres.tar.zst
LINTER       := .tools/golangci-lint

# Folders are listed too, so that deleting a file causes a rebuild.
SPA_SOURCES  := $(shell find frontend/src) $(wildcard frontend/*.html frontend/*.json frontend/vite.config.ts)
PACK_SOURCES := $(wildcard internal/postgres/managed/bundle/*.go internal/postgres/managed/bundle/pack/*.go)

.PHONY: build run dev test test-go test-frontend test-browser generate lint
.DELETE_ON_ERROR:

# Writes bin/muster, with the web app and PostgreSQL inside.
build: $(SPA) $(POSTGRES)
	go build -o bin/muster ./cmd/muster

# Serves the demo company. With exec, the signals that make passes on reach Muster and not a shell.
run: build
	@exec bin/muster serve --demo

# Serves the demo behind Vite, which reloads the web app as it is edited and proxies to this address.
dev: build
	@bin/muster serve --demo --listen 127.0.0.1:8080 & muster=$$!; \
	(cd frontend && exec ../node_modules/.bin/vite --clearScreen false) & vite=$$!; \
	trap 'kill $$muster $$vite 2>/dev/null; wait' EXIT; trap 'exit 0' INT TERM; \
	wait $$muster

test: test-go test-frontend test-browser

test-go: $(SPA) $(POSTGRES)
	go test ./...

test-frontend: $(NODE_MODULES)
	npm run test -w frontend

test-browser: build
	npm run e2e -w frontend

generate: $(NODE_MODULES)
	go generate ./...
	npm run generate -w frontend

lint: $(LINTER) $(NODE_MODULES)
	$(LINTER) run
	npx biome ci .
	npm run typecheck -w frontend

$(NODE_MODULES): package-lock.json
	npm ci --include=dev --include=optional --no-audit --no-fund
	@touch $@

$(SPA): $(NODE_MODULES) $(SPA_SOURCES)
	npm run build -w frontend

$(POSTGRES): $(NODE_MODULES) $(PACK_SOURCES)
	go run ./internal/postgres/managed/bundle/pack $@

$(LINTER):
	GOBIN="$(CURDIR)/.tools" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
