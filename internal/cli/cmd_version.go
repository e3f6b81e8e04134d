package cli

import (
	"context"
	"fmt"
	"runtime"

	"tradeurn/internal/sys/version"
)

func versionCommand() command {
	return command{name: "version", purpose: "Print the version", examples: "  tradeurn version", run: runVersion}
}

func runVersion(_ context.Context, inv *invocation) error {
	platform := runtime.GOOS + "/" + runtime.GOARCH
	details := map[string]string{"version": version.Number, "go": runtime.Version(), "platform": platform}
	return inv.print(details, fmt.Sprintf("tradeurn %s (%s, %s)", version.Number, runtime.Version(), platform))
}
