package cli

import (
	"github.com/spf13/cobra"

	"tradeurn/internal/sys/fault"
)

func explainFlagError(_ *cobra.Command, err error) error {
	return fault.Usagef("%w; see --help", err)
}
