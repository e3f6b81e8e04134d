package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const (
	rootDetails = `tradeurn reads who exports how much to whom, year by year. It describes the trade network,
forecasts it with margins of error, and writes tables, figures and a report for your browser.

With no command it does all of that, as "tradeurn run" does.`

	rootExamples = `  tradeurn demo                   try it on invented data, then open out/latest/report.html
  tradeurn check *.csv            see how your files are read, and what looks wrong in them
  tradeurn trade.csv -o results   analyse a file, and write into results/latest
  tradeurn init                   write pipeline.yaml, to keep your settings in
  tradeurn help check             read about one command`

	exitCodesText = `
Exit codes: 0 done or nothing to do, 1 unexpected, 2 usage or configuration, 3 bad input data,
75 try again later, 130 and 143 interrupted.
`

	// helpWidth is where the flags' descriptions wrap, so that they end with the paragraphs above them.
	helpWidth = "100"
)

func init() {
	cobra.EnableCommandSorting = false
	cobra.MousetrapHelpText = "" // a double click on Windows runs the pipeline
}

// execute runs the command that the arguments name.
func (inv *invocation) execute(ctx context.Context, args []string) error {
	root := inv.tree()
	args, err := commandFirst(root, args)
	if err != nil {
		return err
	}
	root.SetArgs(args)
	return root.ExecuteContext(ctx)
}

// tree returns cobra's commands. The root is the command run under the program's name.
func (inv *invocation) tree() *cobra.Command {
	shared := inv.sharedFlags()
	root := inv.newNode(runCommand(), shared)
	root.Use = "tradeurn [FILE...]"
	root.Long = rootDetails
	root.Example = rootExamples
	root.ValidArgsFunction = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault) // files, beside commands
	root.SilenceErrors = true
	root.SilenceUsage = true
	root.CompletionOptions.DisableDefaultCmd = true
	root.SetOut(inv.stdout)
	root.SetErr(inv.stderr)
	root.SetFlagErrorFunc(explainFlagError)
	wrapped := strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages", ".FlagUsagesWrapped "+helpWidth)
	root.SetUsageTemplate(wrapped + exitCodesText)

	for _, c := range commands() {
		node := inv.newNode(c, shared)
		root.AddCommand(node)
		if c.name == "help" {
			root.SetHelpCommand(node)
		}
	}
	return root
}

// newNode gives a command every shared flag, so that one which does not apply is refused as such, but hides those.
func (inv *invocation) newNode(c command, shared *pflag.FlagSet) *cobra.Command {
	node := &cobra.Command{
		Use:     strings.TrimSpace(c.name + " " + c.arguments),
		Short:   c.purpose,
		Long:    c.details,
		Example: c.examples,
		Args:    cobra.ArbitraryArgs,
		RunE: func(node *cobra.Command, arguments []string) error {
			inv.command, inv.node, inv.arguments = c, node, arguments
			return inv.start(node.Context())
		},
	}
	node.Flags().SortFlags = false
	node.LocalFlags().SortFlags = false
	if c.arguments == "" {
		node.ValidArgsFunction = cobra.NoFileCompletions
	}
	if c.define != nil {
		c.define(inv, node)
	}
	shared.VisitAll(func(flag *pflag.Flag) {
		own := *flag
		own.Hidden = !c.takes(flag.Name)
		node.Flags().AddFlag(&own)
	})
	completeFlags(node)
	return node
}

// start runs the command, once its flags are parsed.
func (inv *invocation) start(ctx context.Context) error {
	if inv.node.Flags().Changed("version") { // it stands for its command, whatever else is given
		return runVersion(ctx, inv)
	}
	for i, stage := range inv.stages {
		inv.stages[i] = strings.TrimSpace(stage)
	}
	if err := inv.validate(); err != nil {
		return err
	}
	inv.openConsole()
	if inv.command.takes("config") {
		inv.warnOfUnknownVariables()
	}
	return inv.command.run(ctx, inv)
}

// commandsByName returns the commands below the root.
func commandsByName(root *cobra.Command) map[string]*cobra.Command {
	byName := map[string]*cobra.Command{}
	for _, node := range root.Commands() {
		byName[node.Name()] = node
	}
	return byName
}

// commandFirst moves the command's name before the flags. cobra would take the value of -qo DIR for the command.
func commandFirst(root *cobra.Command, args []string) ([]string, error) {
	if len(args) > 0 && strings.HasPrefix(args[0], cobra.ShellCompRequestCmd) {
		return args, nil
	}
	words, err := findWords(allFlags(root), args)
	if err != nil {
		return nil, err
	}
	if len(words) == 0 || commandsByName(root)[args[words[0]]] == nil {
		return append([]string{}, args...), nil // given nil, cobra reads the process's arguments
	}
	at := words[0]
	return slices.Concat(args[at:at+1], args[:at], args[at+1:]), nil
}

// allFlags returns the flags of every command.
func allFlags(root *cobra.Command) *pflag.FlagSet {
	all := pflag.NewFlagSet("", pflag.ContinueOnError)
	for _, node := range root.Commands() {
		all.AddFlagSet(node.Flags())
	}
	return all
}
