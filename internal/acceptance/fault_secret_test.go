package acceptance

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"panhou/internal/synth"
)

// eachOutput visits what has been written beside an evening's database, and the database itself.
func (e *evening) eachOutput(visit func(path string, info fs.FileInfo)) {
	e.t.Helper()
	top := filepath.Dir(e.db)
	must(e.t, filepath.Walk(top, func(path string, info fs.FileInfo, err error) error {
		if path == e.dir {
			return fs.SkipDir
		} else if err == nil && path != top {
			visit(path, info)
		}
		return err
	}))
}

// unpacked returns a file's bytes, and after them those of its members if it is a zip, as a workbook is.
func unpacked(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	must(t, err)
	text := bytes.NewBuffer(bytes.Clone(content))
	if archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content))); err == nil {
		for _, member := range archive.File {
			r, err := member.Open()
			must(t, err)
			_, err = io.Copy(text, r)
			must(t, err)
		}
	}
	return text.String()
}

func TestNoPasswordIsKeptOrShown(t *testing.T) {
	t.Parallel()
	const secret = synth.Password
	const tags = "554=" + secret + "|925=" + secret + "|95=15|96=" + secret + "|8539=" + secret + "|"
	e := generate(t, synth.Options{Date: "2026-03-16", Trades: 100, Style: synth.Binary}) // its Logons have the password
	write := func(name, content string) string {
		path := filepath.Join(e.dir, name)
		must(t, os.WriteFile(path, []byte(content), 0o600))
		return path
	}
	var said strings.Builder
	call := func(status int, args ...string) string {
		t.Helper()
		p := e.process(args...)
		p.want(status)
		said.WriteString(p.stdout.String() + p.stderr.String())
		return p.stdout.String()
	}

	fill := gatewayFill(1, "A000000001", tags)
	sound := write("secret.log", "35=A|"+tags+"\n"+fill)
	call(3, "run", e.dir, "--accept-missing", "--out", e.beside("out"))
	id := e.sql(`SELECT id FROM breaks WHERE order_ref = 'T1'`)
	if shown := call(0, "breaks", "show", id, "--format", "json"); !strings.Contains(shown, "48=600519") {
		t.Errorf("the fill's source text is not shown: %s", shown)
	}
	call(0, "trace", "T1")
	call(0, "inspect", sound)

	soh := strings.NewReplacer("|", "\x01")
	for name, content := range map[string]string{
		"number.log":     strings.Replace(fill, "32=100", "32=1x0", 1),
		"cut.log":        fill[:strings.Index(fill, "|48=")],
		"table.csv":      "execnum,bcasttype,setid,seqnum,recordtimestamp,execreporttext\n1,02,1,1,20260316-10:00:00.000," + soh.Replace(tags) + "\n",
		"shifted.csv":    "execnum,bcasttype,setid,seqnum,recordtimestamp,execreporttext\n1,02,1," + soh.Replace("35=A|"+tags) + ",,\n",
		"jjgh99999.txt":  soh.Replace("35=A|"+tags) + strings.Repeat("|"+soh.Replace(tags), 15) + "\n",
		"gh00P99999.txt": strings.Repeat(tags, 6) + "\n",
	} {
		call(4, "inspect", write(name, content))
	}
	call(4, "run", e.dir, "--out", e.beside("later"))
	call(0, "query", "SELECT * FROM files")

	if i := strings.Index(said.String(), secret); i >= 0 {
		t.Errorf("it was said: %s", said.String()[max(i-200, 0):i+len(secret)])
	}
	e.eachOutput(func(path string, info fs.FileInfo) {
		if !info.IsDir() && strings.Contains(unpacked(t, path), secret) {
			t.Errorf("it is in %s", path)
		}
	})
}

func TestWhatHoldsAccountsIsUnreadableToOthers(t *testing.T) {
	t.Parallel()
	e := troubled(t, 100)
	e.process("run", e.dir, "--out", e.beside("out")).after("umask 0").want(3)
	e.process("backup", e.beside("copy.db")).after("umask 0").want(0)
	e.process("export", e.beside("warehouse")).after("umask 0").want(0)
	e.addQuietUnit()
	run, release := e.stalledRun() // the write-ahead log is there only meanwhile
	_, err := os.Stat(e.db + "-wal")
	e.eachOutput(func(path string, info fs.FileInfo) {
		if info.Mode().Perm()&0o077 != 0 {
			err = errors.Join(err, errors.New(path+" is "+info.Mode().String()))
		}
	})
	release()
	run.want(3)
	must(t, err)
}

// gatewayFill returns the nth fill of a stream, with any more tags in the middle of it.
func gatewayFill(n int, account, more string) string {
	return fmt.Sprintf("35=8|49=TDGW|56=OMS|10197=1|10179=%[1]d|1180=100010|150=F|11=T%[1]d|%[3]s48=600519|54=1|31=2.5|32=100|8504=250|"+
		"17=%[1]d|37=%[1]d|75=20260316|60=1000000000000|453=2|448=%[2]s|452=5|448=12345|452=1|\n", n, account, more)
}
