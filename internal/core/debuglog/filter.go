// Package debuglog decides which messages of KHR_debug a program gets to see.
package debuglog

import (
	"maps"
	"slices"

	"github.com/fixedfunc/glvk/internal/glenum"
)

// The sources, types and severities of messages (KHR_debug tables 5.3 to 5.5).
var (
	Sources = [...]glenum.Enum{
		glenum.DEBUG_SOURCE_API, glenum.DEBUG_SOURCE_WINDOW_SYSTEM, glenum.DEBUG_SOURCE_SHADER_COMPILER,
		glenum.DEBUG_SOURCE_THIRD_PARTY, glenum.DEBUG_SOURCE_APPLICATION, glenum.DEBUG_SOURCE_OTHER,
	}
	Types = [...]glenum.Enum{
		glenum.DEBUG_TYPE_ERROR, glenum.DEBUG_TYPE_DEPRECATED_BEHAVIOR, glenum.DEBUG_TYPE_UNDEFINED_BEHAVIOR,
		glenum.DEBUG_TYPE_PORTABILITY, glenum.DEBUG_TYPE_PERFORMANCE, glenum.DEBUG_TYPE_OTHER,
		glenum.DEBUG_TYPE_MARKER, glenum.DEBUG_TYPE_PUSH_GROUP, glenum.DEBUG_TYPE_POP_GROUP,
	}
	Severities = [...]glenum.Enum{
		glenum.DEBUG_SEVERITY_HIGH, glenum.DEBUG_SEVERITY_MEDIUM, glenum.DEBUG_SEVERITY_LOW, glenum.DEBUG_SEVERITY_NOTIFICATION,
	}
)

// Kind is a source and a type. Each has its own IDs.
type Kind struct{ Source, Type glenum.Enum }

// includes takes DONT_CARE in k for any source or type.
func (k Kind) includes(other Kind) bool {
	return matches(k.Source, other.Source) && matches(k.Type, other.Type)
}

func matches(wanted, actual glenum.Enum) bool { return wanted == glenum.DONT_CARE || wanted == actual }

type identity struct {
	Kind
	id uint32
}

// severitySet has a bit for each of Severities. An ID may come with any of them.
type severitySet uint8

// severitiesOf takes DONT_CARE for all.
func severitiesOf(severity glenum.Enum) severitySet {
	if severity == glenum.DONT_CARE {
		return 1<<len(Severities) - 1
	}
	return 1 << slices.Index(Severities[:], severity)
}

func (s severitySet) with(others severitySet, present bool) severitySet {
	if present {
		return s | others
	}
	return s &^ others
}

// Filter says which messages are enabled (KHR_debug §5.5.4). The zero value enables all but those of low severity.
type Filter struct {
	byKind map[Kind]severitySet
	byID   map[identity]severitySet // These go before their kinds.
}

func (f *Filter) ofKind(kind Kind) severitySet {
	if enabled, ok := f.byKind[kind]; ok {
		return enabled
	}
	return ^severitiesOf(glenum.DEBUG_SEVERITY_LOW)
}

// Passes reports whether a message is enabled.
func (f *Filter) Passes(kind Kind, id uint32, severity glenum.Enum) bool {
	enabled, ok := f.byID[identity{kind, id}]
	if !ok {
		enabled = f.ofKind(kind)
	}
	return enabled&severitiesOf(severity) != 0
}

// Control enables or disables messages whatever their IDs. The source, the type and the severity may be DONT_CARE.
func (f *Filter) Control(kinds Kind, severity glenum.Enum, enabled bool) {
	if f.byKind == nil {
		f.byKind = map[Kind]severitySet{}
	}
	severities := severitiesOf(severity)
	for _, source := range Sources {
		for _, typ := range Types {
			if kind := (Kind{source, typ}); kinds.includes(kind) {
				f.byKind[kind] = f.ofKind(kind).with(severities, enabled)
			}
		}
	}
	for message, old := range f.byID {
		if kinds.includes(message.Kind) {
			f.byID[message] = old.with(severities, enabled)
		}
	}
}

// ControlIDs enables or disables some messages of one kind.
func (f *Filter) ControlIDs(kind Kind, ids []uint32, enabled bool) {
	if f.byID == nil {
		f.byID = map[identity]severitySet{}
	}
	severities := severitySet(0).with(severitiesOf(glenum.DONT_CARE), enabled)
	for _, id := range ids {
		f.byID[identity{kind, id}] = severities
	}
}

// BytesPerID is about the most that a filter needs for each ID that it was given.
const BytesPerID = 64

// Bytes returns about how much memory Clone takes.
func (f *Filter) Bytes() int { return BytesPerID * (len(f.byKind) + len(f.byID)) }

// Clone returns a filter that changes apart from f.
func (f *Filter) Clone() Filter { return Filter{maps.Clone(f.byKind), maps.Clone(f.byID)} }
