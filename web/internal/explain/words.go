package explain

import (
	"regexp"
	"strings"
)

// controls holds the name on the page of each flag that it has.
var controls = map[string]string{
	"-k": "Degree", "--mod": "Modulus", "--prime": "Prime", "--digits": "Digits", "--radix": "Any base", "--field": "Column",
	"--simplify": "“As a radical”", "--factors": "“Lift the factors”", "--irreducible": "“Irreducible factors over Q_p”",
	"--qp": "“Allow denominators”", "--join": "“Join lines”",
}

// mention matches quoted input, which stays as it is, a flag with the placeholders of its value, and a command.
var mention = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|(?:--[a-z][a-z-]*|\B-k\b)(?: [A-Z]+\b)?|introot [a-z]+`)

// inPageWords rewords a message that the page shares with the command. It names controls and jobs in place of flags and commands.
// A clause about a flag that the page lacks is left out.
func inPageWords(message string) string {
	const lacking = "\x00"
	message = mention.ReplaceAllStringFunc(message, func(text string) string {
		name, rest, _ := strings.Cut(text, " ")
		switch {
		case text[0] == '"':
			return text
		case name == "introot":
			return "the job " + rest
		case controls[name] == "":
			return lacking
		}
		return controls[name]
	})
	for {
		at := strings.Index(message, lacking)
		if at < 0 {
			return message
		}
		start := max(0, strings.LastIndex(message[:at], "; "))
		_, after, more := strings.Cut(message[at:], "; ")
		if message = message[:start]; more {
			message = strings.TrimPrefix(message+"; "+after, "; ")
		}
	}
}
