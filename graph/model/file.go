package model

import "muster/internal/engine"

type File struct {
	Name, MediaType, URL string
	Size                 int
}

func fileOf(s *engine.Seen, field engine.Col[engine.File]) *File {
	file := field.Shown(s)
	if file == nil {
		return nil
	}
	return &File{Name: file.Name, MediaType: file.MediaType, Size: file.Size, URL: "/files/" + s.PublicID() + "/" + field.Name}
}
