package egl

import "C"

import (
	"github.com/fixedfunc/glvk/internal/dropin/display"
)

// The attributes of syncs, and their values.
const (
	eglPriorCommandsComplete, eglSyncStatus, eglSignaled = 0x30F0, 0x30F1, 0x30F2
	eglConditionSatisfied, eglSyncType, eglSyncCondition = 0x30F6, 0x30F7, 0x30F8
	eglUnsignaled, eglTimeoutExpired                     = 0x30F3, 0x30F5
	eglSyncFence                                         = 0x30F9
)

//export go_eglCreateSync
func go_eglCreateSync(h handle, kind eglEnum) (created handle) {
	withDisplay(h, func(d *eglDisplay) eglStatus {
		if kind != eglSyncFence {
			return eglBadParameter
		}
		if api.Current().Display != d.handle {
			return eglBadMatch
		}
		fence, err := display.NewFence()
		if err != nil {
			return eglBadAlloc
		}
		created = display.NewHandle()
		d.syncs[created] = fence
		return eglSuccess
	})
	return created
}

func withSync(h, sync handle, call func(*eglDisplay) eglStatus) eglBoolean {
	return withDisplay(h, func(d *eglDisplay) eglStatus {
		if _, exists := d.syncs[sync]; !exists {
			return eglBadParameter
		}
		return call(d)
	})
}

func (d *eglDisplay) destroySync(sync handle) {
	d.syncs[sync].Release()
	delete(d.syncs, sync)
}

//export go_eglDestroySync
func go_eglDestroySync(h, sync handle) eglBoolean {
	return withSync(h, sync, func(d *eglDisplay) eglStatus {
		d.destroySync(sync)
		return eglSuccess
	})
}

// There is nothing to do, because all contexts have one queue, and the fence is already in it.
//
//export go_eglWaitSync
func go_eglWaitSync(h, sync handle) eglBoolean {
	return withSync(h, sync, func(*eglDisplay) eglStatus { return eglSuccess })
}

// The only flag asks for a flush, which making the fence has done.
//
//export go_eglClientWaitSync
func go_eglClientWaitSync(h, sync handle, _ int32, nanoseconds uint64) (result eglEnum) {
	withSync(h, sync, func(d *eglDisplay) eglStatus {
		result = eglTimeoutExpired
		if d.syncs[sync].Wait(nanoseconds) {
			result = eglConditionSatisfied
		}
		return eglSuccess
	})
	return result
}

//export go_eglGetSyncAttrib
func go_eglGetSyncAttrib(h, sync handle, name int32, out *int) eglBoolean {
	return withSync(h, sync, func(d *eglDisplay) eglStatus {
		var value int32
		attributes := map[int32]int{eglSyncType: eglSyncFence, eglSyncStatus: eglUnsignaled, eglSyncCondition: eglPriorCommandsComplete}
		if d.syncs[sync].Wait(0) {
			attributes[eglSyncStatus] = eglSignaled
		}
		status := storeKnown(&value, name, attributes)
		if status == eglSuccess && out != nil {
			*out = int(value)
		}
		return status
	})
}
