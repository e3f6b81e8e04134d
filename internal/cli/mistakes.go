package cli

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tradeurn/internal/settings"
	"tradeurn/internal/settings/strictyaml"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// shortestAbbreviation is the fewest letters that are taken for the start of a flag's name, as "out" is.
const shortestAbbreviation = 3

// explainFlagError adds to an unknown flag what it may have been meant as.
func explainFlagError(node *cobra.Command, err error) error {
	unknown, isUnknown := errors.AsType[*pflag.NotExistError](err)
	if !isUnknown {
		return fault.Usagef("%w; see --help", err)
	}
	name := unknown.GetSpecifiedName()
	meant := flagsLike(name, node.Flags())
	if unknown.GetSpecifiedShortnames() != "" {
		meant = flagsStartingWith(name, node.Flags())
	}
	// A setting's exact name, such as --seed, is likelier than a typo.
	keys := strictyaml.KeysLike(strings.ReplaceAll(name, "-", "_"), settings.Keys())
	isSetting := slices.ContainsFunc(keys, func(key string) bool { return strings.HasSuffix("."+key, "."+name) })
	if len(keys) > 0 && (isSetting || len(meant) == 0) && !node.Flags().Lookup("set").Hidden {
		meant = nil
		for _, key := range keys {
			meant = append(meant, "--set "+key+"=VALUE")
		}
	}

	switch {
	case allFlags(node.Root()).Lookup(name) != nil:
		return fault.Usagef("--%s does not apply to this command; see --help", name)
	case len(meant) == 0:
		return fault.Usagef("%w; see --help", err)
	default:
		return fault.Usagef("%w; %s", err, phrase.DidYouMean(meant))
	}
}

// flagsLike returns the flags, with their dashes, that a name is a misspelling or the start of.
func flagsLike(name string, flags *pflag.FlagSet) []string {
	if len(name) < shortestAbbreviation {
		return nil
	}
	if longer := flagsStartingWith(name, flags); len(longer) > 0 {
		return longer
	}
	return withDashes(phrase.Near(name, shownFlags(flags)))
}

func flagsStartingWith(start string, flags *pflag.FlagSet) []string {
	differs := func(name string) bool { return !strings.HasPrefix(name, strings.ToLower(start)) }
	return withDashes(slices.DeleteFunc(shownFlags(flags), differs))
}

func shownFlags(flags *pflag.FlagSet) []string {
	var names []string
	flags.VisitAll(func(flag *pflag.Flag) {
		if !flag.Hidden {
			names = append(names, flag.Name)
		}
	})
	return names
}

func withDashes(names []string) []string {
	var flags []string
	for _, name := range names {
		flags = append(flags, "--"+name)
	}
	return flags
}

// checkDashes refuses a long flag with one dash. Left alone, -output would mean the folder "utput".
func checkDashes(arg string, flags *pflag.FlagSet) error {
	name, _, _ := strings.Cut(arg[1:], "=")
	meant := flagsLike(name, flags)
	if strings.HasPrefix(name, "-") || len(meant) == 0 {
		return nil
	}
	return fault.Usagef("unknown flag: -%s; %s", name, phrase.DidYouMean(meant))
}
