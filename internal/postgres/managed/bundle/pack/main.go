// Pack writes this platform's PostgreSQL, from node_modules, to the file that package bundle embeds.
package main

import (
	"bytes"
	"log"
	"os"

	"muster/internal/postgres/managed/bundle"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: pack FILE")
	}
	archive, err := bundle.FromNodeModules(".")
	if err != nil {
		log.Printf("%v, so this build will need DATABASE_URL or an installed PostgreSQL", err)
		return
	}
	var packed bytes.Buffer
	if err := archive.Compress(&packed); err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(os.Args[1], packed.Bytes(), 0o600); err != nil {
		log.Fatal(err)
	}
}
