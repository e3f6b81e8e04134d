package cli

import (
	"context"
	"fmt"
	"runtime"

	"tradeurn/internal/sys/version"
)

func runVersion(_ context.Context, inv *invocation) error {
	platform := runtime.GOOS + "/" + runtime.GOARCH
	return inv.print(map[string]string{"version": version.Number, "go": runtime.Version(), "platform": platform},
		fmt.Sprintf("tradeurn %s (%s, %s)", version.Number, runtime.Version(), platform))
}
