package input

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// scan lists the items as line:text, with ! for an error and ? for a note.
func scan(r io.Reader, o Options) string {
	var items []string
	err := Scan(r, o, func(item Item) {
		if item.Note {
			item.Text = "?"
		} else if item.Err != nil {
			item.Text = "!"
		}
		items = append(items, fmt.Sprint(item.Line, ":", item.Text))
	}, func() bool { return true })
	if err != nil {
		items = append(items, err.Error())
	}
	return strings.Join(items, "|")
}

func TestEncodingsAndLineEndings(t *testing.T) {
	for i, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			text, err := e.NewEncoder().String(strings.ReplaceAll("4\n\n# é\n −8 \n12\\\n34\n9", "\n", ending))
			if err != nil {
				t.Fatal(err)
			}
			for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
				if got := scan(r, Options{}); got != "1:4|4:−8|5:1234|7:9" {
					t.Errorf("encoding %d, ending %q: %s", i, ending, got)
				}
			}
		}
	}
}

func TestLines(t *testing.T) {
	long := strings.Repeat("7", 3*blockSize)
	for text, want := range map[string]string{
		"": "", "5": "1:5", long + "\n1": "1:" + long + "|2:1", "4\n\x1a": "1:4", "4\n\ufeff9": "1:4|2:9",
		"4 9\t16": "1:4|1:9|1:16", "4, 9, 16,": "1:4|1:9|1:16", "-8 -27": "1:-8|1:-27", "100\t121": "1:100|1:121", "1000 121": "1:1000|1:121",
		"100 121 144": "1:!", "-1 000,5": "1:!", `"1 000"`: "1:!", "2^7 -1": "1:!", "4 -2^3": "1:!",
		"2^7 - 1": "1:2^7 - 1", "2 * -3 (1 + 2)": "1:2 * -3|1:(1 + 2)", "2^2 3^2": "1:2^2|1:3^2", "1\u202f000": "1:1\u202f000",
		`"42" '7' ="8" '9`: "1:42|1:7|1:8|1:9", "16 # sixteen": "1:16", "13#": "1:13#", "#N/A": "1:#N/A", "12\\\n": "1:!",
		strings.Repeat("\x00", 3*blockSize): errBinary.Error(),
	} {
		if got := scan(strings.NewReader(text), Options{}); got != want {
			t.Errorf("%.40q: %.80s", text, got)
		}
	}
	if got := scan(strings.NewReader("12 34\n# c\n 56\n\n\n7\n8"), Options{Join: true}); got != "1:123456|6:78" {
		t.Error(got)
	}
}

func TestSecondColumn(t *testing.T) {
	for text, want := range map[string]string{
		"# b-file\n1 1\n2   4\n":                   "2:1|3:4",
		"7 5,040\n8 40,320\n":                      "1:5,040|2:40,320",
		"Powers 2024\nn value\n1 4\n2 8\n":         "1:?|2:?|3:4|4:8",
		"Powers 2024\nname,n\na,4\nb,8\n,\n":       "1:?|2:?|3:4|4:8",
		"sep=;\nn;x\n1;1,5\n2;8\n":                 "1:?|2:?|3:1,5|4:8",
		"i\tx\n\t4\n2\t\t\n3\t9\n4\t1\n":           "1:?|2:4|3:!|4:9|5:1",
		"\"a,\nb\",\"1,000\"\n\"c \"\"d\"\"\",9\n": "1:1,000|3:9",
		"1,4\n2,1,000\n3,9\n":                      "1:4|2:!|3:9",
		"name,n\nunit,none\na,NaN\nb,(27)\n":       "1:?|2:?|3:NaN|4:!",
		"1,n/a\n2,9\n":                             "1:n/a|2:9",
		"5\" disk,4\nb,9\n":                        "1:4|2:9",
		"1,\"4\n":                                  "1:!",
		"a,b\nc,d\n":                               "1:?|2:?|no row has a number in that column",
	} {
		if got := scan(strings.NewReader(text), Options{Field: 2}); got != want {
			t.Errorf("%q: %s", text, got)
		}
	}
}

// FuzzScan checks that where the reads fall changes nothing, outside of tables.
func FuzzScan(f *testing.F) {
	f.Add("4 9\r\n1\\\n2 # c\n\"a,b\",3\n", 0, false)
	f.Fuzz(func(t *testing.T, text string, field int, join bool) {
		o := Options{Field: field & 3, Join: join && field&3 == 0}
		whole := scan(strings.NewReader(text), o)
		if bytes := scan(iotest.OneByteReader(strings.NewReader(text)), o); o.Field == 0 && len(text) < blockSize/2 && whole != bytes {
			t.Errorf("%s, but byte by byte %s", whole, bytes)
		}
	})
}
