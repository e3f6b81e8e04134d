//go:build unix

package cli

import (
	"bufio"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"tradeurn/internal/testkit"
)

// startUntil starts the program, and returns once it has logged a line with the text, or has ended.
func startUntil(t *testing.T, text string, args []string) *exec.Cmd {
	command := process(t, args...)
	stderr, err := command.StderrPipe()
	testkit.OK(t, err)
	testkit.OK(t, command.Start())
	for lines := bufio.NewScanner(stderr); lines.Scan() && !strings.Contains(lines.Text(), text); {
	}
	return command
}

func exitOf(command *exec.Cmd) int {
	_ = command.Wait() // the exit code says it all
	return command.ProcessState.ExitCode()
}

func TestKilledAtAnyPointLatestIsWholeAndTheNextRunResumes(t *testing.T) {
	p := newProject(t, flows(economies, 2000, 2012))
	args := p.args("--set", "keep_runs=1")
	testkit.OK(t, process(t, args...).Run())
	var points []string
	for _, name := range []string{"ingest", "facts", "estimate", "forecast", "scenarios", "backtest", "abc", "changes", "report"} {
		points = append(points, name+": running", name+": done")
	}
	points = append(points, slices.Repeat([]string{"report: done"}, 12)...) // while it publishes, ever later
	for k, point := range points {
		before := p.latest().Run
		testkit.WriteFile(t, p.dir, "data/b.csv", fmt.Sprintf("year,exporter,importer,value\n2012,USA,NOR,%d\n", k+1))
		command := startUntil(t, point, args)
		time.Sleep(time.Duration(max(k-17, 0)*max(k-17, 0)) * 300 * time.Microsecond)
		_ = command.Process.Kill() // it may have finished
		exitOf(command)
		if m := p.latest(); len(m.Stages) != 9 || m.Run != before && !strings.HasPrefix(point, "report") && !strings.HasPrefix(point, "changes") {
			t.Fatalf("after a kill at %q, latest is %+v", point, m)
		}
		if name, finished := strings.CutSuffix(point, ": done"); finished && (name == "abc" || k%4 == 3) {
			testkit.OK(t, process(t, args...).Run())
			if m := p.latest(); m.Run == before || slices.Contains(m.ran(), name) && name != "report" && name != "changes" {
				t.Fatalf("after a kill at %q, the next run did %v", point, m.ran())
			}
		}
	}
	testkit.OK(t, process(t, args...).Run())
	runs, _ := filepath.Glob(p.path("out/runs/*"))
	litter, _ := filepath.Glob(p.path("out/*/*.tmp"))
	if len(runs) != 1 || len(litter) > 0 {
		t.Errorf("left %v and %v", runs, litter)
	}
}

func TestSignalsAndTheLock(t *testing.T) {
	p := newProject(t, flows(economies, 2000, 2003))
	endless := p.args("--set", "stages.forecast.samples=100000000", "--set", "stages.forecast.horizons=[]")
	for signal, want := range map[syscall.Signal]int{syscall.SIGTERM: 143, syscall.SIGINT: 130, syscall.SIGKILL: -1} {
		first := startUntil(t, "forecast: running", endless)
		if second := invoke(t, p.args()...); second.code != 75 {
			t.Errorf("a second run exited with %d: %s", second.code, second.stderr)
		}
		testkit.OK(t, first.Process.Signal(signal))
		if code := exitOf(first); code != want || exists(p.path("out/latest")) {
			t.Errorf("%v gave %d", signal, code)
		}
	}
	p.run() // the lock died with its process
}

// A limit on the size of files stands in for a full disk.
func TestAFullDiskLeavesThePreviousRun(t *testing.T) {
	p := newProject(t, flows(economies, 2000, 2003))
	testkit.OK(t, process(t, p.args()...).Run())
	before := p.latest().Run
	for want, setting := range map[string]string{"cannot write to the cache": "seed=2", "cannot publish the run": "stages.report.enabled=false"} {
		command := process(t, p.args("--set", setting)...)
		command.Path, command.Args = "/bin/sh", append([]string{"sh", "-c", `ulimit -f 8 && exec "$@"`, "sh"}, command.Args...)
		output, _ := command.CombinedOutput()
		if testkit.Contains(t, string(output), want); command.ProcessState.ExitCode() != 1 || p.latest().Run != before {
			t.Errorf("%s: exit %d, and latest is %s", setting, command.ProcessState.ExitCode(), p.latest().Run)
		}
	}
	p.run("--set", "seed=2")
}

func TestUnderCronQuietPrintsOnlyOnFailure(t *testing.T) {
	p := newProject(t, flows(economies, 2000, 2003))
	for range 2 {
		if output, err := process(t, p.args("--quiet")...).CombinedOutput(); err != nil || len(output) > 0 || len(p.latest().Stages) != 9 {
			t.Fatalf("%v: %s", err, output)
		}
	}
	testkit.WriteFile(t, p.dir, "data/b.csv", "<html>")
	if output, err := process(t, p.args("--quiet")...).CombinedOutput(); err == nil || !strings.HasPrefix(string(output), "error: ") {
		t.Errorf("%v: %s", err, output)
	}
}
