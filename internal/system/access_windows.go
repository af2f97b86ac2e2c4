package system

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"unsafe"

	"golang.org/x/sys/windows"
)

// groupMark is the file that does for a folder what "chmod g+s" does on Unix: new entries take its permissions.
const groupMark = ".panhou-group"

func markedForGroup(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, groupMark))
	return err == nil
}

// securityIn returns the permissions of a new entry of a folder: all for this account, and none handed down from
// above. They are nil where it is to take the folder's.
func securityIn(dir, inheritance string) (*windows.SecurityAttributes, error) {
	if markedForGroup(dir) {
		return nil, nil
	}
	account, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return nil, err
	}
	descriptor, err := windows.SecurityDescriptorFromString("D:P(A;" + inheritance + ";FA;;;" + account.User.Sid.String() + ")")
	if err != nil {
		return nil, err
	}
	return &windows.SecurityAttributes{Length: uint32(unsafe.Sizeof(windows.SecurityAttributes{})), SecurityDescriptor: descriptor}, nil
}

func create(path string, u use) (file *os.File, err error) {
	how := opening{access: windows.GENERIC_READ | windows.GENERIC_WRITE, share: shareAll, disposition: windows.CREATE_NEW}
	if u == scratch {
		how.flags = windows.FILE_ATTRIBUTE_TEMPORARY | windows.FILE_FLAG_DELETE_ON_CLOSE
	}
	if u != public {
		if how.security, err = securityIn(filepath.Dir(path), ""); err != nil {
			return nil, &fs.PathError{Op: "open", Path: path, Err: err}
		}
	}
	return how.open(path)
}

// Mkdir makes a folder that is not there yet. One in a folder that is marked for a group is marked too.
func Mkdir(dir string) error {
	const toFilesAndFolders = "OICI"
	security, err := securityIn(filepath.Dir(filepath.Clean(dir)), toFilesAndFolders)
	var name *uint16
	if err == nil {
		name, err = windows.UTF16PtrFromString(dir)
	}
	if err == nil {
		err = windows.CreateDirectory(name, security)
	}
	if err != nil {
		return &fs.PathError{Op: "mkdir", Path: dir, Err: err}
	}
	if security == nil {
		return os.WriteFile(filepath.Join(dir, groupMark), nil, 0o666)
	}
	return nil
}

// createBeside makes an empty file, if there is none, with another's permissions.
func createBeside(path, other string) error {
	descriptor, err := windows.GetNamedSecurityInfo(other, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	how := opening{access: windows.GENERIC_WRITE, share: shareAll, disposition: windows.CREATE_NEW}
	if err == nil { // some file systems keep no permissions
		how.security = &windows.SecurityAttributes{Length: uint32(unsafe.Sizeof(*how.security)), SecurityDescriptor: descriptor}
	}
	file, err := how.open(path)
	if errors.Is(err, fs.ErrExist) {
		return nil
	} else if err != nil {
		return err
	}
	return file.Close()
}

// GuardCompanions sees to it that the files that SQLite is about to make beside a database are as closed as it is.
// SQLite would give them their folder's permissions, but takes over empty ones. What fails here, it reports better.
func GuardCompanions(database string, endings ...string) {
	for _, ending := range endings {
		_ = createBeside(database+ending, database)
	}
}

// CanWrite reports whether this account may change a file, or add one to a folder.
func CanWrite(path string) bool {
	// To a folder, the right to write data is the right to add a file.
	how := opening{access: windows.FILE_WRITE_DATA, share: shareAll, disposition: windows.OPEN_EXISTING, flags: windows.FILE_FLAG_BACKUP_SEMANTICS}
	file, err := how.open(path)
	if err != nil {
		return errors.Is(err, windows.ERROR_SHARING_VIOLATION)
	}
	file.Close()
	return true
}
