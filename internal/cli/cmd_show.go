package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"tradeurn/config"
	"tradeurn/internal/cli/console"
	"tradeurn/internal/cli/show"
	"tradeurn/internal/sys/fault"
)

const (
	csvFormat = "csv"
	// shownRows is how many rows of a table a terminal gets without --limit: about a tall one's worth.
	shownRows = 40
)

const showDetails = `Prints a table of the latest run, as aligned text or as CSV. With no TABLE, it lists them.
TABLE may also be a .parquet file, or follow the folder of an earlier run. Nothing is written.

A row must pass every FILTER:
  year=2020  year!=2020         equal, or not
  'value>100'  'year<=2010'     also < and >=; without quotes the shell takes < and > for itself
  exporter=DEU,FRA              any of these
  exporter=germany              an economy by its name; case does not matter
  note=null  note!=null         without a value, or with one

Text is rounded, and on a terminal cut if it is long. CSV has every row and every digit.`

const showExamples = `  tradeurn show
  tradeurn show flows exporter=Germany year=2020 --sort -value --limit 10
  tradeurn show reinforcement scope=country --columns country,s_mle
  tradeurn show flows 'year>=2015' --csv > flows.csv`

// showFlags are the values of show's own flags.
type showFlags struct {
	query  show.Query
	layout show.Layout
	format string
	csv    bool
}

func showCommand() command {
	var own showFlags
	return command{
		name:      "show",
		arguments: "[TABLE] [FILTER...]",
		purpose:   "Print a result table as text or CSV, or list the tables",
		details:   showDetails,
		examples:  showExamples,
		flags:     []string{"config", "output", "set"},
		run:       own.run,
		define:    own.define,
	}
}

func (own *showFlags) define(inv *invocation, node *cobra.Command) {
	f := node.Flags()
	f.StringArrayVar(&own.query.Filters, "where", nil, "a filter, as `COLUMN=VALUE`; repeatable")
	f.StringSliceVar(&own.query.Columns, "columns", nil, "print only these columns, as in `a,b`")
	f.StringSliceVar(&own.query.Sort, "sort", nil, "sort by columns, as in `a,-b`; a minus puts the largest first")
	f.IntVar(&own.layout.Limit, "limit", 0, "print only the first `N` rows; 0 is all (default 40 on a terminal)")
	f.StringVar(&own.format, "format", textFormat, "`FORMAT` of the table: text or csv")
	f.BoolVar(&own.csv, "csv", false, "the same as --format csv")
	f.BoolVar(&own.layout.ByteOrderMark, "bom", false, "start CSV with the mark that Excel needs to read accents")
	inv.completeShow(node)
}

func (own *showFlags) validate(inv *invocation) error {
	switch {
	case own.format != textFormat && own.format != csvFormat:
		return fault.Usagef("--format is %q; it must be text or csv", own.format)
	case own.csv && own.format != csvFormat && inv.node.Flags().Changed("format"):
		return fault.Usagef("--csv and --format %s disagree; give one of them", own.format)
	case own.layout.ByteOrderMark && !own.isCSV():
		return fault.Usagef("--bom applies only to CSV; add --csv")
	case own.layout.Limit < 0:
		return fault.Usagef("--limit is %d; it must be a number of rows, or 0 for all", own.layout.Limit)
	case slices.Contains(inv.arguments, ""):
		return fault.Usagef("an argument is empty; name a table or a filter")
	}
	return nil
}

func (own *showFlags) isCSV() bool { return own.csv || own.format == csvFormat }

func (own *showFlags) run(ctx context.Context, inv *invocation) error {
	if err := own.validate(inv); err != nil {
		return err
	}
	found, name, filters, err := inv.findResults(inv.arguments)
	if err != nil {
		return err
	}
	query := own.query
	query.Table = name
	query.Filters = slices.Concat(filters, query.Filters)
	if name == "" && len(query.Filters) > 0 {
		return fault.Usagef("%s needs a table before it, as in `tradeurn show flows '%[1]s'`", query.Filters[0])
	}
	view, err := found.Select(ctx, query)
	if err != nil {
		return err
	}
	for _, notice := range view.Notices {
		inv.console.Log.Warn(notice)
	}

	layout := own.layout
	layout.Width = terminalWidth(inv.stdout)
	write := view.WriteText
	if own.isCSV() {
		write = view.WriteCSV
	} else if name != "" && layout.Width > 0 && !inv.node.Flags().Changed("limit") {
		// A pipe gets every row, or grep would search only the first, and hide the line that says so.
		layout.Limit = shownRows
	}
	// A reader that has seen enough, as head has, is no failure, even under a shell's pipefail.
	signal.Ignore(syscall.SIGPIPE)
	err = write(inv.stdout, layout)
	if errors.Is(err, syscall.EPIPE) {
		return nil
	}
	return err
}

// findResults opens the file or the folder that the arguments start with, or else the output folder. It returns the
// name of the table, which is empty if they have none, and the arguments that follow.
func (inv *invocation) findResults(arguments []string) (found *show.Results, name string, rest []string, err error) {
	var place string
	if len(arguments) > 0 && (show.IsFile(arguments[0]) || show.IsFolder(arguments[0])) {
		place, arguments = arguments[0], arguments[1:]
	} else {
		s, err := config.Load(inv.sources)
		if err != nil {
			return nil, "", nil, err
		}
		place = s.Output
	}
	found, err = show.Open(place)
	switch {
	case err != nil:
		return nil, "", nil, err
	case show.IsFile(place):
		return found, found.Names()[0], arguments, nil
	case len(arguments) == 0 || show.IsFilter(arguments[0]):
		return found, "", arguments, nil
	}
	return found, arguments[0], arguments[1:], nil
}

// terminalWidth is 0 for a file or a pipe.
func terminalWidth(out io.Writer) int {
	file, isFile := out.(*os.File)
	if !isFile || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	return console.Columns(out)
}
