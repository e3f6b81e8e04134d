package pipeline

import (
	"testing"
	"time"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestTheSecondRunWaitsOrGivesUp(t *testing.T) {
	y := newToy(t)
	held, err := tryLock(y.options.Output)
	testkit.OK(t, err)
	if _, err := y.try(); fault.KindOf(err) != fault.Retry {
		t.Fatalf("got %v", err)
	}
	time.AfterFunc(2*lockPoll, held.release)
	y.options.LockWait = time.Minute
	y.expect("published", "read shout show")
}
