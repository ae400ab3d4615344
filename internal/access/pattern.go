package access

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode"
)

const (
	maxPatternLength = 200
	maxRepeat        = 100
	maxClassRanges   = 64
	maxPatternSteps  = 500
)

// Pattern is a regular expression that Go and PostgreSQL match alike. The two read the same source
// differently (`.`, `\w` and `\b` among others), so PostgreSQL gets it spelled out from Go's parse.
type Pattern struct {
	regexp *regexp.Regexp
	// SQL is the pattern for PostgreSQL's ~ operator.
	SQL string
}

// NewPattern reads Go's syntax and refuses what PostgreSQL has no equal for.
func NewPattern(source string) (*Pattern, error) {
	if len(source) > maxPatternLength {
		return nil, fmt.Errorf("a pattern can have at most %d characters", maxPatternLength)
	}
	tree, err := syntax.Parse(source, syntax.Perl)
	if err != nil {
		return nil, err
	}
	if program, err := syntax.Compile(tree.Simplify()); err != nil || len(program.Inst) > maxPatternSteps {
		return nil, errors.New("the pattern repeats too much")
	}
	var b strings.Builder
	if err := spell(&b, tree); err != nil {
		return nil, err
	}
	compiled, err := regexp.Compile(source)
	return &Pattern{regexp: compiled, SQL: b.String()}, err
}

func spell(b *strings.Builder, re *syntax.Regexp) error {
	switch re.Op {
	case syntax.OpEmptyMatch:
		b.WriteString("(?:)")
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			b.WriteString("[" + escape(r))
			for other := unicode.SimpleFold(r); re.Flags&syntax.FoldCase != 0 && other != r; other = unicode.SimpleFold(other) {
				b.WriteString(escape(other))
			}
			b.WriteByte(']')
		}
	case syntax.OpCharClass:
		return spellClass(b, re.Rune)
	case syntax.OpAnyCharNotNL:
		b.WriteString(`[^\n]`)
	case syntax.OpAnyChar:
		b.WriteByte('.')
	case syntax.OpBeginText:
		b.WriteByte('^')
	case syntax.OpEndText:
		b.WriteByte('$')
	case syntax.OpCapture, syntax.OpConcat:
		return spellGroup(b, re.Sub, "", "")
	case syntax.OpAlternate:
		return spellGroup(b, re.Sub, "|", "")
	case syntax.OpStar:
		return spellGroup(b, re.Sub, "", "*")
	case syntax.OpPlus:
		return spellGroup(b, re.Sub, "", "+")
	case syntax.OpQuest:
		return spellGroup(b, re.Sub, "", "?")
	case syntax.OpRepeat:
		if max(re.Min, re.Max) > maxRepeat {
			return fmt.Errorf("a repeat count can be at most %d", maxRepeat)
		}
		if re.Max < 0 {
			return spellGroup(b, re.Sub, "", fmt.Sprintf("{%d,}", re.Min))
		}
		return spellGroup(b, re.Sub, "", fmt.Sprintf("{%d,%d}", re.Min, re.Max))
	default:
		return fmt.Errorf("%s is not supported", re)
	}
	return nil
}

func spellGroup(b *strings.Builder, parts []*syntax.Regexp, between, after string) error {
	b.WriteString("(?:")
	for i, part := range parts {
		if i > 0 {
			b.WriteString(between)
		}
		if err := spell(b, part); err != nil {
			return err
		}
	}
	b.WriteString(")" + after)
	return nil
}

func spellClass(b *strings.Builder, ranges []rune) error {
	if len(ranges) == 0 || len(ranges) > 2*maxClassRanges {
		return errors.New("empty classes and Unicode classes are not supported")
	}
	b.WriteByte('[')
	for i := 0; i < len(ranges); i += 2 {
		b.WriteString(escape(ranges[i]) + "-" + escape(ranges[i+1]))
	}
	b.WriteByte(']')
	return nil
}

func escape(r rune) string { return fmt.Sprintf(`\U%08x`, r) }
