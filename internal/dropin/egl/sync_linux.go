package egl

import "C"

import (
	"github.com/fixedfunc/glvk/internal/dropin/display"
)

// The attributes of syncs, and their values.
const (
	eglPriorCommandsComplete, eglSyncStatus, eglSignaled = 0x30F0, 0x30F1, 0x30F2
	eglConditionSatisfied, eglSyncType, eglSyncCondition = 0x30F6, 0x30F7, 0x30F8
	eglSyncFence                                         = 0x30F9
)

// A fence is signalled from the start, because making it waits for the context.
//
//export go_eglCreateSync
func go_eglCreateSync(h handle, kind eglEnum) (created handle) {
	withDisplay(h, func(d *eglDisplay) eglStatus {
		if kind != eglSyncFence {
			return eglBadParameter
		}
		if api.Current().Display != d.handle {
			return eglBadMatch
		}
		display.Unlocked(display.Finish)
		created = display.NewHandle()
		d.syncs[created] = true
		return eglSuccess
	})
	return created
}

func withSync(h, sync handle, call func(*eglDisplay) eglStatus) eglBoolean {
	return withDisplay(h, func(d *eglDisplay) eglStatus {
		if !d.syncs[sync] {
			return eglBadParameter
		}
		return call(d)
	})
}

//export go_eglDestroySync
func go_eglDestroySync(h, sync handle) eglBoolean {
	return withSync(h, sync, func(d *eglDisplay) eglStatus {
		delete(d.syncs, sync)
		return eglSuccess
	})
}

//export go_eglWaitSync
func go_eglWaitSync(h, sync handle) eglBoolean {
	return withSync(h, sync, func(*eglDisplay) eglStatus { return eglSuccess })
}

//export go_eglClientWaitSync
func go_eglClientWaitSync(h, sync handle) eglBoolean {
	return go_eglWaitSync(h, sync) * eglConditionSatisfied
}

//export go_eglGetSyncAttrib
func go_eglGetSyncAttrib(h, sync handle, name int32, out *int) eglBoolean {
	return withSync(h, sync, func(*eglDisplay) eglStatus {
		var value int32
		status := storeKnown(&value, name, map[int32]int{eglSyncType: eglSyncFence, eglSyncStatus: eglSignaled, eglSyncCondition: eglPriorCommandsComplete})
		if status == eglSuccess && out != nil {
			*out = int(value)
		}
		return status
	})
}
