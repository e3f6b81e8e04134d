package cli

import (
	"strings"

	"github.com/spf13/pflag"

	"tradeurn/internal/sys/fault"
)

// sharedFlags lists them in the order of help. A word in backquotes names the flag's value there.
func (inv *invocation) sharedFlags() *pflag.FlagSet {
	f := pflag.NewFlagSet("", pflag.ContinueOnError)
	f.SortFlags = false
	f.StringArrayVarP(&inv.sources.Input, "input", "i", nil,
		"read `PATH`: a file, folder or glob; or demo, or imf; repeatable")
	f.StringVarP(&inv.sources.Output, "output", "o", "", "keep results in the folder `DIR` (default out)")
	f.StringVar(&inv.sources.File, "config", "", "read settings from `FILE` (default ./pipeline.yaml or .yml)")
	f.StringArrayVar(&inv.sources.Set, "set", nil, "change one setting, as `KEY=VALUE`; repeatable")
	f.StringSliceVar(&inv.stages, "stages", nil, "run only these stages, as in `a,b`, and what they need")
	f.IntVar(&inv.workers, "workers", 0, "use `N` cores (default all); results do not depend on it")
	f.BoolVar(&inv.force, "force", false, "ignore the cache; with init, replace the file")
	f.BoolVar(&inv.dryRun, "dry-run", false, "say which stages would run and why, and write nothing")
	f.BoolVarP(&inv.quiet, "quiet", "q", false, "print only on failure")
	f.StringVar(&inv.logFormat, "log-format", textFormat, "`FORMAT` of logs and the summary: text or json")
	f.BoolP("help", "h", false, "print this text")
	f.Bool("version", false, "print the version")
	return f
}

func (inv *invocation) validate() error {
	if err := inv.validateGivenFlags(); err != nil {
		return err
	}
	anyNumber := strings.Contains(inv.command.arguments, "...")
	switch {
	case !anyNumber && len(inv.arguments) > len(strings.Fields(inv.command.arguments)):
		return fault.Usagef("unexpected argument %q; see --help", inv.arguments[len(inv.arguments)-1])
	case inv.logFormat != textFormat && inv.logFormat != jsonFormat:
		return fault.Usagef("--log-format is %q; it must be text or json", inv.logFormat)
	case inv.node.Flags().Changed("workers") && inv.workers < 1:
		return fault.Usagef("--workers is %d; it must be at least 1", inv.workers)
	}
	return nil
}

// validateGivenFlags refuses an empty value, which is usually a script's unset variable and would mean the default.
func (inv *invocation) validateGivenFlags() error {
	var err error
	inv.node.Flags().Visit(func(flag *pflag.Flag) {
		value := flag.Value.String()
		switch {
		case flag.Hidden:
			err = fault.Usagef("--%s does not apply to the command %s; see --help", flag.Name, inv.command.name)
		case value == "" || value == "[]":
			err = fault.Usagef("--%s is empty; give it a value", flag.Name)
		}
	})
	return err
}

// findWords returns the places of the arguments that are neither a flag nor a flag's value.
func findWords(flags *pflag.FlagSet, args []string) ([]int, error) {
	var words []int
	flagsEnded := false
	for i := 0; i < len(args); i++ {
		arg := args[i]
		switch {
		case flagsEnded || arg == "-" || !strings.HasPrefix(arg, "-"):
			words = append(words, i)
		case arg == "--":
			flagsEnded = true
		default:
			if err := checkDashes(arg, flags); err != nil {
				return nil, err
			}
			if awaitsValue(flags, arg) {
				i++
			}
		}
	}
	return words, nil
}

// awaitsValue says whether the next argument is this one's value, as after --output, -o and -qo.
func awaitsValue(flags *pflag.FlagSet, arg string) bool {
	if name, isLong := strings.CutPrefix(arg, "--"); isLong {
		return takesValue(flags.Lookup(name))
	}
	for i := 1; i < len(arg); i++ {
		if takesValue(flags.ShorthandLookup(arg[i : i+1])) {
			return i == len(arg)-1
		}
	}
	return false
}

func takesValue(flag *pflag.Flag) bool {
	return flag != nil && flag.NoOptDefVal == ""
}
