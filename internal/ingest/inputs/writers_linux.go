package inputs

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// isOpenForWriting catches a copy that has stalled: the kernel refuses a read lease while any process can write to
// the file (see "Leases" in fcntl(2)). It grants leases only to the file's owner and to root, and only local disks
// mean it. Wherever it cannot tell, the answer is false.
func isOpenForWriting(file *os.File) bool {
	var disk unix.Statfs_t
	if err := unix.Fstatfs(int(file.Fd()), &disk); err != nil {
		return false
	}
	switch uint32(disk.Type) {
	case unix.NFS_SUPER_MAGIC, unix.CIFS_SUPER_MAGIC, unix.SMB2_SUPER_MAGIC: // these refuse for reasons of their own
		return false
	}

	if _, err := unix.FcntlInt(file.Fd(), unix.F_SETLEASE, unix.F_RDLCK); err != nil {
		return errors.Is(err, unix.EAGAIN)
	}
	_, _ = unix.FcntlInt(file.Fd(), unix.F_SETLEASE, unix.F_UNLCK) // closing the file releases it too
	return false
}
