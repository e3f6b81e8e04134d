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
	lines := bufio.NewScanner(stderr)
	for lines.Scan() {
		if strings.Contains(lines.Text(), text) {
			break
		}
	}
	return command
}

func exitOf(command *exec.Cmd) int {
	_ = command.Wait() // the exit code says it all
	return command.ProcessState.ExitCode()
}

// moment is a time at which a run is killed: a delay after a stage has logged that it is running, or done.
type moment struct {
	stage, event string
	delay        time.Duration
}

func momentsOfARun() []moment {
	var moments []moment
	for stage := range strings.FieldsSeq("ingest facts estimate forecast scenarios backtest abc changes report") {
		moments = append(moments, moment{stage, "running", 0}, moment{stage, "done", 0})
	}
	for k := 1; k <= 12; k++ { // while it publishes, ever later
		moments = append(moments, moment{"report", "done", time.Duration(k*k) * 300 * time.Microsecond})
	}
	return moments
}

func TestKilledAtAnyPointLatestIsWholeAndTheNextRunResumes(t *testing.T) {
	t.Parallel()
	p := newProject(t, flows(economies, 2000, 2012))
	args := p.args("--set", "keep_runs=1")
	testkit.OK(t, process(t, args...).Run())
	for k, at := range momentsOfARun() {
		before := p.latest().Run
		if at.delay == 0 {
			revision := fmt.Sprintf("year,exporter,importer,value\n2012,USA,NOR,%d\n", k+1)
			testkit.WriteFile(t, p.dir, "data/b.csv", revision)
		} else { // a new title gives a run to publish, without the slow stages
			testkit.WriteFile(t, p.dir, "pipeline.yaml", fmt.Sprintf("%s  report: {title: Run %d}\n", quickSettings, k))
		}
		command := startUntil(t, at.stage+": "+at.event, args)
		time.Sleep(at.delay)
		_ = command.Process.Kill() // it may have finished
		exitOf(command)

		mayHavePublished := at.stage == "changes" || at.stage == "report"
		if m := p.latest(); len(m.Stages) != 13 || m.Run != before && !mayHavePublished {
			t.Fatalf("after a kill at %v, latest is %+v", at, m)
		}

		resume := at.event == "done" && (at.stage == "abc" || k%4 == 3) // resuming each would take too long
		if !resume {
			continue
		}
		testkit.OK(t, process(t, args...).Run())
		if m := p.latest(); m.Run == before || slices.Contains(m.ran(), at.stage) && !mayHavePublished {
			t.Fatalf("after a kill at %v, the next run did %v", at, m.ran())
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
	for want, setting := range map[string]string{
		"cannot write to the cache": "seed=2",
		"cannot publish the run":    "stages.report.enabled=false",
	} {
		command := process(t, p.args("--set", setting)...)
		command.Path = "/bin/sh"
		command.Args = append([]string{"sh", "-c", `ulimit -f 8 && exec "$@"`, "sh"}, command.Args...)
		output, _ := command.CombinedOutput()
		testkit.Contains(t, string(output), want)
		if command.ProcessState.ExitCode() != 1 || p.latest().Run != before {
			t.Errorf("%s: exit %d, and latest is %s", setting, command.ProcessState.ExitCode(), p.latest().Run)
		}
	}
	p.run("--set", "seed=2")
}

func TestUnderCronQuietPrintsOnlyOnFailure(t *testing.T) {
	p := newProject(t, flows(economies, 2000, 2003))
	for range 2 {
		output, err := process(t, p.args("--quiet")...).CombinedOutput()
		if err != nil || len(output) > 0 || len(p.latest().Stages) != 13 {
			t.Fatalf("%v: %s", err, output)
		}
	}
	testkit.WriteFile(t, p.dir, "data/b.csv", "<html>")
	output, err := process(t, p.args("--quiet")...).CombinedOutput()
	if err == nil || !strings.HasPrefix(string(output), "error: ") {
		t.Errorf("%v: %s", err, output)
	}
}
