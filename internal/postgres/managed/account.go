package managed

import (
	"fmt"
	"io/fs"
	"os"
	"os/user"
	"strconv"
	"syscall"
)

// nobodyID is the conventional id of the user and group "nobody".
const nobodyID = 65534

// chooseAccount returns whom PostgreSQL runs as, since it refuses to run as root. Nil means the
// present user. The owner of the data comes first, so that `sudo muster` leaves a folder usable.
func chooseAccount(data folder) *syscall.Credential {
	if os.Geteuid() != 0 {
		return nil
	}
	for _, path := range []string{data.home(), string(data)} {
		if owner := ownerOf(path); owner != nil && owner.Uid != 0 {
			return owner
		}
	}
	for _, name := range []string{"muster", "nobody"} {
		found, err := user.Lookup(name)
		if err != nil {
			continue
		}
		uid, uidErr := strconv.ParseUint(found.Uid, 10, 32)
		gid, gidErr := strconv.ParseUint(found.Gid, 10, 32)
		if uidErr == nil && gidErr == nil && uid != 0 {
			return &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}
		}
	}
	return &syscall.Credential{Uid: nobodyID, Gid: nobodyID}
}

func ownerOf(path string) *syscall.Credential {
	info, err := os.Stat(path)
	if err != nil {
		return nil
	}
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok {
		return nil
	}
	return &syscall.Credential{Uid: stat.Uid, Gid: stat.Gid}
}

// handOver gives dir to the account. It also mends a folder that root has copied or restored.
func handOver(dir string, account *syscall.Credential) error {
	if owner := ownerOf(dir); account == nil || owner != nil && owner.Uid == account.Uid {
		return nil
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer root.Close()
	give := func(name string) error { return root.Lchown(name, int(account.Uid), int(account.Gid)) }
	err = fs.WalkDir(root.FS(), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		return give(name)
	})
	if err == nil {
		// Last, because it marks the work as done.
		err = give(".")
	}
	if err != nil {
		return fmt.Errorf("give %s to user %d, as PostgreSQL will not run as root: %w", dir, account.Uid, err)
	}
	return nil
}
