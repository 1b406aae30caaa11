package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
)

// Each line of testdata/released.jsonl is a call, and the JSON that the released
// command (commit 244dc8d) gave for it.
func TestReleasedAnswersAreUnchanged(t *testing.T) {
	for line := range bytes.Lines(check.Must(os.ReadFile("testdata/released.jsonl"))) {
		record := decodeExactly(t, line).(map[string]any)
		call := record["call"].(string)
		t.Run(call, func(t *testing.T) {
			now := decodeExactly(t, []byte(output(t, call+" --format json")))
			if err := keeps("", record["output"], now); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestOnlyANewFieldKeepsARecord(t *testing.T) {
	recorded := decodeExactly(t, []byte(`{"terms": [{"monomial": {"g1": 1}}], "count": 9007199254740993}`))
	for now, want := range map[string]bool{
		`{"terms": [{"monomial": {"g1": 1}, "new": 0}], "count": 9007199254740993}`: true,
		`{"terms": [{"monomial": {"g1": 1, "g2": 1}}], "count": 9007199254740993}`:  false,
		`{"terms": [{"monomial": {"g1": 1}}, {}], "count": 9007199254740993}`:       false,
		`{"terms": [{"monomial": {"g1": 1}}], "count": 9007199254740992}`:           false,
		`{"terms": [{"monomial": {"g1": 1}}]}`:                                      false,
	} {
		if err := keeps("", recorded, decodeExactly(t, []byte(now))); (err == nil) != want {
			t.Errorf("%s: got %v", now, err)
		}
	}
}

// decodeExactly keeps numbers as text, since counts can pass 2^53.
func decodeExactly(t *testing.T, data []byte) (value any) {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if err := decoder.Decode(&value); err != nil {
		t.Fatal(err)
	}
	return value
}

// keeps returns an error for the first recorded value that has changed. An object may
// have gained fields, unless it is a monomial, whose fields are its factors.
func keeps(field string, recorded, now any) error {
	changed := func() error { return fmt.Errorf("%s was %v, and is %v", field, recorded, now) }
	switch recorded := recorded.(type) {
	case map[string]any:
		object, ok := now.(map[string]any)
		isMonomial := field == "monomial" || field == "forbidden"
		if !ok || isMonomial && len(object) != len(recorded) {
			return changed()
		}
		for _, name := range slices.Sorted(maps.Keys(recorded)) {
			value, present := object[name]
			if !present {
				return fmt.Errorf("%s is gone", name)
			}
			if err := keeps(name, recorded[name], value); err != nil {
				return err
			}
		}
	case []any:
		list, ok := now.([]any)
		if !ok || len(list) != len(recorded) {
			return changed()
		}
		for i := range recorded {
			if err := keeps(field, recorded[i], list[i]); err != nil {
				return fmt.Errorf("in item %d of %s: %w", i, field, err)
			}
		}
	default:
		if recorded != now {
			return changed()
		}
	}
	return nil
}
