package names

// Labels are the texts that a program gives a table's names, for debugging (KHR_debug §5.5.8).
type Labels interface {
	// Label returns the empty string for a name that has none.
	Label(name uint32) string
	// SetLabel gives a name that is in use a label, which goes when the name is freed.
	SetLabel(name uint32, label string)
}

// Label implements Labels.
func (t *Table[T]) Label(name uint32) string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.labels[name]
}

// SetLabel implements Labels.
func (t *Table[T]) SetLabel(name uint32, label string) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if _, inUse := t.objects[name]; !inUse {
		return
	}
	if t.labels == nil {
		t.labels = map[uint32]string{}
	}
	t.labels[name] = label
}
