package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A job is one run of a program.
type job struct {
	args, env []string
	input     string
	selfTimed bool // it prints its own seconds on the first line
	discard   bool // its output
	status    int
}

// run sends the output to files, since copying from pipes would add to the time.
func (j job) run() (seconds float64, output string) {
	out, errs := must(os.CreateTemp("", "nilform-bench")), must(os.CreateTemp("", "nilform-bench"))
	content := func(f *os.File) string {
		defer os.Remove(f.Name())
		return string(must(os.ReadFile(must(f.Name(), f.Close()))))
	}
	cmd := exec.Command(j.args[0], j.args[1:]...)
	cmd.Env, cmd.Stderr = append(os.Environ(), j.env...), errs
	if j.input != "" {
		cmd.Stdin = strings.NewReader(j.input)
	}
	if !j.discard {
		cmd.Stdout = out
	}
	start := time.Now()
	err := cmd.Run()
	seconds = time.Since(start).Seconds()
	output, complaint := content(out), content(errs)
	if cmd.ProcessState.ExitCode() != j.status {
		log.Fatalf("%s: %v\n%s(are the peers installed? see internal/dev/bench/install-peers.sh)", j.args[0], err, complaint)
	}
	if j.selfTimed {
		first, rest, _ := strings.Cut(output, "\n")
		return must(strconv.ParseFloat(first, 64)), rest
	}
	return seconds, output
}

type measurement struct {
	seconds, mebibytes float64
	output             string
}

// measure returns the median time of 3 to 101 runs, as many as fit in three
// seconds, and the peak memory of one more. That is taken by GNU time, since a
// child of this process would inherit its peak.
func (b *bench) measure(j job) (m measurement) {
	var times []float64
	for start := time.Now(); len(times) < 3 || len(times) < 101 && time.Since(start) < 3*time.Second; {
		var seconds float64
		seconds, m.output = j.run()
		times = append(times, seconds)
	}
	slices.Sort(times)
	m.seconds = times[len(times)/2]

	peak := filepath.Join(b.dir, "peak")
	j.args = append([]string{"time", "--quiet", "--format=%M", "--output=" + peak}, j.args...)
	j.run()
	m.mebibytes = must(strconv.ParseFloat(strings.TrimSpace(string(must(os.ReadFile(peak)))), 64)) / 1024
	return m
}

func (b *bench) command(line string) job {
	return job{args: append([]string{b.nilform}, strings.Fields(line)...)}
}

func duration(seconds float64) string {
	if seconds < 1 {
		return fmt.Sprintf("%.3g ms", 1000*seconds)
	}
	return fmt.Sprintf("%.3g s", seconds)
}

func (m measurement) String() string {
	return fmt.Sprintf("%s, %.0f MiB", duration(m.seconds), m.mebibytes)
}

func header(columns ...string) {
	fmt.Println()
	row(columns...)
	fmt.Println("|" + strings.Repeat("---|", len(columns)))
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func faster(ours, peer measurement) string { return fmt.Sprintf("%.0f", peer.seconds/ours.seconds) }
