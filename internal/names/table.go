// Package names maps GL's object names to objects.
package names

import (
	"maps"
	"math"
	"slices"
	"sync"
)

// Table holds the names of one kind of object. A name may be reserved and have no object
// yet. Contexts on several threads may share a Table. The zero value is empty.
type Table[T any] struct {
	mutex   sync.Mutex
	objects map[uint32]*T
	highest uint32
}

// Get returns the object of a name, or nil.
func (t *Table[T]) Get(name uint32) *T {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.objects[name]
}

// Has reports whether a name is reserved or has an object.
func (t *Table[T]) Has(name uint32) bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	_, found := t.objects[name]
	return found
}

// Set gives a name an object, and returns the one that it had, or nil.
func (t *Table[T]) Set(name uint32, object *T) *T {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	old := t.objects[name]
	t.set(name, object)
	return old
}

func (t *Table[T]) set(name uint32, object *T) {
	if t.objects == nil {
		t.objects = map[uint32]*T{}
	}
	t.objects[name] = object
	t.highest = max(t.highest, name)
}

// Remove frees a name, and returns its object, or nil.
func (t *Table[T]) Remove(name uint32) *T {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	old := t.objects[name]
	delete(t.objects, name)
	return old
}

// RemoveRange frees count names from first on, and returns their objects.
// Its time is bounded by the size of the table, however large the range.
func (t *Table[T]) RemoveRange(first uint32, count int) (removed []*T) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	remove := func(name uint32) {
		if object := t.objects[name]; object != nil {
			removed = append(removed, object)
		}
		delete(t.objects, name)
	}
	count = min(count, math.MaxUint32-int(first)+1)
	if count <= len(t.objects) {
		for i := range count {
			remove(first + uint32(i))
		}
		return removed
	}
	for name := range t.objects {
		if name >= first && int(name-first) < count {
			remove(name)
		}
	}
	return removed
}

// Drain empties the table, and returns its objects.
func (t *Table[T]) Drain() []*T { return t.RemoveRange(0, math.MaxInt) }

// Reserve reserves count consecutive names and returns the first, or zero if there is no such run.
func (t *Table[T]) Reserve(count int) uint32 {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	first := t.highest + 1
	if int(t.highest)+count > math.MaxUint32 {
		if first = t.findGap(count); first == 0 {
			return 0
		}
	}
	for i := range count {
		t.set(first+uint32(i), nil)
	}
	return first
}

// findGap searches below the highest name, for programs that chose a huge one themselves.
func (t *Table[T]) findGap(count int) uint32 {
	next := 1
	for _, name := range slices.Sorted(maps.Keys(t.objects)) {
		if int(name)-next >= count {
			break
		}
		next = int(name) + 1
	}
	if next+count-1 > math.MaxUint32 {
		return 0
	}
	return uint32(next)
}
