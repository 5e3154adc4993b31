package input

import (
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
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
		switch {
		case item.Note:
			item.Text = "?"
		case item.Err != nil:
			item.Text = "!"
		case item.Key != nil:
			item.Text = item.Key.N.String()
		}
		if item.Label != "" && item.Err == nil {
			item.Text = item.Label + "=" + item.Text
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
		"a = 64\nb: 243\nconst c = 5n;\n\"d\": 7,\ne := 2": "1:a=64|2:b=243|3:c=5n|4:d=7|5:e=2", "ns = [100,121]": "1:ns=100|1:ns=121", "n =": "1:!", "12:30": "1:12:30",
		"4,8,9,\n25,": "1:4|1:8|1:9|2:25", "1,5": "1:1,5", "100,121,": "1:!", "1,000,00": "1:1,000,00", "12,34,567": "1:12,34,567", "{4, 9}": "1:4|1:9", "2^3,3^2": "1:?|1:2^3|1:3^2",
		"1 << 4": "1:1 << 4", `2 \cdot 3`: `1:2 \cdot 3`, "15241 57875 019": "1:?|1:15241|1:57875|1:019", "1 4\n2 8\n3 9": "1:1|1:4|2:?|2:2|2:8|3:3|3:9",
		"2024-01-05\n5/1/2024\n5/1/24\n2024-01\n05-01-24": "1:!|2:!|3:!|4:!|5:!", "100-5-1\n4096-1-1\n10-5-12\n2024-13-1": "1:100-5-1|2:4096-1-1|3:10-5-12|4:2024-13-1",
		"a,4\nb,9\n16\nc,25": "1:!|3:16|1:?", "id,n\n1,100": `the file is a table with the header "id,n"; take a column with --field NAME or --field N`,
		strings.Repeat("\x00", 3*blockSize): errBinary.Error(),
	} {
		if got := scan(strings.NewReader(text), Options{}); got != want {
			t.Errorf("%.40q: %.80s", text, got)
		}
	}
	if got := scan(strings.NewReader("n =\n12\n34\ne = 3"), Options{Join: true}); got != "1:n=1234|4:e=3" {
		t.Error(got)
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
		"name,n\nunit,none\na,NaN\nb,(27)\n":       "1:?|2:?|3:!|4:!",
		"1,n/a\n2,9\n":                             "1:!|2:9",
		"5\" disk,4\nb,9\n":                        "1:4|2:9",
		"1,36,2;3\n2,100,2;5\n":                    "1:36|2:100",
		"1,36,a|b|c\n2,100,d\n":                    "1:36|2:100",
		"1,16,\"a\n\n# b;2\n3;4\"\n2,25,c\n":       "1:16|5:25",
		"```csv\nid,n\n-,kg\n1,１４４\n2,27-\n```\n":  "1:?|2:?|3:?|4:144|5:!|6:?",
		"4 121 a\n16 25 b\n16 100 1,000\n":         "1:121|2:25|3:100",
		"red,9\n#ff0000,16\n":                      "1:9|2:?",
		"a,\"12\n34\"\nb,9\n":                      "1:!|3:9",
		"1,16,a\\\n2,25,7\\\n3,36,c\\\n":           "1:16|2:25|3:36",
		"1,12\\\n34\\\n56\n2,9\n":                  "1:123456|4:9",
		"A1,16\n2,25\n3,36\n":                      "1:?|1:16|2:25|3:36",
		"id,n\nA1,16\n2,25\n":                      "1:?|2:16|3:25",
		"id,n\n1,4\nTotal,4\n":                     "1:?|2:4|3:?|3:4",
		"id,n\n1,1,000\n2,2,000\n":                 "1:?|2:?|2:1|3:2",
		"\"a\" , \"4\" \n\"b\" , \"9\"\n":          "1:4|2:9",
		"1,9\n2,\"4\n":                             "1:9|2:!",
		"a,b\nc,d\n":                               "1:?|2:?|no row has a number in that column",
	} {
		if got := scan(strings.NewReader(text), Options{Field: 2}); got != want {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestColumnByName(t *testing.T) {
	for text, want := range map[string]string{
		"id;N\n1;9\n":                        "2:9",
		"Report\nid,n\n1,9\n":                "1:?|3:9",
		"# id n\n1 9\n":                      "2:9",
		"n\n9\n1,000\n":                      "2:9|3:1,000",
		"id,n\n1,x\n":                        "2:x",
		"| id | n |\n|---|---|\n| 1 | 9 |\n": "2:?|3:9",
		"n,N\n1,9\n":                         `ambiguous: columns 1 and 2 are both named "n"; give --field a number`,
		"id,m\n1,9\n":                        `1:?|no column is named "n"; the header is "id,m"`,
		"n,m\nr1,4,5\nr2,9,6\n":              "ambiguous: the header has 2 columns and the rows have 3: either a name is missing, or cells hold a ',' without quotes; give --field a number",
	} {
		if got := scan(strings.NewReader(text), Options{FieldName: "n"}); got != want {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestTwoDelimitersFit(t *testing.T) {
	const text = "1,000\n2,000\n"
	if got := scan(strings.NewReader(text), Options{Field: 1}); got != "1:?|1:1|2:2" {
		t.Error(got)
	}
	if got := scan(strings.NewReader(text), Options{Field: 1, Delimiter: ';'}); got != "1:1,000|2:2,000" {
		t.Error(got)
	}
}

// Whatever encoding/csv writes under a header is read back, in any delimiter.
func TestTablesReadBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "7", ",", ";", "|", "\n", `"`, `\`, " ", "#", "12", "\n\n"}
	for range 3000 {
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma = rune(",;|\t"[r.IntN(4)])
		w.UseCRLF = r.IntN(2) == 0
		rows := [][]string{{"id", "note", "n", "more"}}
		var want []string
		for i := range 2 + r.IntN(5) {
			row := []string{fmt.Sprint(i), "", fmt.Sprint(r.IntN(1e6)), ""}
			for range r.IntN(8) {
				row[1+2*r.IntN(2)] += pieces[r.IntN(len(pieces))]
			}
			rows = append(rows, row)
			want = append(want, row[2])
		}
		if err := w.WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		var got []string
		err := Scan(strings.NewReader(text.String()), Options{FieldName: "n"}, func(item Item) { got = append(got, item.Text) }, func() bool { return true })
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("%q: %q, %v", text.String(), got, err)
		}
	}
}

// FuzzScan checks that nothing panics, and that where the reads
// fall changes nothing in a file of plain lines.
func FuzzScan(f *testing.F) {
	f.Add("4 9\r\n1\\\n2 # c\n\"a,b\",3\n", 0, false)
	f.Add("id;n\n1;\"4\n\"\n", 3, false)
	f.Add("n = [1,2]\n-----BEGIN KEY-----\n", 0, true)
	f.Fuzz(func(t *testing.T, text string, field int, join bool) {
		o := Options{Field: field & 3, Join: join && field&3 == 0}
		if o.Field == 3 {
			o = Options{FieldName: "n"}
		}
		whole := scan(strings.NewReader(text), o)
		bytes := scan(iotest.OneByteReader(strings.NewReader(text)), o)
		if !o.Table() && len(text) < blockSize/2 && strings.Trim(text, "0123456789\r\n\\#") == "" && whole != bytes {
			t.Errorf("%s, but byte by byte %s", whole, bytes)
		}
	})
}
