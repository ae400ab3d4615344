package sheet

import (
	"encoding/xml"
	"fmt"
	"path"
	"slices"
	"strings"
)

const maxSheets = 1000

// xlsxFile is a workbook that is being read. Its XML is parsed here because excelize streams rows only as
// strings, without the types and formats that tell a date from a number, and unpacks to memory or temporary files.
type xlsxFile struct {
	parts    archive
	tabs     []xlsxTab
	shared   sharedTexts
	styles   []Kind // what each cell style makes of a number
	from1904 bool
}

type xlsxTab struct {
	name, path string
	hidden     bool
	head       heading
}

func openWorkbook(content []byte, o Options) (*Table, error) {
	parts, err := openArchive(content)
	if err != nil {
		return nil, err
	}
	x := &xlsxFile{parts: parts}
	if err := x.load(); err != nil {
		return nil, err
	}
	var names []string
	var filled []xlsxTab
	for _, tab := range x.tabs {
		if tab.hidden && tab.name != o.Sheet {
			continue
		}
		// A fault in a sheet matters only if that one is chosen, and then it is met again.
		top, err := topOf(x.rows(tab))
		if len(top) == 0 && err == nil {
			continue
		}
		tab.head = findHeading(top, o.IsHeader)
		if filled = append(filled, tab); !tab.hidden {
			names = append(names, tab.name)
		}
	}
	if len(filled) == 0 {
		return nil, problemf("The workbook has no visible sheet with anything in it.")
	}
	tab, err := chooseTab(filled, o.Sheet)
	if err != nil {
		return &Table{Sheets: names}, err
	}
	source, err := spool(x.rows(tab))
	if err != nil {
		return nil, err
	}
	t, err := newTable(source, tab.head, MaxColumns)
	if err != nil {
		return nil, err
	}
	t.Sheets = names
	if o.Sheet == "" && len(filled) > 1 {
		t.Notes = append(t.Notes, fmt.Sprintf("Only the sheet %s was read. To read another, set the option sheet.", cite(tab.name)))
	}
	return t, nil
}

func chooseTab(tabs []xlsxTab, name string) (xlsxTab, error) {
	var all []string
	var fitting []xlsxTab
	for _, tab := range tabs {
		if name == tab.name || name == "" && len(tabs) == 1 {
			return tab, nil
		}
		if name == "" && tab.head.known > 0 || name != "" && strings.EqualFold(tidy(name), tidy(tab.name)) {
			fitting = append(fitting, tab)
		}
		all = append(all, cite(tab.name))
	}
	if len(fitting) == 1 {
		return fitting[0], nil
	}
	what := "has several sheets with data"
	if name != "" {
		what = "has no sheet " + cite(name) + " with data"
	}
	return xlsxTab{}, problemf("The workbook %s. Set the option sheet to one of %s.", what, strings.Join(all, ", ")).settledBy(OptionSheet)
}

func (x *xlsxFile) load() error {
	main, err := x.mainPart()
	if err != nil {
		return err
	}
	links, err := x.linksOf(main)
	if err != nil {
		return err
	}
	err = x.parts.elements(main, func(e xml.StartElement) {
		switch e.Name.Local {
		case "workbookPr":
			x.from1904 = x.from1904 || attrOf(e, "date1904") == "1" || attrOf(e, "date1904") == "true"
		case "sheet":
			link, state := links[attrOf(e, "id")], attrOf(e, "state")
			if link.kind == "worksheet" && len(x.tabs) <= maxSheets {
				x.tabs = append(x.tabs, xlsxTab{name: attrOf(e, "name"), path: link.path, hidden: state != "" && state != "visible"})
			}
		}
	})
	if err != nil {
		return err
	}
	if len(x.tabs) > maxSheets {
		return limitf("The workbook has more than %d sheets. Copy the table into a new workbook.", maxSheets)
	}
	for i, tab := range x.tabs {
		if slices.ContainsFunc(x.tabs[:i], func(other xlsxTab) bool { return other.path == tab.path }) {
			return damaged()
		}
	}
	if part := x.linked(links, "styles"); part != "" {
		if x.styles, err = readStyles(x.parts, part); err != nil {
			return err
		}
	}
	if part := x.linked(links, "sharedStrings"); part != "" {
		return x.shared.read(x.parts, part)
	}
	return nil
}

func (x *xlsxFile) mainPart() (string, error) {
	if x.parts["mimetype"] != nil && x.parts["content.xml"] != nil {
		return "", wrongFormat("an OpenDocument file (.ods)")
	}
	main := "xl/workbook.xml"
	if x.parts["_rels/.rels"] != nil {
		links, err := x.linksOf("")
		if err != nil {
			return "", err
		}
		main = x.linked(links, "officeDocument")
	}
	switch {
	case x.parts[main] == nil:
		return "", wrongFormat("a zip archive")
	case strings.HasSuffix(main, ".bin"):
		return "", wrongFormat("a binary workbook (.xlsb)")
	case strings.HasPrefix(main, "word/"), strings.HasPrefix(main, "ppt/"):
		return "", wrongFormat("a Word or PowerPoint document")
	}
	return main, nil
}

// partLink is a relationship of one part to another.
type partLink struct{ kind, path string }

func (x *xlsxFile) linksOf(part string) (map[string]partLink, error) {
	dir, name := path.Split(part)
	links := map[string]partLink{}
	err := x.parts.elements(dir+"_rels/"+name+".rels", func(e xml.StartElement) {
		target := strings.ToLower(strings.ReplaceAll(attrOf(e, "Target"), `\`, "/"))
		if !path.IsAbs(target) {
			target = path.Join("/", dir, target)
		}
		links[attrOf(e, "Id")] = partLink{kind: path.Base(attrOf(e, "Type")), path: target[1:]}
	})
	return links, err
}

// linked returns the path of the part of a kind, or nothing.
func (x *xlsxFile) linked(links map[string]partLink, kind string) (found string) {
	for _, link := range links {
		if link.kind == kind && x.parts[link.path] != nil {
			found = max(found, link.path)
		}
	}
	return found
}
