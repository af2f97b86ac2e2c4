package system

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/windows"
)

func TestAFileThatExcelHoldsIsReadButNotReplaced(t *testing.T) {
	report, draft := put(t, "report.xlsx", "old"), put(t, "draft", "new")
	excel, err := opening{access: windows.GENERIC_READ | windows.GENERIC_WRITE, share: windows.FILE_SHARE_READ, disposition: windows.OPEN_EXISTING}.open(report)
	must(t, err)
	file, err := Open(report)
	must(t, err)
	must(t, file.Close())
	if err := Rename(draft, report); !errors.Is(err, ErrHeld) {
		t.Errorf("error = %v, want %v", err, ErrHeld)
	}
	must(t, errors.Join(excel.Close(), Movable(report), Rename(draft, report)))
	if got, _ := os.ReadFile(report); string(got) != "new" {
		t.Errorf("the report holds %q", got)
	}
}

func TestAFileThatIsNotSharedSaysSo(t *testing.T) {
	path := put(t, "gateway.log", "")
	gateway, err := opening{access: windows.GENERIC_WRITE, disposition: windows.OPEN_EXISTING}.open(path)
	must(t, err)
	defer gateway.Close()
	if _, err := Open(path); !errors.Is(err, ErrHeld) {
		t.Errorf("error = %v, want %v", err, ErrHeld)
	}
}

func TestAFolderMarkedForAGroupHandsItsMarkDown(t *testing.T) {
	site := filepath.Dir(put(t, groupMark, ""))
	dir := filepath.Join(site, "out", "earlier")
	must(t, MkdirAll(dir))
	if security, err := securityIn(dir, ""); security != nil || err != nil {
		t.Errorf("a new file would have permissions of its own: %v, %v", security, err)
	}
	security, err := securityIn(filepath.Dir(site), "")
	must(t, err)
	account, err := windows.GetCurrentProcessToken().GetTokenUser()
	must(t, err)
	if got, want := security.SecurityDescriptor.String(), "D:P(A;;FA;;;"+account.User.Sid.String()+")"; got != want {
		t.Errorf("outside it, permissions are %s, want %s", got, want)
	}
}
