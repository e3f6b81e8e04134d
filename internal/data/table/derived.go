package table

import (
	"sync"

	"github.com/apache/arrow/go/v17/arrow"
)

// sharedRecord is a record that keeps what its readers derive from it.
type sharedRecord struct {
	arrow.Record
	derived sync.Map // by the readers' keys, a function that gives the value
}

// Shared returns the table ready for many readers: what one of them derives from it is kept for the others.
func (t Table) Shared() Table {
	if t.Record == nil {
		return t
	}
	return Table{Name: t.Name, Record: &sharedRecord{Record: t.Record}}
}

// Derived returns what derive makes of the table. For a [Table.Shared] it calls derive once for each key, which must
// hold all else that the value depends on. Callers then share the value, and must not change it.
func Derived[K comparable, V any](t Table, key K, derive func() V) V {
	shared, isShared := t.Record.(*sharedRecord)
	if !isShared {
		return derive()
	}
	once, _ := shared.derived.LoadOrStore(key, sync.OnceValue(derive))
	return once.(func() V)()
}
