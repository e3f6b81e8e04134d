package charset

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// longestAccentedRun is the most letters outside ASCII that follow each other in a Western European word,
// as in Icelandic. Words in Cyrillic, Greek, Arabic and Chinese are made of nothing else.
const longestAccentedRun = 3

// DoubtfulWord returns the first word that is not UTF-8 and makes no sense in Windows-1252 either, as Repair gives
// it, or "" if there is none. It cannot notice a code page that differs only in which accents its letters have.
func DoubtfulWord(text string) string {
	if utf8.ValidString(text) {
		return ""
	}
	isSeparator := func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }
	for word := range strings.FieldsFuncSeq(text, isSeparator) {
		if !utf8.ValidString(word) && isImplausible(asWindows1252(word)) {
			return Repair(word)
		}
	}
	return ""
}

// asWindows1252 decodes every byte, even two that happen to be UTF-8.
func asWindows1252(word string) []rune {
	runes := make([]rune, len(word))
	for i := range len(word) {
		runes[i] = charmap.Windows1252.DecodeByte(word[i])
	}
	return runes
}

// isImplausible looks for a long run outside ASCII, a byte without a character, or a symbol between two letters,
// as in "C™te".
func isImplausible(word []rune) bool {
	const mayJoinWords = "\u00A0\u00AD‘’´·–—…"
	run := 0
	for i, r := range word {
		if r < utf8.RuneSelf || strings.ContainsRune(mayJoinWords, r) {
			run = 0
			continue
		}
		run++
		betweenLetters := i > 0 && i+1 < len(word) && unicode.IsLetter(word[i-1]) && unicode.IsLetter(word[i+1])
		isUnassigned := r == utf8.RuneError || unicode.IsControl(r)
		if run > longestAccentedRun || isUnassigned || betweenLetters && !unicode.IsLetter(r) {
			return true
		}
	}
	return false
}
