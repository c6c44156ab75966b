package render

import "slices"

// recent keeps the few resources that were used last.
type recent[K comparable, V interface{ Release() }] struct {
	entries []recentEntry[K, V] // the newest last
}

type recentEntry[K comparable, V interface{ Release() }] struct {
	key   K
	value V
}

const recentLimit = 6

func (r *recent[K, V]) get(key K, create func(K) (V, error)) (V, error) {
	for i, entry := range slices.Backward(r.entries) {
		if entry.key == key {
			r.entries = append(slices.Delete(r.entries, i, i+1), entry)
			return entry.value, nil
		}
	}
	value, err := create(key)
	if err != nil {
		return value, err
	}
	if len(r.entries) == recentLimit {
		r.entries[0].value.Release()
		r.entries = slices.Delete(r.entries, 0, 1)
	}
	r.entries = append(r.entries, recentEntry[K, V]{key, value})
	return value, nil
}

func (r *recent[K, V]) clear() {
	for _, entry := range r.entries {
		entry.value.Release()
	}
	r.entries = nil
}
