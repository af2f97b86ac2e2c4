package system

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// put makes a file with some text in a new folder, whose name is Chinese.
func put(t *testing.T, name, text string) string {
	t.Helper()
	dir := filepath.Join(tempDir(t), "盘后 对账", "报告")
	must(t, MkdirAll(dir))
	file, err := Create(filepath.Join(dir, name))
	must(t, err)
	_, err = file.WriteString(text)
	must(t, errors.Join(err, file.Close()))
	return file.Name()
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func TestCreateNeverReplaces(t *testing.T) {
	if _, err := Create(put(t, "a", "old")); !errors.Is(err, os.ErrExist) {
		t.Errorf("error = %v, want %v", err, os.ErrExist)
	}
}

func TestAFileInTheWayOfAFolderIsAnError(t *testing.T) {
	if err := MkdirAll(filepath.Join(put(t, "a", ""), "b")); err == nil {
		t.Error("no error")
	}
}

func TestAScratchFileIsReadBackAndLeavesNothing(t *testing.T) {
	dir := tempDir(t)
	file, err := Scratch(dir)
	must(t, err)
	_, err = file.WriteString("spilled")
	must(t, err)
	got := make([]byte, 3)
	_, err = file.ReadAt(got, 4)
	must(t, errors.Join(err, file.Close()))
	if left, _ := os.ReadDir(dir); string(got) != "led" || len(left) != 0 {
		t.Errorf("read %q and left %v", got, left)
	}
}

func TestAGatewayCanRollALogThatIsBeingRead(t *testing.T) {
	path := put(t, "gateway.log", "one ")
	gateway, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	file, err := Open(path)
	must(t, err)
	defer file.Close()
	_, err = gateway.WriteString("two")
	must(t, errors.Join(err, gateway.Close(), os.Rename(path, path+".1")))
	if got, err := io.ReadAll(file); string(got) != "one two" {
		t.Errorf("read %q, %v", got, err)
	}
}

func TestOnlyAnUnclaimedFileIsRemoved(t *testing.T) {
	path := put(t, "draft", "")
	release := Claim(path)
	must(t, os.WriteFile(path, []byte("written under the claim"), 0o600))
	must(t, Rename(path, path+"2"))
	if RemoveUnclaimed(path + "2"); !exists(path + "2") {
		t.Fatal("a claimed file was removed")
	}
	release()
	if RemoveUnclaimed(path + "2"); exists(path + "2") {
		t.Error("an unclaimed file stayed")
	}
}

func TestALockHasOneHolder(t *testing.T) {
	db := put(t, "panhou.db", "")
	first, err := TryLock(db+".lock", db)
	must(t, err)
	if _, err := TryLock(db+".lock", db); !errors.Is(err, ErrLocked) {
		t.Fatalf("error = %v, want %v", err, ErrLocked)
	}
	must(t, first.Unlock())
	second, err := TryLock(db+".lock", db)
	must(t, err)
	must(t, second.Unlock())
}

func TestTheEnvironmentNamesTheLocale(t *testing.T) {
	t.Setenv("LC_ALL", "")
	t.Setenv("LC_MESSAGES", "zh_CN.UTF-8")
	t.Setenv("LANG", "en_GB.UTF-8")
	if got := Locale(); got != "zh_CN.UTF-8" {
		t.Errorf("locale = %q", got)
	}
}

func TestTurnsInAFolderComeOneAfterAnother(t *testing.T) {
	dir := tempDir(t)
	done := TakeTurn(t.Context(), dir)
	if _, wait := tryTurn(dir); !wait {
		t.Error("a second turn began during the first")
	}
	done()
	done, wait := tryTurn(dir)
	if done(); wait {
		t.Error("no turn could begin after the first")
	}
}

func tempDir(t *testing.T) string {
	dir, err := MkdirTemp()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := RemoveAll(dir); err != nil || isFolder(dir) {
			t.Errorf("%s was not removed: %v", dir, err)
		}
	})
	return dir
}
