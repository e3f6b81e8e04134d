package internal

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

// manualPages gives the text of the README and of each page in docs, by its path from the module's root.
func manualPages(t *testing.T) map[string]string {
	paths, err := fs.Glob(os.DirFS(testkit.ModuleRoot(t)), "docs/*.md")
	testkit.OK(t, err)
	if len(paths) == 0 {
		t.Fatal("docs has no page")
	}
	pages := map[string]string{}
	for _, page := range append(paths, "README.md") {
		pages[page] = readSource(t, page)
	}
	return pages
}

var (
	codeBlock   = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	codeSpan    = regexp.MustCompile("`([^`\n]+)`")
	heading     = regexp.MustCompile(`(?m)^#+ (.+)$`)
	linkTarget  = regexp.MustCompile(`\]\(([^)]+)\)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

func withoutCode(page string) string {
	return codeSpan.ReplaceAllString(codeBlock.ReplaceAllString(page, ""), "")
}

// anchors are those that GitHub gives a page's headings.
func anchors(page string) (names []string) {
	for _, match := range heading.FindAllStringSubmatch(codeBlock.ReplaceAllString(page, ""), -1) {
		words := notInAnchor.ReplaceAllString(strings.ToLower(match[1]), "")
		names = append(names, strings.ReplaceAll(words, " ", "-"))
	}
	return names
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	pages := manualPages(t)
	root := os.DirFS(testkit.ModuleRoot(t))
	for name, page := range pages {
		for _, link := range linkTarget.FindAllStringSubmatch(withoutCode(page), -1) {
			if strings.Contains(link[1], "://") {
				continue
			}
			file, anchor, hasAnchor := strings.Cut(link[1], "#")
			target := name
			if file != "" {
				target = path.Join(path.Dir(name), file)
			}
			if _, err := fs.Stat(root, target); err != nil {
				t.Errorf("%s links to %s, which does not exist", name, link[1])
			} else if hasAnchor && !slices.Contains(anchors(pages[target]), anchor) {
				t.Errorf("%s links to %s, which is no heading", name, link[1])
			}
		}
		if name != "README.md" && !strings.Contains(pages["README.md"], "]("+name+")") {
			t.Errorf("the README does not list %s", name)
		}
	}
}

// spelledOut gives the words of each abbreviation that a reader may not know.
var spelledOut = map[string]string{
	"ABC":  "approximate Bayesian computation",
	"CIF":  "cost, insurance and freight",
	"CRPS": "continuous ranked probability score",
	"DOTS": "Direction of Trade Statistics",
	"FOB":  "free on board",
	"HHI":  "Herfindahl-Hirschman index",
	"IMTS": "International Trade in Goods",
	"KS":   "Kolmogorov-Smirnov",
	"OEC":  "Observatory of Economic Complexity",
	"PIT":  "probability integral transform",
	"SDMX": "Statistical Data and Metadata Exchange",
	"WITS": "World Integrated Trade Solution",
}

func TestEachPageSpellsOutAnAbbreviationWhereItFirstUsesIt(t *testing.T) {
	for name, page := range manualPages(t) {
		prose := heading.ReplaceAllString(withoutCode(page), "")
		for abbreviation, words := range spelledOut {
			throughFirstUse := regexp.MustCompile(`(?s)^.*?\b` + abbreviation + `\b[^\n]*`).FindString(prose)
			if throughFirstUse != "" && !strings.Contains(strings.ToLower(throughFirstUse), strings.ToLower(words)) {
				t.Errorf("%s uses %s before it says %q", name, abbreviation, words)
			}
		}
	}
}

func TestTheGlossaryHasTheReportsDefinitions(t *testing.T) {
	page := readSource(t, "docs/glossary.md")
	entries := strings.Split(readSource(t, "reports/assets/glossary.txt"), "\n\n")[1:]
	if len(entries) == 0 {
		t.Fatal("the report's glossary is empty")
	}
	for _, entry := range entries {
		firstLine, definition, _ := strings.Cut(entry, "\n")
		term, _, _ := strings.Cut(firstLine, ": ")
		want := "\n## " + term + "\n\n" + strings.Join(strings.Fields(definition), " ") + "\n"
		if !strings.Contains(page, want) {
			t.Errorf("docs/glossary.md lacks:%s", want)
		}
	}
}
