package load

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"panhou/internal/layout/catalogue"
	"panhou/internal/system"
)

// passedOver matches the names that are never inputs: files still on their way, what editors and file systems leave
// behind, and our own.
var passedOver = regexp.MustCompile(`(?is)^(?:` +
	`.*\.(?:tmp|part|partial|filepart|crdownload)|` +
	`~\$.*|\..*|__MACOSX|lost\+found|System Volume Information|\$RECYCLE\.BIN|` +
	`panhou-\d{4}-\d\d-\d\d.*\.(?:html|xlsx|csv|json)|panhou\.(?:toml|db` + companions + `?))$`)

// companions matches what follows a database's name in the files that belong to it.
const companions = `(?:-wal|-shm|-journal|\.lock|\.v\d+(?:-\d+)?\.bak)`

var companion = regexp.MustCompile(companions + `$`)

var errIrregular = errors.New("it is not a regular file")

// A walker lists the files under some paths, and opens none of them.
type walker struct {
	known    *catalogue.Catalogue
	skip     []fs.FileInfo
	anyName  bool               // a named file is wanted even if its name is one to pass over
	files    map[string]*source // by path
	visiting map[string]bool    // the folders that have been listed, by their real paths
}

// walk returns the files under the paths in name order. What cannot be read is among them, with its fault.
func walk(paths []string, options Options) ([]*source, error) {
	w := &walker{known: options.withDefaults().Catalogue, anyName: options.Kind != "", files: map[string]*source{}, visiting: map[string]bool{}}
	for _, skipped := range options.Skip {
		if info, err := os.Stat(skipped); err == nil {
			w.skip = append(w.skip, info)
		}
	}
	for _, given := range slices.Sorted(slices.Values(paths)) {
		if err := w.add(given); err != nil {
			return nil, err
		}
	}
	return w.sorted(), nil
}

func (w *walker) add(given string) error {
	info, err := os.Stat(given)
	if err != nil && !errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("%s: %w", given, withoutPath(err))
	}
	name := filepath.Base(given)
	if err == nil && info.IsDir() {
		w.list(given, "")
	} else if (w.anyName || !passedOver.MatchString(name)) && !w.skips(given, info) {
		file := w.keep(given, name, info, err)
		file.named, file.asked = true, true
	}
	return nil
}

// list adds the files in a folder and below it. name is the folder's own, from the one that the user gave.
func (w *walker) list(folder, name string) {
	real := realPath(folder)
	if w.visiting[real] {
		return
	}
	w.visiting[real] = true
	children, err := os.ReadDir(folder)
	if err != nil {
		w.keep(folder, path.Join(path.Dir(name), filepath.Base(real)), nil, err)
	}
	for _, child := range children {
		at, childName := filepath.Join(folder, child.Name()), path.Join(name, child.Name())
		if passedOver.MatchString(child.Name()) {
			continue
		}
		switch info, err := os.Stat(at); {
		case err != nil && !errors.Is(err, fs.ErrPermission) && !w.looksLikeInput(child.Name()):
			w.keep(at, childName, nil, errIrregular) // a link to nothing
		case w.skips(at, info):
		case err != nil || !info.IsDir():
			w.keep(at, childName, info, err)
		case !isWithin(real, realPath(at)): // a link back up would bring in the folders beside this one
			w.list(at, childName)
		}
	}
}

// skips knows a database under any name, since merely closing one would drop the locks that SQLite holds on it.
func (w *walker) skips(at string, info fs.FileInfo) bool {
	if info == nil {
		return false
	}
	if real := realPath(at); companion.MatchString(real) {
		if owner, err := os.Stat(companion.ReplaceAllString(real, "")); err == nil {
			info = owner
		}
	}
	return slices.ContainsFunc(w.skip, func(skipped fs.FileInfo) bool { return os.SameFile(skipped, info) })
}

func (w *walker) keep(at, name string, info fs.FileInfo, fault error) *source {
	file := onDisk(at, name, info)
	if file.fault = withoutPath(fault); fault == nil && !info.Mode().IsRegular() {
		file.fault = errIrregular
	}
	if w.files[file.path] == nil {
		w.files[file.path] = file
	}
	return w.files[file.path]
}

// sorted returns the files in name order. Namesakes from different folders go by their paths instead.
func (w *walker) sorted() []*source {
	var files []*source
	namesakes := map[string]int{}
	for _, file := range w.files {
		files = append(files, file)
		namesakes[file.name]++
	}
	for _, file := range files {
		if namesakes[file.name] > 1 {
			file.name = readable(filepath.ToSlash(filepath.Clean(file.given)))
		}
	}
	slices.SortFunc(files, func(a, b *source) int { return strings.Compare(a.name, b.name) })
	return files
}

func (w *walker) looksLikeInput(name string) bool {
	return w.known.ByName(name) != nil || w.known.OwnByName(name) != nil || hasArchiveName(name)
}

func hasExtension(name string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(name)))
}

func realPath(at string) string {
	if real, err := filepath.EvalSymlinks(system.Absolute(at)); err == nil {
		return real
	}
	return system.Absolute(at)
}

func isWithin(at, folder string) bool {
	relative, err := filepath.Rel(folder, at)
	return err == nil && filepath.IsLocal(relative)
}

// withoutPath leaves the cause of a failed system call, for an error that names the file itself.
func withoutPath(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

// Snapshot returns the names, sizes and times of the files that Paths would look at, so that growth shows.
func Snapshot(paths []string, options Options) (string, error) {
	files, err := walk(paths, options)
	var lines strings.Builder
	for _, file := range files {
		if file.fault != nil {
			fmt.Fprintf(&lines, "%q %v\n", file.path, file.fault)
		} else {
			fmt.Fprintf(&lines, "%q %d %d\n", file.path, file.size, file.info.ModTime().UnixNano())
		}
	}
	return lines.String(), err
}
