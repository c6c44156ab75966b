package vkbackend

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/support/atomicfile"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// A cache file is cacheMagic, the SHA-256 of the driver's data, and that data. Drivers do not all
// check what they are given, so anything else is ignored.
const (
	cacheMagic    = "legacygl pipelines 1\n"
	maxCacheBytes = 64 << 20
	// maxCachedPipelines bounds the driver's copy in memory, from which nothing is ever dropped.
	maxCachedPipelines = 4096
	// saveDelay lets a burst of new pipelines end. Many programs exit without closing their context.
	saveDelay = 2 * time.Second
)

// diskCache keeps the driver's compiled pipelines from one run to the next. It only saves time,
// so its failures are not reported.
type diskCache struct {
	handle native.PipelineCache
	built  atomic.Int64

	lock  sync.Mutex
	path  string      // empty when the cache is off or closed
	timer *time.Timer // set while there is something to save
}

// forNewPipeline returns the cache to build one more pipeline with, which is null once it is full.
func (c *diskCache) forNewPipeline() native.PipelineCache {
	if c.built.Add(1) > maxCachedPipelines {
		return 0
	}
	return c.handle
}

// cachePath follows LEGACYGL_CACHE, which is a folder or "0".
func (d *Device) cachePath() string {
	folder := os.Getenv("LEGACYGL_CACHE")
	switch folder {
	case "0":
		return ""
	case "":
		base, err := os.UserCacheDir()
		if err != nil {
			return ""
		}
		folder = filepath.Join(base, "legacygl")
	}
	p := &d.adapter.properties
	return filepath.Join(folder, fmt.Sprintf("pipelines-%x-%x-%x", p.VendorID, p.DeviceID, p.PipelineCacheUUID))
}

func readCacheFile(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxCacheBytes {
		return nil
	}
	file, _ := os.ReadFile(path)
	rest, ok := bytes.CutPrefix(file, []byte(cacheMagic))
	if !ok || len(rest) <= sha256.Size || sha256.Sum256(rest[sha256.Size:]) != [sha256.Size]byte(rest) {
		return nil
	}
	return rest[sha256.Size:]
}

func writeCacheFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	sum := sha256.Sum256(data)
	return atomicfile.WriteBytes(path, slices.Concat([]byte(cacheMagic), sum[:], data))
}

func (d *Device) openDiskCache() (err error) {
	d.disk.path = d.cachePath()
	data := readCacheFile(d.disk.path)
	var arena native.Arena
	defer arena.Free()
	info := native.PipelineCacheCreateInfo{InitialDataSize: uintptr(len(data)), PInitialData: unsafe.Pointer(native.Put(&arena, data...))}
	d.disk.handle, err = create(d, "vkCreatePipelineCache", d.calls.CreatePipelineCache, &info)
	return err
}

func (d *Device) saveDiskCacheSoon() {
	d.disk.lock.Lock()
	defer d.disk.lock.Unlock()
	if d.disk.timer == nil && d.disk.path != "" {
		d.disk.timer = time.AfterFunc(saveDelay, d.saveDiskCache)
	}
}

func (d *Device) saveDiskCache() {
	c := &d.disk
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.timer == nil {
		return
	}
	c.timer.Stop()
	c.timer = nil
	var size uintptr
	if d.lost.Load() || d.calls.GetPipelineCacheData(c.handle, &size, nil) != vk.Success || size == 0 {
		return
	}
	if size > maxCacheBytes {
		_ = os.Remove(c.path) // The next run starts afresh, with what it uses.
		return
	}
	data := make([]byte, size)
	if d.calls.GetPipelineCacheData(c.handle, &size, unsafe.Pointer(&data[0])) == vk.Success {
		_ = writeCacheFile(c.path, data[:size])
	}
}

func (d *Device) closeDiskCache() {
	d.saveDiskCache()
	d.calls.DestroyPipelineCache(d.disk.handle)
}
