package input

import (
	"strconv"
	"strings"
)

// isDate reports whether text is a day as people write it, such as 2024-01-05,
// 5/1/2024 or 5/1/24, or a month such as 2024-01.
func isDate(text string) bool {
	at := strings.IndexAny(text[:min(len(text), 5)], "-/")
	if at < 0 || len(text) > len("2024-01-05") {
		return false
	}
	parts := strings.Split(text, text[at:at+1])
	within := func(part string, least, most int) bool {
		n, err := strconv.Atoi(part)
		return err == nil && digitsOnly(part) && least <= n && n <= most
	}
	year := func(part string) bool { return len(part) == 4 && within(part, 1500, 2399) }
	monthAndDay := func(month, day string) bool { return within(month, 1, 12) && within(day, 1, 31) }
	switch len(parts) {
	case 2:
		return year(parts[0]) && len(parts[1]) == 2 && within(parts[1], 1, 9)
	case 3:
		if year(parts[0]) {
			return monthAndDay(parts[1], parts[2])
		}
		// 10-5-12 is arithmetic, but nobody pads the terms of a difference with zeros.
		padded := text[0] == '0' || strings.Contains(text, "-0")
		shortYear := len(parts[2]) == 2 && digitsOnly(parts[2]) && (text[at] == '/' || padded)
		return (year(parts[2]) || shortYear) && (monthAndDay(parts[0], parts[1]) || monthAndDay(parts[1], parts[0]))
	}
	return false
}
