package store

import (
	"slices"
	"testing"
)

func TestAnArenaKeepsListsApartAndIsClearAfterReset(t *testing.T) {
	var a Arena[int]
	list := func(i int) []int { return slices.Repeat([]int{i + 1}, i*i%3001) }
	for range 2 {
		var places []Place
		for i := range 300 {
			if taken := a.Take(i % 7); slices.Max(append(taken, 0)) != 0 {
				t.Fatalf("took %v", taken)
			}
			places = append(places, a.Keep(list(i)))
		}
		for i, place := range places {
			if want := list(i); !slices.Equal(a.From(place)[:len(want)], want) {
				t.Fatalf("list %d has changed", i)
			}
		}
		a.Reset()
	}
}

func TestAnIndexTellsApartItemsOfOneHash(t *testing.T) {
	var x Index
	hash := func(item int) uint64 { return Mix(0, uint64(item/3)) }
	find := func(item int) int { return x.Find(hash(item), func(i int) bool { return i == item }) }
	for range 2 {
		for item := range 1000 {
			if find(item) != -1 || x.Add(hash(item)) != item || find(item/2) != item/2 {
				t.Fatalf("wrong at item %d", item)
			}
		}
		x.Reset(10)
	}
}
