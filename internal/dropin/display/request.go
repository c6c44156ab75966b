package display

import "unsafe"

// Override gives the request's attributes the values of a C list of pairs, which may be nil. It reports
// false at the first attribute that the request lacks, and reads no further: such a list may have no end.
func (r Request) Override(list *int32, last int) (known bool) {
	for list != nil && int(*list) != last {
		if _, known := r[int(*list)]; !known {
			return false
		}
		r[int(*list)] = int(unsafe.Slice(list, 2)[1])
		list = &unsafe.Slice(list, 3)[2]
	}
	return true
}
