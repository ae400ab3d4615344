package engine

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/fault"
)

// MaxUpload is the greatest size of a file, in bytes.
const MaxUpload = 25 << 20

const maxFileName = 200

// Upload is a file as it was sent.
type Upload struct {
	Name    string
	Content []byte
}

// File is the value of a file field. Its content is kept in a table of its own.
type File struct {
	ID        uuid.UUID `json:"id"`
	Name      string    `json:"name"`
	MediaType string    `json:"mediaType"`
	Size      int       `json:"size"`
	upload    *Upload
}

// FileKinds says which files a field takes: media types, found from the content, and their name in a sentence.
type FileKinds struct {
	Words      string
	MediaTypes []string
}

// FileField declares a file. It is governed like any field: whoever reads it plainly can download it.
func FileField(name, label string, kinds FileKinds, flags ...Flag) Col[File] {
	c := newCol[File](name, label, access.Other, asFile, flags)
	c.fileKinds = kinds
	return c
}

// DOCX is the media type of a Word document.
const DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"

// sniff finds a media type from the content. Of a ZIP file it reads only the list of names.
func sniff(content []byte) string {
	mediaType, _, _ := strings.Cut(http.DetectContentType(content), ";")
	if mediaType != "application/zip" {
		return mediaType
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
	}
	if err == nil && has("word/document.xml") && !has("word/vbaProject.bin") {
		return DOCX
	}
	return mediaType
}

func (f *Field) acceptFile(upload Upload) (any, error) {
	mediaType := sniff(upload.Content)
	switch {
	case len(upload.Content) == 0:
		return nil, errors.New("is an empty file")
	case !slices.Contains(f.fileKinds.MediaTypes, mediaType):
		return nil, fmt.Errorf("must be %s", f.fileKinds.Words)
	}
	name := []rune(strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return -1
	}, path.Base(strings.ReplaceAll(upload.Name, `\`, "/"))))
	return File{ID: uuid.New(), Name: string(name[max(0, len(name)-maxFileName):]), MediaType: mediaType, Size: len(upload.Content), upload: &upload}, nil
}

// saveFiles stores the files that a record gains and removes those that it loses.
func (tx *Tx) saveFiles(o *Object, before, after *Record) {
	for _, f := range o.stored {
		if f.storage != asFile || !differs(f, before, after) {
			continue
		}
		if old, ok := stored(f, before).(File); ok {
			tx.Later("DELETE FROM files WHERE organization_id = $1 AND id = $2", old.ID)
		}
		if file, ok := stored(f, after).(File); ok {
			tx.Later("INSERT INTO files (organization_id, id, content) VALUES ($1, $2, $3)", file.ID, file.upload.Content)
		}
	}
}

// Download returns the file in a record's field, if the actor reads that field plainly. Anything
// else is NOT_FOUND.
func (a *Actor) Download(ctx context.Context, recordID, field string) (File, []byte, error) {
	missing := fault.New(fault.NotFound, "There is no such file, or you may not see it.")
	o, id, ok := a.Gate.Resolve(recordID)
	if !ok || o.byName[field] == nil {
		return File{}, nil, missing
	}
	found, err := a.Load(ctx, o, id)
	if err != nil {
		return File{}, nil, err
	}
	if found[id] == nil {
		return File{}, nil, missing
	}
	file, ok := found[id].value(o.byName[field]).(File)
	if !ok {
		return File{}, nil, missing
	}
	row, err := a.DB().File.Get(ctx, file.ID)
	if err != nil {
		return File{}, nil, err
	}
	return file, row.Content, nil
}
